package org.ribsim.kernel.engine;

import java.util.ArrayDeque;
import java.util.Deque;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.sampling.Deadline;

/**
 * A rib under a weight window (Booth and Hendricks 1984). Its importance I is its weight times the
 * guide. Above the window it splits into n branches of I/n. Below, it survives with probability I/s
 * and importance s. Neither changes the mean of what the branches score.
 *
 * <p>A rib that runs too long sees its window rise. That thins its branches, so even a very wrong
 * guide cannot make it endless. The price is a tail that a run may never see, so the rib reports
 * the variance Σ I(s - I) that this roulette adds, whether or not any branch survives it.
 *
 * @param <S> the state of a branch that waits its turn
 */
public abstract class BranchingRib<S> {
  private static final int STEPS_BETWEEN_CHECKS = 1 << 12;

  private record Siblings<S>(S state, double importance, int count) {}

  protected final RandomStream random;

  /** The steps of all ribs so far, which {@link #advance} counts. */
  protected long steps;

  private final WeightWindow firstWindow;
  private final long patience;
  private final Deadline deadline;
  private final Deque<Siblings<S>> waiting = new ArrayDeque<>();
  private double thinningVariance;
  private long checkAt = STEPS_BETWEEN_CHECKS;

  /** Patience is the number of steps after which a rib's window starts to rise. */
  protected BranchingRib(
      WeightWindow window, long patience, RandomStream random, Deadline deadline) {
    this.firstWindow = window;
    this.patience = patience;
    this.random = random;
    this.deadline = deadline;
  }

  /**
   * Scores and moves the live branch: one step, or a short stretch that ends once it leaves the
   * window. Returns its new importance, which is 0 if it has ended.
   */
  protected abstract double advance(double importance, WeightWindow window);

  /** The number of equal parts for a branch above the window. */
  protected int copies(double importance, WeightWindow window) {
    return window.copies(importance);
  }

  /** A copy of the live branch's state. */
  protected abstract S save();

  /** Makes the live branch a copy of the saved one, which its siblings still need. */
  protected abstract void restore(S state);

  /** Runs the live branch, and all that split off it, to their ends. */
  protected final void runBranches(double firstImportance) {
    WeightWindow window = firstWindow;
    long raiseAt = steps + patience;
    double importance = firstImportance;
    thinningVariance = 0;
    while (importance > 0) {
      importance = advance(importance, window);
      if (importance > window.ceiling()) {
        int copies = copies(importance, window);
        importance /= copies;
        waiting.push(new Siblings<>(save(), importance, copies - 1));
      } else if (!(importance >= window.floor())) {
        if (importance > 0 && window.floor() > firstWindow.floor()) {
          thinningVariance += importance * (window.survivor() - importance);
        }
        importance = importance > 0 ? window.roulette(importance, random) : 0;
        importance = importance > 0 ? importance : resume();
      }
      if (steps >= checkAt) {
        deadline.check();
        checkAt = steps + STEPS_BETWEEN_CHECKS;
      }
      if (steps > raiseAt) {
        window = window.raised();
        raiseAt = steps + patience / 8;
      }
    }
  }

  /** Takes up the latest waiting branch and returns its importance, or 0 if none is left. */
  private double resume() {
    Siblings<S> next = waiting.poll();
    if (next == null) {
      return 0;
    }
    if (next.count() > 1) {
      waiting.push(new Siblings<>(next.state(), next.importance(), next.count() - 1));
    }
    restore(next.state());
    return next.importance();
  }

  /** That of the last rib, in squared units of importance; 0 unless its window rose. */
  public final double thinningVariance() {
    return thinningVariance;
  }

  public final long steps() {
    return steps;
  }
}
