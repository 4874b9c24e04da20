package org.ribsim.analysis.solver.loss.approximation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.ribsim.analysis.solver.Networks.call;
import static org.ribsim.analysis.solver.Networks.erlang;
import static org.ribsim.analysis.solver.Networks.links;
import static org.ribsim.analysis.solver.Networks.tandem;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ribsim.analysis.Solvers;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.result.Status;
import org.ribsim.analysis.solver.Networks;
import org.ribsim.analysis.solver.loss.link.Admission;
import org.ribsim.analysis.solver.loss.link.ErlangB;
import org.ribsim.analysis.solver.wide.Wide;
import org.ribsim.kernel.model.Refusal;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.LossNetwork.Call;
import org.ribsim.kernel.model.loss.LossNetwork.Resource;
import org.ribsim.kernel.model.loss.LossNetwork.Route;

class ApproximationsTest {
  private static List<Finding> approximate(String method, LossNetwork network) {
    return Solvers.approximation(method, network).solve(network);
  }

  private static double first(String method, LossNetwork network) {
    return approximate(method, network).get(0).estimate();
  }

  private static double erlangB(double load, double servers) {
    return ErlangB.of(Wide.of(load), servers).blocked().value();
  }

  private static void assertClose(List<Finding> found, List<Finding> expected, double relative) {
    assertThat(found).hasSameSizeAs(expected).extracting(Finding::status).containsOnly(Status.OK);
    for (int row = 0; row < found.size(); row++) {
      double value = expected.get(row).estimate();
      assertThat(found.get(row).estimate())
          .as("%s", found.get(row).row())
          .isCloseTo(value, within(relative * value));
    }
  }

  @Property(tries = 200, seed = "1")
  void courtoisIsExactOnTwoLinks(@ForAll Random random) {
    LossNetwork network = Networks.randomLoss(random, 2, 30, 6, 1);
    assertClose(approximate("two-link-courtois", network), Solvers.exact(network), 1e-9);
  }

  @Property(tries = 300, seed = "2")
  void everyRowOfAnyMeshSettlesOnAProbability(@ForAll Random random) {
    LossNetwork network = Networks.randomLoss(random, 5, 15, 6, 3);
    List<Resource> unreserved =
        network.resources().stream().map(r -> new Resource(r.name(), r.capacity(), 0)).toList();
    assertSettled(approximate("reduced-load", network), network);
    if (!network.hasFixedRoutes()) {
      LossNetwork open = new LossNetwork(unreserved, network.calls());
      assertSettled(approximate("overflow-decomposition", open), open);
    }
  }

  @Property(tries = 60, seed = "3")
  void tandemsOfAnyLengthSettleAtAnyLoad(@ForAll Random random) {
    LossNetwork network =
        tandem(1 + random.nextInt(9), 3 + random.nextInt(40), 9, Networks.rate(random, 4), 1, 3);
    for (String method : List.of("reduced-load", "two-link-courtois", "two-link-nilsson")) {
      List<Finding> found = approximate(method, network);
      assertSettled(found, network);
      assertThat(found).allMatch(finding -> finding.estimate() > 0);
    }
  }

