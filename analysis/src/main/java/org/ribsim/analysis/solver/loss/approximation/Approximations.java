package org.ribsim.analysis.solver.loss.approximation;

import java.util.List;
import java.util.function.Function;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.solver.Solution;
import org.ribsim.analysis.solver.Solver;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.Refusal;
import org.ribsim.kernel.model.loss.LossNetwork;

/** The approximations of loss networks. */
public final class Approximations {
  public static final Solver REDUCED_LOAD = new Named("reduced-load", 1, ReducedLoad::solve);
  public static final Solver TWO_LINK_COURTOIS =
      new Named(
          "two-link-courtois",
          2,
          network -> TwoLinkDecomposition.solve(network, CourtoisPair::new));
  public static final Solver TWO_LINK_NILSSON =
      new Named(
          "two-link-nilsson", 1, network -> TwoLinkDecomposition.solve(network, NilssonPair::new));
  public static final Solver OVERFLOW_DECOMPOSITION =
      new Named("overflow-decomposition", 1, OverflowDecomposition::solve);

  private Approximations() {}

  /** A method that is exact on networks of up to {@code exactLinks} links. */
  private record Named(String name, int exactLinks, Function<LossNetwork, Solution> method)
      implements Solver {
    @Override
    public Class<?> needs() {
      return LossNetwork.class;
    }

    @Override
    public List<Finding> solve(Model model) {
      try {
        LossNetwork network = model.as(LossNetwork.class);
        List<Finding> findings = method.apply(network).findings(model, name);
        return network.resources().size() <= exactLinks
            ? findings
            : Caveats.added(network, findings);
      } catch (Refusal refusal) {
        throw new Refusal(name + " does not fit: " + refusal.getMessage(), refusal);
      }
    }
  }
}
