package org.ribsim.analysis.optimize.search;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * Where a search ended.
 *
 * @param choice the best point; if no point meets the limits, the one that came nearest
 * @param confirmed whether simulation has shown, at the stated confidence, that it meets its limits
 * @param remarks lines for the user
 * @param worstFailures by target's name: the failure that harms it most, where failures count
 * @param slack the targets that are so far below their limits as not to be worth a fresh evaluation
 */
public record Answer(
    Choice choice,
    Ending ending,
    boolean confirmed,
    List<String> remarks,
    Map<String, String> worstFailures,
    Set<String> slack) {

  public Answer(
      Choice choice,
      Ending ending,
      boolean confirmed,
      List<String> remarks,
      Map<String, String> worstFailures) {
    this(choice, ending, confirmed, remarks, worstFailures, Set.of());
  }

  public Answer(Choice choice, Ending ending, boolean confirmed, List<String> remarks) {
    this(choice, ending, confirmed, remarks, Map.of());
  }

  public Answer leavingOut(Set<String> targets) {
    return new Answer(choice, ending, confirmed, remarks, worstFailures, targets);
  }

  /** How a search can end. */
  public enum Ending {
    OK,
    /** The time limit came first. */
    IMPRECISE,
    /** Simulation could neither confirm the limits nor refute them. */
    UNRELIABLE,
    NOT_CONVERGED,
    INFEASIBLE;

    public String label() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }
}
