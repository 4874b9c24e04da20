package org.ribsim.analysis.optimize;

import java.util.function.Consumer;
import org.ribsim.analysis.optimize.limits.Sizing;
import org.ribsim.analysis.optimize.rsis.ResponseSurface;
import org.ribsim.analysis.optimize.rsis.RsIs;
import org.ribsim.analysis.optimize.search.Answer;
import org.ribsim.analysis.optimize.search.Problem;
import org.ribsim.analysis.optimize.search.Search;

/** The ways to search. Either one honours both the penalties and the limits of a problem. */
public enum Strategy {
  /** Response surfaces first; then, if their optimum breaks a limit, {@link #LIMITS} from there. */
  RS_IS("rs-is"),

  /** From an approximation to a choice that simulation confirms. */
  LIMITS("limits");

  private final String label;

  Strategy(String label) {
    this.label = label;
  }

  /** The value of {@code --method}. */
  public String label() {
    return label;
  }

  public static Strategy suiting(Problem problem) {
    return problem.hasPenalties() ? RS_IS : LIMITS;
  }

  /**
   * Searches until it ends or time runs out.
   *
   * @param fitted is given each surface as it is fitted
   */
  public Answer run(Search search, Consumer<ResponseSurface> fitted) {
    Problem problem = search.problem();
    if (!problem.hasPenalties() || (this == LIMITS && problem.hasLimits())) {
      return new Sizing(search).from(problem.start(), false);
    }
    Answer free = new RsIs(search, fitted).run();
    return problem.hasLimits() && free.ending() != Answer.Ending.IMPRECISE
        ? new Sizing(search).from(free.choice(), free.ending() == Answer.Ending.OK)
        : free;
  }
}
