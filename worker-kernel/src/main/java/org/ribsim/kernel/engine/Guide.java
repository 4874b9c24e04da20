package org.ribsim.kernel.engine;

import java.io.Serializable;
import java.util.Optional;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.sampling.Deadline;

/**
 * One stratum of a {@link RibSampler}: a rate κ at which cycles end, and an approximation h to the
 * reward that is expected until then. Both affect the variance and never the mean.
 */
public interface Guide<T extends JumpChain> extends Serializable {
  /** Runs a guide's ribs within one block. */
  interface Ribs<T> {
    /** Runs a rib of importance 1 from a copy of the state, and scores it with the weight. */
    void run(T start, double weight, StratumSums sums);

    /** Scores whatever is still held back. */
    default void flush(StratumSums sums) {}

    long steps();

    /** See {@link BranchingRib#thinningVariance}. */
    double thinningVariance();
  }

  /**
   * How a block spends effort on a guide.
   *
   * @param ribs those in one unit of effort
   * @param backbone the events that are worth running for each rib, if no other guide shares them
   * @param stops the states looked at for each rib. More steady the entry rate, if looking is cheap
   */
  record RibBudget(long ribs, double backbone, int stops) {
    private static final int EVENTS_PER_UNIT = 600;

    /** For ribs of about so many steps, with as many events of backbone. */
    public static RibBudget of(double steps) {
      return new RibBudget((long) Math.max(1, EVENTS_PER_UNIT / steps), steps, 2);
    }
  }

  /** The rows in which it has a term. */
  int[] rows();

  /** The logarithm of the unit of entry weight × score, for the i-th of them. */
  double logScale(int i);

  /** The entry weight κ·h of a state of the backbone. */
  double entry(T state);

  /** The mean over the backbone's states of entry weight × holding time. */
  double meanEntry();

  RibBudget budget();

  Ribs<T> ribs(RandomStream random, Deadline deadline);

  /** Roughly the logarithm of each of its terms, if it has grounds to expect one. */
  default double logForecast() {
    return Double.NEGATIVE_INFINITY;
  }

  /** The ribs within which its rows should pass the diagnostics, if it suits them at all. */
  default long fairTrial() {
    return Long.MAX_VALUE;
  }

  /** A reason to distrust a row, which may not be one of its own. */
  default Optional<String> objection(int row) {
    return Optional.empty();
  }

  /** Whether it could overlook a way to the event, so that its rows need a cross-check. */
  default boolean canMissPaths() {
    return false;
  }
}
