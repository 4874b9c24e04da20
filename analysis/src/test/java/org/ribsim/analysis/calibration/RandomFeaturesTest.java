package org.ribsim.analysis.calibration;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.ribsim.analysis.Solvers;
import org.ribsim.analysis.result.Finding;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.LossNetwork.Call;
import org.ribsim.kernel.model.loss.LossNetwork.Resource;
import org.ribsim.kernel.model.loss.LossNetwork.Route;
import org.ribsim.kernel.model.traffic.Holding;

/**
 * The random loss networks of {@link CalibrationTest}, with the features that those lack. All their
 * rows together raise a false alarm about once in 2,000.
 */
@Tag("long")
class RandomFeaturesTest {
  private static final List<Holding> LAWS =
      List.of(
          new Holding(Holding.Law.DETERMINISTIC, 0),
          new Holding(Holding.Law.LOGNORMAL, 1.5),
          new Holding(Holding.Law.GAMMA, 0.5),
          new Holding(Holding.Law.TRUNCATED, 2));

  static IntStream lossNetworks() {
    return IntStream.range(0, 100).map(index -> 600_001 + 2 * index);
  }

  @ParameterizedTest
  @MethodSource("lossNetworks")
  void autoIsRightAfterAFailure(int number) {
    LossNetwork whole = (LossNetwork) RandomCallNetworks.number(number);
    int failed = new Random(number).nextInt(whole.resources().size());
    List<Resource> resources = new ArrayList<>(whole.resources());
    resources.set(failed, new Resource("failed", 0, 0));
    List<Call> calls =
        whole.calls().stream()
            .map(call -> with(call, around(failed, call), call.holding()))
            .toList();
    Model model =
        new LossNetwork(resources, calls, whole.policy(), whole.regimes(), whole.groups());
    Agreement.assertRight(Agreement.simulate(model, "auto", 0.05), Solvers.exact(model), model);
  }

  /** A call that is cut off keeps its first route, on which it never fits. */
  private static List<Route> around(int failed, Call call) {
    List<Route> left =
        call.routes().stream()
            .filter(route -> route.demands().stream().noneMatch(hop -> hop.resource() == failed))
            .toList();
    return left.isEmpty() ? call.routes().subList(0, 1) : left;
  }

  /** Fixed routes feel only a law's mean, which gives true values. {@code surge} plays the law. */
  @Test
  void surgeIsRightUnderAnyHoldingLaw() {
    // Each may be flagged when its events run out, but to flag most of them would prove nothing.
    assertThat(lossNetworks().limit(20).filter(RandomFeaturesTest::isFlaggedUnderALaw).count())
        .isLessThan(10);
  }

  /** Fails on a wrong row. */
  private static boolean isFlaggedUnderALaw(int number) {
    LossNetwork drawn = (LossNetwork) RandomCallNetworks.number(number);
    Holding law = LAWS.get(number / 2 % LAWS.size());
    List<Call> calls =
        drawn.calls().stream().map(call -> with(call, call.routes().subList(0, 1), law)).toList();
    Model model =
        new LossNetwork(drawn.resources(), calls, drawn.policy(), List.of(), drawn.groups());
    List<Finding> found = Agreement.simulate(new Unlisted(model), "surge", 0.05, 20_000_000);
    return Agreement.assertNotWrong(found, Solvers.exact(model), model) > 0;
  }

  private static Call with(Call call, List<Route> routes, Holding holding) {
    return new Call(
        call.name(), call.arrivalRate(), call.serviceRate(), routes, "", holding, call.sources());
  }
}
