package org.ribsim.analysis.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.ribsim.analysis.solver.Networks.call;
import static org.ribsim.analysis.solver.Networks.erlang;
import static org.ribsim.analysis.solver.Networks.links;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.ribsim.analysis.Solvers;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.result.Status;
import org.ribsim.analysis.solver.loss.LossBalance;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.Refusal;
import org.ribsim.kernel.model.burst.BurstNetwork;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.LossNetwork.Route;
import org.ribsim.kernel.model.queue.QueueNetwork;

class ExactSolversTest {
  private static void assertSolves(Model model, double[] expected) {
    List<Finding> found = Solvers.exact(model);
    assertThat(found).extracting(Finding::row).isEqualTo(model.rows());
    for (int row = 0; row < expected.length; row++) {
      assertThat(found.get(row).status()).isEqualTo(Status.OK);
      assertThat(found.get(row).estimate())
          .as("%s of %s", found.get(row).row(), model)
          .isCloseTo(expected[row], within(1e-8 * expected[row]));
    }
  }

  @Property(tries = 300, seed = "1")
  void fixedRoutesMatchThePlainChain(@ForAll Random random) {
    LossNetwork network = Networks.randomLoss(random, 1 + random.nextInt(7), 4, 6, 1);
    assertSolves(network, PlainTraffic.solve(network));
  }

  @Property(tries = 200, seed = "2")
  void alternatesMatchThePlainChain(@ForAll Random random) {
    LossNetwork network = Networks.randomLoss(random, 1 + random.nextInt(4), 3, 3, 3);
    assertSolves(network, PlainTraffic.solve(network));
  }

  @Property(tries = 300, seed = "5")
  void richerTrafficMatchesThePlainChain(@ForAll Random random) {
    LossNetwork plain = Networks.randomLoss(random, 1 + random.nextInt(3), 2, 3, 3);
    LossNetwork network = Networks.withRandomTraffic(random, plain, random.nextBoolean());
    assertSolves(network, PlainTraffic.solve(network));
  }

  /** The twin's chain has the phases, so this also checks that the law does not matter. */
  @Property(tries = 300, seed = "6")
  void finiteSourcesOnFixedRoutesMatchThePlainChain(@ForAll Random random) {
    LossNetwork plain = Networks.randomLoss(random, 1 + random.nextInt(5), 3, 4, 1);
    LossNetwork network = Networks.withRandomTraffic(random, plain, false);
    assertSolves(network, PlainTraffic.solve(network));
  }

  @Property(tries = 100, seed = "3")
  void queuesMatchAChainThatLabelsEveryCustomer(@ForAll Random random) {
    QueueNetwork network = Networks.randomQueues(random, 1 + random.nextInt(4), 2, 2);
    assertSolves(network, PlainChain.solve(network));
  }

  @Property(tries = 60, seed = "7")
  void serversMatchAChainThatLabelsEveryCustomer(@ForAll Random random) {
    int queues = 2 + random.nextInt(3);
    QueueNetwork single = Networks.randomQueues(random, queues, 6 - queues, 2);
    QueueNetwork network = Networks.withRandomServers(random, single, 3);
    assertSolves(network, PlainChain.solve(network));
  }

  @Property(tries = 40, seed = "4")
  void burstsMatchAChainThatLabelsEveryBurst(@ForAll Random random) {
    double cross = random.nextInt(5) == 0 ? 0 : Networks.rate(random, 2);
    BurstNetwork network =
        new BurstNetwork(
            1 + random.nextInt(4), 1 + random.nextInt(3), Networks.rate(random, 2), cross, 1);
    assertSolves(network, PlainChain.solve(network));
  }

  @Test
  void erlangBHoldsOnLargeLinks() {
    assertThat(Solvers.exact(erlang(900, 1000)).get(0).estimate())
        .isCloseTo(5.929863e-5, within(1e-11));
    assertThat(Solvers.exact(erlang(12_000, 10_000)).get(0).estimate())
        .isCloseTo(0.1670809, within(1e-7));
  }

  @Test
  void underflowKeepsItsMagnitude() {
    Finding found = Solvers.exact(erlang(200, 10_000)).get(0);
    assertThat(found.status()).isEqualTo(Status.UNDERFLOW);
    assertThat(found.estimate()).isNull();
    assertThat(found.message()).contains("ln = -29325.754");
  }

  @Test
  void aChainUnderflowsWithItsMagnitude() {
    QueueNetwork queue =
        new QueueNetwork(
            List.of(new QueueNetwork.Queue("q", 2, 5000, QueueNetwork.EXIT)),
            List.of(new QueueNetwork.Source("in", 1, 0)));
    // The loss of M/M/1/K at load 1/2 is 2^-(K + 1).
    assertThat(Solvers.exact(queue).get(0).message()).contains("ln = -3466.429");
  }

  @Test
  void convolutionAgreesWithTheChainFarBelowTheRangeOfADouble() {
    LossNetwork network = Networks.tandem(2, 30, 2, 1e-20, 1);
    double chain = new LossBalance(network).solve().events().values().get(1).log();
    assertThat(chain).isLessThan(-1000);
    assertThat(Solvers.exact(network).get(1).message()).isEqualTo(Status.underflowMessage(chain));
  }

  @Test
  void huntingOverTwoGroupsIsErlangBOfTheirSum() {
    LossNetwork network =
        new LossNetwork(links(150, 250), List.of(call("c", 140, Route.of(1, 0), Route.of(1, 1))));
    List<Finding> found = Solvers.exact(network);
    assertThat(found.get(0).estimate())
        .isLessThan(1e-70)
        .isCloseTo(Solvers.exact(erlang(140, 400)).get(0).estimate(), withinPercentage(1e-6));
    assertThat(found.get(1).estimate())
        .isCloseTo(Solvers.exact(erlang(140, 150)).get(0).estimate(), withinPercentage(1e-6));
  }

  @Test
  void certainAndImpossibleEventsAreExact() {
    LossNetwork network =
        new LossNetwork(
            links(5, 5),
            List.of(
                call("too-wide", 1, Route.of(6, 0)),
                call("even", 1, Route.of(2, 0)),
                call("probe", 0, Route.of(1, 0, 1))));
    List<Finding> found = Solvers.exact(network);
    assertThat(found).extracting(Finding::status).containsOnly(Status.OK);
    assertThat(found.get(0).estimate()).isEqualTo(1.0);
    assertThat(found.get(2).estimate()).isEqualTo(0.0);
  }

  @Test
  void aLongLineOfShortRoutesIsSolvedLinkByLink() {
    List<Finding> found = Solvers.exact(Networks.tandem(40, 20, 2, 1, 1));
    // The line reads the same from either end, though it is summed out from one.
    assertThat(found.get(0).estimate())
        .isPositive()
        .isCloseTo(found.get(found.size() - 1).estimate(), withinPercentage(1e-9));
  }

  @Test
  void whatWouldNotFitIsRefusedWithItsSize() {
    for (Model model :
        List.of(
            Networks.tandem(6, 128, 6, 1, 1),
            new BurstNetwork(30, 16, 1, 1, 1),
            new BurstNetwork(1_000_000, 1, 1, 1, 1),
            new BurstNetwork(1, Integer.MAX_VALUE, 1, 1, 1),
            erlang(1, Integer.MAX_VALUE))) {
      assertThatThrownBy(() -> Solvers.exact(model))
          .isInstanceOf(Refusal.class)
          .hasMessageFindingMatch("e\\+\\d\\d")
          .hasMessageContaining("ribsim run");
    }
  }
}