  private static void assertSettled(List<Finding> found, LossNetwork network) {
    assertThat(found)
        .as("%s", network)
        .hasSameSizeAs(network.rows())
        .allMatch(
            finding ->
                finding.status() == Status.UNDERFLOW
                    || (finding.status() == Status.OK
                        && finding.estimate() >= 0
                        && finding.estimate() <= 1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"reduced-load", "two-link-courtois", "two-link-nilsson"})
  void oneLinkIsExactEvenBelowTheRangeOfADouble(String method) {
    assertThat(first(method, erlang(900, 1000))).isCloseTo(5.929863e-5, within(1e-11));
    assertThat(approximate(method, erlang(200, 10_000)).get(0).message())
        .contains("ln = -29325.754");
  }

  @ParameterizedTest
  @ValueSource(strings = {"two-link-courtois", "two-link-nilsson"})
  void pairsBeatSingleLinksOnAnOddTandem(String method) {
    LossNetwork network = tandem(5, 10, 5, 0.1, 1, 2);
    List<Finding> exact = Solvers.exact(network);
    assertThat(error(approximate(method, network), exact))
        .isLessThan(error(approximate("reduced-load", network), exact));
  }

  private static double error(List<Finding> found, List<Finding> exact) {
    double sum = 0;
    for (int row = 0; row < found.size(); row++) {
      sum += Math.abs(found.get(row).estimate() / exact.get(row).estimate() - 1);
    }
    return sum;
  }

  @ParameterizedTest
  @ValueSource(strings = {"reduced-load", "overflow-decomposition"})
  void aLongHuntUnderflowsAndIsNeverZero(String method) {
    // Each group raises the overflow from the one before to about its hundredth power.
    Route[] groups = IntStream.range(0, 12).mapToObj(i -> Route.of(1, i)).toArray(Route[]::new);
    LossNetwork network =
        new LossNetwork(
            links(IntStream.range(0, 12).map(i -> 100).toArray()), List.of(call("c", 80, groups)));
    Finding blocking = approximate(method, network).get(0);
    assertThat(blocking.status()).isEqualTo(Status.UNDERFLOW);
    assertThat(blocking.message()).contains("below 10^-4000000000");
  }

  @Test
  void reducedLoadSolvesErlangsFixedPoint() {
    LossNetwork network =
        new LossNetwork(links(10, 10, 10), List.of(call("c", 12, Route.of(1, 0, 1, 2))));
    double link = 1 - Math.cbrt(1 - first("reduced-load", network));
    assertThat(link).isCloseTo(erlangB(12 * (1 - link) * (1 - link), 10), withinPercentage(1e-6));
  }

  @Test
  void pairsAreThinnedByEachOther() {
    // Each pair acts as one link, so four links decompose as two do under reduced load.
    LossNetwork four =
        new LossNetwork(links(9, 9, 7, 7), List.of(call("c", 8, Route.of(1, 0, 1, 2, 3))));
    LossNetwork two = new LossNetwork(links(9, 7), List.of(call("c", 8, Route.of(1, 0, 1))));
    assertClose(approximate("two-link-courtois", four), approximate("reduced-load", two), 1e-8);
  }

  @Test
  void reservationHoldsOverflowBack() {
    List<Resource> resources = List.of(new Resource("none", 0, 0), new Resource("link", 10, 3));
    LossNetwork network =
        new LossNetwork(
            resources,
            List.of(
                call("guest", 4, Route.of(1, 0), Route.of(1, 1)), call("own", 3, Route.of(1, 1))));
    assertClose(approximate("reduced-load", network), Solvers.exact(network), 1e-8);
  }

  @Test
  void aLinkThatAllRoutesShareBlocksThemAll() {
    LossNetwork network =
        new LossNetwork(
            links(8, 60, 60), List.of(call("c", 1, Route.of(1, 0, 1), Route.of(1, 0, 2))));
    assertThat(first("reduced-load", network)).isCloseTo(erlangB(1, 8), withinPercentage(1e-6));
  }

  @Test
  void overflowFollowsRiordanAndFredericksHayward() {
    double mean = 10 * erlangB(10, 10);
    double peakedness = 1 - mean + 10 / (10 + 1 - 10 + mean);
    double expected = erlangB(10, 10) * erlangB(mean / peakedness, 6 / peakedness);
    LossNetwork network =
        new LossNetwork(links(20, 12), List.of(call("c", 10, Route.of(2, 0), Route.of(2, 1))));
    assertThat(first("overflow-decomposition", network))
        .isCloseTo(expected, withinPercentage(1e-6));
    assertThat(expected).isBetween(first("reduced-load", network), erlangB(10, 16));
  }

  @Test
  void burstyOverflowIsCloserThanPoissonOverflow() {
    LossNetwork network =
        new LossNetwork(
            links(16, 16),
            List.of(
                call("narrow", 8, Route.of(1, 0), Route.of(1, 1)),
                call("broad", 3, Route.of(2, 0), Route.of(2, 1)),
                call("local", 4, Route.of(1, 1))));
    List<Finding> exact = Solvers.exact(network);
    assertThat(error(approximate("overflow-decomposition", network), exact))
        .isLessThan(error(approximate("reduced-load", network), exact));
  }

  @Test
  void fractionalErlangBMatchesItsIntegral() {
    // 1/E(A, x) = ∫ e^-t (1 + t/A)^x dt over t > 0, by the midpoint rule.
    for (double load : new double[] {0.1, 1.99, 2, 30}) {
      for (double servers : new double[] {0.3, 7.75}) {
        double integral = 0;
        for (int i = 0; i < 600_000; i++) {
          double t = (i + 0.5) * 1e-4;
          integral += 1e-4 * Math.exp(-t) * Math.pow(1 + t / load, servers);
        }
        assertThat(erlangB(load, servers)).isCloseTo(1 / integral, withinPercentage(1e-6));
      }
    }
  }

  @Test
  void aTandemIsFoundInAnyOrderOfItsResources() {
    List<Call> shuffled = List.of(call("a", 2, Route.of(1, 0, 2)), call("b", 3, Route.of(1, 2, 1)));
    List<Call> ordered = List.of(call("a", 2, Route.of(1, 0, 1)), call("b", 3, Route.of(1, 1, 2)));
    assertClose(
        approximate("two-link-courtois", new LossNetwork(links(5, 6, 7), shuffled)),
        approximate("two-link-courtois", new LossNetwork(links(5, 7, 6), ordered)),
        1e-9);
  }

  @Test
  void aModelThatDoesNotFitIsRefusedWithTheReason() {
    LossNetwork ring =
        new LossNetwork(
            links(5, 5, 5),
            List.of(
                call("a", 1, Route.of(1, 0, 1)),
                call("b", 1, Route.of(1, 1, 2)),
                call("c", 1, Route.of(1, 2, 0))));
    List<Call> overflowing = List.of(call("c", 1, Route.of(1, 0), Route.of(1, 1)));
    LossNetwork reserved =
        new LossNetwork(List.of(new Resource("a", 5, 0), new Resource("b", 5, 1)), overflowing);
    assertRefused("two-link-nilsson", ring, "no line");
    assertRefused("two-link-courtois", reserved, "alternate routes");
    assertRefused("overflow-decomposition", ring, "nothing overflows");
    assertRefused("overflow-decomposition", reserved, "b reserves");
    assertRefused("reduced-load", erlang(1, Integer.MAX_VALUE), "above the limit");
  }

  private static void assertRefused(String method, LossNetwork network, String reason) {
    assertThatThrownBy(() -> approximate(method, network))
        .isInstanceOf(Refusal.class)
        .hasMessageContainingAll(method, reason);
  }

  @Test
  void anIterationWithoutAFixedPointSaysSo() {
    FixedPoint point =
        FixedPoint.of(
            1,
            1,
            0,
            values -> values[0] = Admission.ofLogOdds(values[0].logOdds() < -40 ? -39 : -41));
    assertThat(point.unsettled()).contains("still changes");
  }
}
