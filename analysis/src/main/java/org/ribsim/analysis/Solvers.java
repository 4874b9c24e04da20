package org.ribsim.analysis;

import java.util.List;
import java.util.Optional;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.solver.ReducedSolver;
import org.ribsim.analysis.solver.Solver;
import org.ribsim.analysis.solver.burst.BurstSolver;
import org.ribsim.analysis.solver.loss.LossSolver;
import org.ribsim.analysis.solver.loss.approximation.Approximations;
import org.ribsim.analysis.solver.optical.OpticalSolver;
import org.ribsim.analysis.solver.packetswitch.BahadurRao;
import org.ribsim.analysis.solver.packetswitch.LargeDeviations;
import org.ribsim.analysis.solver.packetswitch.SwitchConvolution;
import org.ribsim.analysis.solver.queue.QueueSolver;
import org.ribsim.analysis.solver.stable.BigJumpAsymptote;
import org.ribsim.analysis.solver.stable.LargestTerm;
import org.ribsim.kernel.model.Capabilities;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.Reduction;
import org.ribsim.kernel.model.Refusal;

/**
 * Finds the exact solver of a model, and approximations by name, by the capabilities that they
 * need.
 */
public final class Solvers {
  /** For each model, from the narrowest assumptions to the widest. */
  private static final List<Solver> EXACT =
      List.of(
          new LossSolver(),
          new OpticalSolver(),
          new BurstSolver(),
          new QueueSolver(),
          new SwitchConvolution());

  private static final List<Solver> APPROXIMATE =
      List.of(
          Approximations.REDUCED_LOAD,
          Approximations.TWO_LINK_COURTOIS,
          Approximations.TWO_LINK_NILSSON,
          Approximations.OVERFLOW_DECOMPOSITION,
          new BahadurRao(),
          new LargeDeviations(),
          new LargestTerm(),
          new BigJumpAsymptote());

  private Solvers() {}

  /**
   * Exact values, in the order of the model's rows.
   *
   * @throws Refusal at once, if the model has no exact solver or is too large for it
   */
  public static List<Finding> exact(Model model) {
    Optional<Reduction> reduction = model.find(Reduction.class);
    if (reduction.isPresent()) {
      Model base = reduction.get().base();
      if (hasExactSolver(base) || !hasExactSolver(model)) {
        return ReducedSolver.sum(model, reduction.get(), exact(base));
      }
    }
    Capabilities capabilities = model.capabilities();
    String reason = "a " + model.kind() + " has no exact solver";
    for (Solver solver : EXACT) {
      if (capabilities.offers(solver.needs())) {
        return solver.solve(model);
      }
      reason =
          capabilities
              .obstacle(solver.needs())
              .map(why -> "no exact solver can serve this scenario, since " + why)
              .orElse(reason);
    }
    throw new Refusal(reason + "; simulate it with `ribsim run`");
  }

  private static boolean hasExactSolver(Model model) {
    Capabilities capabilities = model.capabilities();
    return EXACT.stream().anyMatch(solver -> capabilities.offers(solver.needs()));
  }

  /** Every approximation's name. */
  public static List<String> approximationNames() {
    return APPROXIMATE.stream().map(Solver::name).distinct().toList();
  }

  /** The approximations for the model's kind. Each may still refuse this model. */
  public static List<Solver> approximations(Model model) {
    Optional<Reduction> reduction = model.find(Reduction.class);
    if (reduction.isPresent()) {
      return approximations(reduction.get().base()).stream()
          .<Solver>map(solver -> new ReducedSolver(solver, reduction.get()))
          .toList();
    }
    Capabilities capabilities = model.capabilities();
    return APPROXIMATE.stream()
        .filter(solver -> capabilities.lists(solver.needs()))
        .<Solver>map(Guarded::new)
        .toList();
  }

  /**
   * The approximation of that name.
   *
   * @throws Refusal if there is none for the model's kind
   */
  public static Solver approximation(String name, Model model) {
    List<Solver> serving = approximations(model);
    for (Solver solver : serving) {
      if (solver.name().equals(name)) {
        return solver;
      }
    }
    String remedy =
        serving.isEmpty()
            ? "`ribsim exact` or `ribsim run`"
            : String.join(", ", serving.stream().map(Solver::name).toList());
    throw new Refusal(
        "there is no approximation '%s' for a %s; use %s".formatted(name, model.kind(), remedy));
  }

  /** An approximation that refuses, with the obstacle, a model that lacks what it needs. */
  private record Guarded(Solver solver) implements Solver {
    @Override
    public String name() {
      return solver.name();
    }

    @Override
    public Class<?> needs() {
      return solver.needs();
    }

    @Override
    public List<Finding> solve(Model model) {
      Optional<String> obstacle = model.capabilities().obstacle(needs());
      if (obstacle.isEmpty()) {
        return solver.solve(model);
      }
      throw new Refusal(
          "no approximation can serve this scenario, since %s; use %s`ribsim run`"
              .formatted(obstacle.get(), hasExactSolver(model) ? "`ribsim exact` or " : ""));
    }
  }
}
