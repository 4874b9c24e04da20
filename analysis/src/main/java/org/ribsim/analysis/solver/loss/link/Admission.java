package org.ribsim.analysis.solver.loss.link;

import org.ribsim.analysis.solver.wide.Wide;

/**
 * The probabilities that a call is blocked and that it is admitted. Both are kept, since either may
 * be too small to be found by subtracting the other from 1.
 */
public record Admission(Wide blocked, Wide admitted) {
  public static final Admission ALWAYS = new Admission(Wide.ZERO, Wide.ONE);
  public static final Admission NEVER = new Admission(Wide.ONE, Wide.ZERO);

  /** From two weights that need not add up to 1. */
  public static Admission weighted(Wide blocked, Wide admitted) {
    Wide total = blocked.plus(admitted);
    return new Admission(blocked.over(total), admitted.over(total));
  }

  /** From the logarithm of blocked over admitted. */
  public static Admission ofLogOdds(double logOdds) {
    return logOdds == Double.POSITIVE_INFINITY ? NEVER : weighted(Wide.exp(logOdds), Wide.ONE);
  }

  /** The logarithm of blocked over admitted; infinite if either is zero. */
  public double logOdds() {
    return blocked.log() - admitted.log();
  }

  /** Admission by both this and an independent other. */
  public Admission and(Admission other) {
    return weighted(blocked.plus(admitted.times(other.blocked)), admitted.times(other.admitted));
  }
}
