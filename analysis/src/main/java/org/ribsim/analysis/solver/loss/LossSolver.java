package org.ribsim.analysis.solver.loss;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.solver.Solution;
import org.ribsim.analysis.solver.Solver;
import org.ribsim.analysis.solver.loss.productform.ProductFormSolver;
import org.ribsim.analysis.solver.markov.BalanceEquations;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.Row;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.ProductForm;

/** Solves each independent part of a loss network by the cheapest method that is exact for it. */
public final class LossSolver implements Solver {
  /** For any network with a product form, whatever its holding times. */
  public static final Solver PRODUCT_FORM =
      new LossSolver(ProductForm.class, model -> model.as(ProductForm.class).network());

  /** For a plain network, whose parts with alternates are solved as Markov chains. */
  public static final Solver PLAIN =
      new LossSolver(LossNetwork.class, model -> model.as(LossNetwork.class));

  private record Job(LossNetwork part, String method, Supplier<Solution> solution) {}

  private final Class<?> needs;
  private final Function<Model, LossNetwork> network;

  private LossSolver(Class<?> needs, Function<Model, LossNetwork> network) {
    this.needs = needs;
    this.network = network;
  }

  @Override
  public String name() {
    return "exact";
  }

  @Override
  public Class<?> needs() {
    return needs;
  }

  @Override
  public List<Finding> solve(Model model) {
    // Every part is sized, and may be refused, before any is solved.
    List<Job> jobs = LossParts.of(network.apply(model)).stream().map(LossSolver::plan).toList();
    Map<Row, Finding> found = new HashMap<>();
    for (Job job : jobs) {
      for (Finding finding : job.solution().get().findings(job.part(), job.method())) {
        found.put(finding.row(), finding);
      }
    }
    return model.rows().stream().map(row -> Objects.requireNonNull(found.get(row))).toList();
  }

  private static Job plan(LossNetwork part) {
    if (part.offers(ProductForm.class)) {
      ProductFormSolver form = new ProductFormSolver(part.as(ProductForm.class));
      return new Job(part, form.method(), form::solve);
    }
    return new Job(part, BalanceEquations.METHOD, new LossBalance(part)::solve);
  }
}
