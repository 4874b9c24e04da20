package org.ribsim.analysis.optimize.search;

import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Where a search ended.
 *
 * @param choice the best point; if no point meets the limits, the one that came nearest
 * @param confirmed whether simulation has shown, at the stated confidence, that it meets its limits
 * @param remarks lines for the user
 * @param worstFailures by target's name: the failure that harms it most, where failures count
 */
public record Answer(
    Choice choice,
    Ending ending,
    boolean confirmed,
    List<String> remarks,
    Map<String, String> worstFailures) {

  public Answer(Choice choice, Ending ending, boolean confirmed, List<String> remarks) {
    this(choice, ending, confirmed, remarks, Map.of());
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
