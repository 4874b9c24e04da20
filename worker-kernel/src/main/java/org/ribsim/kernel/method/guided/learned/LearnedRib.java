package org.ribsim.kernel.method.guided.learned;

import java.util.Arrays;
import org.ribsim.kernel.engine.Target;
import org.ribsim.kernel.engine.WeightWindow;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.sampling.Deadline;

/**
 * Runs one target's ribs, and keeps their importance, weight × h, inside a window. Tilted, it
 * changes by the ratio of the total rates alone. Untilted, it follows h, so the window does all the
 * work: that is splitting.
 */
final class LearnedRib {
  private static final WeightWindow TILTED = new WeightWindow(0.25, 0.6, 2.5);
  private static final WeightWindow UNTILTED = new WeightWindow(0.4, 0.8, 2);

  private final Steered steered;
  private final Target target;
  private final boolean tilted;
  private final long patience;
  private final RandomStream random;
  private final Deadline deadline;
  private final double[] scores;

  /** Branches waiting their turn: a state with its number of copies, and their importance. */
  private int[] states = new int[0];

  private double[] importances = new double[0];
  private int waiting;
  private long steps;
  private boolean reached;

  /** Patience is the number of steps after which a rib's window starts to rise. */
  LearnedRib(Guide guide, boolean tilted, long patience, RandomStream random, Deadline deadline) {
    this.steered = new Steered(guide, tilted ? Law.TILTED : Law.OWN);
    this.target = guide.terrain().target();
    this.tilted = tilted;
    this.patience = patience;
    this.random = random;
    this.deadline = deadline;
    scores = new double[target.rows().length];
  }

  /** Runs a rib with all its branches, and returns its rewards for importance 1, by row. */
  double[] run(int[] start) {
    Arrays.fill(scores, 0);
    reached = false;
    steered.load(start, 0);
    WeightWindow window = tilted ? TILTED : UNTILTED;
    long raiseAt = steps + patience;
    double importance = 1;
    while (importance > 0) {
      importance = step(importance);
      if (importance > window.ceiling()) {
        int copies = window.copies(importance);
        importance /= copies;
        push(copies - 1, importance);
      } else if (!(importance >= window.floor())) {
        importance = window.roulette(importance, random);
        importance = importance > 0 ? importance : pop();
      }
      if (++steps % (1 << 14) == 0) {
        deadline.check();
      }
      if (steps > raiseAt) {
        window = window.raised();
        raiseAt = steps + patience / 8;
      }
    }
    return scores;
  }

  private double step(double importance) {
    double time = importance / steered.ownRate();

    if (target.source(steered.state()) > 0) {
      reached = true;
      double weight = time * Math.exp(-steered.logValue());
      for (int i = 0; i < scores.length; i++) {
        scores[i] += weight * target.reward(i, steered.state());
      }
    }
    return time * steered.rate() * steered.move(steered.draw(random), random);
  }

  private void push(int copies, double importance) {
    int size = steered.state().length;
    if (waiting == importances.length) {
      importances = Arrays.copyOf(importances, 2 * waiting + 4);
      states = Arrays.copyOf(states, importances.length * (size + 1));
    }
    System.arraycopy(steered.state(), 0, states, waiting * (size + 1), size);
    states[waiting * (size + 1) + size] = copies;
    importances[waiting++] = importance;
  }

  /** Takes up the latest branch and returns its importance, or 0 if none is left. */
  private double pop() {
    if (waiting == 0) {
      return 0;
    }
    int size = steered.state().length;
    int at = (waiting - 1) * (size + 1);
    steered.load(states, at);
    return importances[--states[at + size] == 0 ? --waiting : waiting - 1];
  }

  /** Whether the last rib got to the target, even if no row had a claim on it there. */
  boolean reached() {
    return reached;
  }

  long steps() {
    return steps;
  }
}
