package org.ribsim.kernel.sampling;

import java.io.Serializable;
import java.util.Optional;

/** A planned method: immutable, shipped to executors, and run by many threads at once. */
public interface Sampler extends Serializable {
  /** How block sums add up to rows. */
  Layout layout();

  /**
   * Runs one block. For each term, the expected numerator over the expected denominator is the
   * term's value, and both grow in proportion to the block's effort on the term's stratum. One unit
   * of effort on every stratum should be the smallest sound block: about a millisecond or less.
   *
   * @throws Deadline.Passed from {@link Deadline#check}, which long loops call now and then
   */
  BlockSums run(Block block, Deadline deadline);

  /**
   * The logarithm of what the plan expects of a term, if it has grounds to. A row is not trusted
   * while a term that should matter to it has hardly been seen.
   */
  default double logForecast(int term) {
    return Double.NEGATIVE_INFINITY;
  }

  /** What must vouch for its rows, beyond the diagnostics of their samples. */
  default CrossCheck crossCheck() {
    return CrossCheck.NONE;
  }

  /**
   * Whether a row whose scores have a heavy tail may be given a wider interval, where it would
   * otherwise have none. That takes a calibration which shows such intervals to cover.
   */
  default boolean widensForTails() {
    return false;
  }

  /** The samples within which a row should pass the diagnostics, if the method suits it at all. */
  default long fairTrial() {
    return Long.MAX_VALUE;
  }

  /** The samples before which a row's failed diagnostics say nothing against the method. */
  default long leastTrial() {
    return 0;
  }

  /**
   * A reason to distrust a row that its samples cannot reveal, such as a variance known to be
   * infinite or an estimate below a proven bound. It names the cause and a remedy.
   */
  default Optional<String> objection(int row, double logEstimate, double relativeError) {
    return Optional.empty();
  }
}
