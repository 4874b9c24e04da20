package org.ribsim.kernel.engine;

import org.ribsim.kernel.random.RandomStream;

/**
 * The bounds within which a {@link BranchingRib} keeps its importance.
 *
 * @param survivor the importance of a branch that survives roulette
 */
public record WeightWindow(double floor, double survivor, double ceiling) {
  /** For ribs under the model's own law, where the window does all the work. */
  public static final WeightWindow UNTILTED = new WeightWindow(0.4, 0.8, 2);

  private static final int MOST_COPIES = 4096;

  /** The importance after roulette: that of a survivor, or 0. */
  public double roulette(double importance, RandomStream random) {
    return random.nextDouble() * survivor < importance ? survivor : 0;
  }

  /** The number of equal parts for a rib above the window. */
  public int copies(double importance) {
    return (int) Math.min(MOST_COPIES, Math.max(2, Math.rint(importance)));
  }

  /** The window for a rib that has run too long. */
  public WeightWindow raised() {
    return new WeightWindow(4 * floor, 4 * survivor, 4 * ceiling);
  }
}
