package org.ribsim.analysis.solver;

import java.util.List;
import org.ribsim.analysis.result.Finding;
import org.ribsim.kernel.model.Model;

/** An exact solver or an analytic approximation. It needs neither Spark nor random numbers. */
public interface Solver {
  /** The value of {@code --method}, and of the {@code method} column. */
  String name();

  /** The capability that a model must offer: all that the solver assumes of it. */
  Class<?> needs();

  /**
   * Findings for the rows that this solver covers, in a model that offers what it needs.
   *
   * @throws org.ribsim.kernel.model.Refusal at once, if the model does not fit or is too large
   */
  List<Finding> solve(Model model);
}
