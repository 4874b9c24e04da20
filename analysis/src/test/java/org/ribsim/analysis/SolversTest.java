package org.ribsim.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.ribsim.analysis.solver.Networks;
import org.ribsim.analysis.solver.Solver;
import org.ribsim.kernel.model.Refusal;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.LossNetwork.Call;
import org.ribsim.kernel.model.loss.LossNetwork.Route;
import org.ribsim.kernel.model.policy.BuiltInPolicy;
import org.ribsim.kernel.model.traffic.Holding;
import org.ribsim.kernel.model.traffic.Regime;
import org.ribsim.kernel.model.traffic.RowGroup;

/** Fixed routes alone must not bring on a solver that assumes more. */
class SolversTest {
  private static final Holding FIXED = new Holding(Holding.Law.DETERMINISTIC, 0);
  private static final List<Route> DIRECT = List.of(Route.of(1, 0));

  private static LossNetwork network(List<Route> routes, Holding holding, Regime... regimes) {
    return new LossNetwork(
        Networks.links(2, 2),
        List.of(new Call("c", 1, 1, routes, "", holding, 0)),
        BuiltInPolicy.FIRST_FIT,
        List.of(regimes),
        Set.of(RowGroup.DEMANDS));
  }

  @Test
  void aProductFormIsSolvedWhateverTheHoldingTimes() {
    // Erlang B for 1 Erlang on 2 servers.
    assertThat(Solvers.exact(network(DIRECT, FIXED)).get(0).estimate())
        .isCloseTo(0.2, withinPercentage(1e-10));
  }

  @Test
  void alternatesNeedExponentialHoldingTimes() {
    LossNetwork network = network(List.of(Route.of(1, 0), Route.of(1, 1)), FIXED);
    assertThatThrownBy(() -> Solvers.exact(network))
        .isInstanceOf(Refusal.class)
        .hasMessageContainingAll("call c", "not exponential", "ribsim run");
  }

  @Test
  void everyApproximationNamesTheObstacleAndWhatWorks() {
    LossNetwork regimes = network(DIRECT, Holding.EXPONENTIAL, new Regime(1, 1), new Regime(3, 1));
    assertThat(Solvers.approximations(regimes)).isNotEmpty();
    for (Solver solver : Solvers.approximations(regimes)) {
      assertThatThrownBy(() -> solver.solve(regimes))
          .isInstanceOf(Refusal.class)
          .hasMessageContainingAll("regimes", "ribsim run");
      assertThatThrownBy(() -> solver.solve(network(DIRECT, FIXED)))
          .hasMessageContainingAll("not exponential", "ribsim exact");
    }
  }
}
