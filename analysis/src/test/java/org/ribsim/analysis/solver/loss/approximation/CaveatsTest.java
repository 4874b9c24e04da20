package org.ribsim.analysis.solver.loss.approximation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ribsim.analysis.solver.Networks.call;
import static org.ribsim.analysis.solver.Networks.network;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ribsim.analysis.Solvers;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.result.Status;
import org.ribsim.analysis.solver.Networks;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.LossNetwork.Call;
import org.ribsim.kernel.model.loss.LossNetwork.Route;

class CaveatsTest {
  /** Hunting over ten single circuits is Erlang B of ten: 3.82e-5 at 2 Erlang. */
  @Test
  void firstFitIsFarTooLowAndSaysSo() {
    Route[] circuits = IntStream.range(0, 10).mapToObj(k -> Route.of(1, k)).toArray(Route[]::new);
    int[] capacities = IntStream.range(0, 10).map(k -> 1).toArray();
    Finding found =
        Approximations.REDUCED_LOAD.solve(network(capacities, call("c", 2, circuits))).get(0);
    assertThat(found.estimate()).isLessThan(3.82e-5 / 100);
    assertThat(found.status()).isEqualTo(Status.OK);
    assertThat(found.message()).contains("orders of magnitude", "first fit");
  }

  @Test
  void whatIsExactGetsNoWarning() {
    assertThat(Approximations.REDUCED_LOAD.solve(Networks.erlang(2, 10)).get(0).message())
        .isEmpty();
    LossNetwork pair =
        network(new int[] {10, 20}, call("a", 8, Route.of(1, 0, 1)), call("b", 1, Route.of(1, 1)));
    assertThat(Approximations.REDUCED_LOAD.solve(pair).get(1).message()).contains("too high", "l1");
    assertThat(Approximations.TWO_LINK_COURTOIS.solve(pair).get(1).message()).isEmpty();
  }

  /** The thresholds were set before these networks were drawn. */
  @Test
  void onFixedRoutesLargeErrorsAreWarnedOfAndSmallOnesSeldom() {
    Random random = new Random(1);
    List<Boolean> farOff = new ArrayList<>();
    List<Boolean> close = new ArrayList<>();
    for (int trial = 0; trial < 300; trial++) {
      LossNetwork line = randomLine(random);
      List<Finding> exact = Solvers.exact(line);
      List<Finding> approximate = Approximations.REDUCED_LOAD.solve(line);
      for (int row = 0; row < exact.size(); row++) {
        double error =
            Math.abs(Math.log(approximate.get(row).estimate() / exact.get(row).estimate()));
        boolean warned = !approximate.get(row).message().isEmpty();
        if (error > Math.log(10)) {
          farOff.add(warned);
        } else if (error < Math.log(1.5)) {
          close.add(warned);
        }
      }
    }
    assertThat(farOff).hasSizeGreaterThan(50);
    assertThat(share(farOff)).isGreaterThan(0.95);
    assertThat(share(close)).isLessThan(0.05);
  }

  private static double share(List<Boolean> warned) {
    return (double) warned.stream().filter(each -> each).count() / warned.size();
  }

  /** Three links with every route, each link from overloaded to nearly idle. */
  private static LossNetwork randomLine(Random random) {
    List<Call> calls = new ArrayList<>();
    double[] offered = new double[3];
    for (int from = 0; from < 3; from++) {
      for (int to = from + 1; to <= 3; to++) {
        int units = 1 + random.nextInt(2);
        double load = 2 * Networks.rate(random, 0.8);
        calls.add(
            call(from + "-" + to, load, Route.of(units, IntStream.range(from, to).toArray())));
        IntStream.range(from, to).forEach(link -> offered[link] += load * units);
      }
    }
    int[] capacities =
        IntStream.range(0, 3)
            .map(
                k -> 2 + (int) (offered[k] + (8 * random.nextDouble() - 1) * Math.sqrt(offered[k])))
            .toArray();
    return network(capacities, calls.toArray(Call[]::new));
  }
}
