package org.ribsim.analysis.solver.exact;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.solver.Solution;
import org.ribsim.analysis.solver.Solver;
import org.ribsim.analysis.solver.exact.chain.LossChain;
import org.ribsim.analysis.solver.exact.productform.ProductFormSolver;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.Row;
import org.ribsim.kernel.model.loss.LossNetwork;

/** Solves each independent part of a loss network by the cheapest method that is exact for it. */
public final class LossSolver implements Solver {
  private record Job(LossNetwork part, String method, Supplier<Solution> solution) {}

  @Override
  public String name() {
    return "exact";
  }

  @Override
  public boolean serves(Model model) {
    return model instanceof LossNetwork;
  }

  @Override
  public List<Finding> solve(Model model) {
    // Every part is sized, and may be refused, before any is solved.
    List<Job> jobs = LossParts.of((LossNetwork) model).stream().map(LossSolver::plan).toList();
    Map<Row, Finding> found = new HashMap<>();
    for (Job job : jobs) {
      for (Finding finding : job.solution().get().findings(job.part(), job.method())) {
        found.put(finding.row(), finding);
      }
    }
    return model.rows().stream().map(row -> Objects.requireNonNull(found.get(row))).toList();
  }

  private static Job plan(LossNetwork part) {
    if (part.hasFixedRoutes()) {
      ProductFormSolver form = new ProductFormSolver(part);
      return new Job(part, form.method(), form::solve);
    }
    return new Job(part, ChainSolver.NAME, new LossChain(part)::solve);
  }
}
