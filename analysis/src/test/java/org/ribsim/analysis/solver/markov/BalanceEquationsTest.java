package org.ribsim.analysis.solver.markov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.ribsim.analysis.Solvers;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.result.Status;
import org.ribsim.analysis.solver.Networks;
import org.ribsim.analysis.solver.Solution;
import org.ribsim.analysis.solver.burst.BurstBalance;
import org.ribsim.analysis.solver.loss.LossBalance;
import org.ribsim.analysis.solver.queue.QueueSolver;
import org.ribsim.kernel.model.burst.BurstNetwork;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.LossNetwork.Call;
import org.ribsim.kernel.model.loss.LossNetwork.Route;
import org.ribsim.kernel.model.queue.QueueNetwork;

/** The iteration against the elimination, on stiff, overloaded and nearly idle chains. */
class BalanceEquationsTest {
  private static void assertAgree(Object model, Function<BalanceEquations, Solution> solver) {
    Solution direct = solver.apply(new BalanceEquations(Double.POSITIVE_INFINITY, 2000));
    Solution iterated = solver.apply(new BalanceEquations(0, 2000));
    assertThat(iterated.unsettled()).as("%s", model).isEmpty();
    for (int row = 0; row < direct.values().size(); row++) {
      assertThat(iterated.values().get(row).log())
          .as("row %d of %s", row, model)
          .isCloseTo(direct.values().get(row).log(), within(1e-8));
    }
  }

  @Property(tries = 40, seed = "1")
  void onQueues(@ForAll Random random) {
    QueueNetwork network = Networks.randomQueues(random, 3, 16, 3);
    assertAgree(network, balance -> QueueSolver.solve(network, balance));
  }

  @Property(tries = 40, seed = "2")
  void onLossNetworks(@ForAll Random random) {
    LossNetwork network = Networks.randomLoss(random, 3, 7, 3, 2);
    assertAgree(network, balance -> new LossBalance(network).solve(balance).events());
  }

  @Property(tries = 10, seed = "3")
  void onBursts(@ForAll Random random) {
    BurstNetwork network =
        new BurstNetwork(3, 10, Networks.rate(random, 3), Networks.rate(random, 3), 1);
    assertAgree(network, balance -> BurstBalance.solve(network, balance));
  }

  @Test
  void onLongBuffersAtFullLoad() {
    QueueNetwork network =
        new QueueNetwork(
            List.of(
                new QueueNetwork.Queue("a", 1, 80, 1),
                new QueueNetwork.Queue("b", 1, 60, QueueNetwork.EXIT)),
            List.of(new QueueNetwork.Source("in", 1, 0)));
    assertAgree(network, balance -> QueueSolver.solve(network, balance));
  }

  @Test
  void settlesQuicklyWhenHoldingTimesDifferByEightDecades() {
    LossNetwork network =
        new LossNetwork(
            Networks.links(20, 20),
            List.of(
                new Call("fast", 5e5, 1e5, List.of(Route.of(1, 0), Route.of(1, 1))),
                new Call("slow", 3e-3, 1e-3, List.of(Route.of(2, 0), Route.of(2, 1)))));
    Solution solution = new LossBalance(network).solve(new BalanceEquations(0, 100)).events();
    assertThat(solution.unsettled()).isEmpty();
    // The first link never hears of the second, so it has product form.
    LossNetwork first =
        new LossNetwork(
            Networks.links(20),
            List.of(
                Networks.call("fast", 5, Route.of(1, 0)),
                Networks.call("slow", 3, Route.of(2, 0))));
    assertThat(solution.values().get(3).value())
        .isCloseTo(Solvers.exact(first).get(1).estimate(), within(1e-10));
  }

  @Test
  void anIterationThatIsCutShortSaysSo() {
    BurstNetwork network = new BurstNetwork(3, 10, 2, 1, 1);
    List<Finding> found =
        BurstBalance.solve(network, new BalanceEquations(0, 1)).findings(network, "chain");
    assertThat(found).extracting(Finding::status).containsOnly(Status.NOT_CONVERGED);
  }
}
