package org.ribsim.kernel.method.reversal;

import java.util.ArrayDeque;
import java.util.Deque;
import org.ribsim.kernel.engine.WeightWindow;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.sampling.Deadline;

/**
 * Follows a state back until the catchment is empty. The mean weight on arrival is the state's true
 * probability over its product-form one, with the empty state's ratio as 1. A window keeps a
 * branch's weight near the mean weight at the fewest customers that it has got down to.
 */
final class Descent {
  private static final WeightWindow WINDOW = new WeightWindow(0.25, 1, 2);

  /** The steps, besides so many for each level, after which a rib's window starts to rise. */
  private static final long PATIENCE = 2_000_000;

  private static final long PATIENCE_PER_LEVEL = 1000;

  private record Branch(Past past, int level, double importance) {}

  private final RandomStream random;
  private final Deadline deadline;
  private final Deque<Branch> waiting = new ArrayDeque<>();
  private WeightWindow window = WINDOW;
  private long patience;
  private long raiseAt;
  private long steps;

  Descent(RandomStream random, Deadline deadline) {
    this.random = random;
    this.deadline = deadline;
  }

  /** The weight on arrival, over the product of the {@link Course#losses}. */
  double run(Past start, double weight, double[] losses) {
    window = WINDOW;
    patience = PATIENCE + PATIENCE_PER_LEVEL * losses.length;
    raiseAt = steps + patience;
    double sum = 0;
    waiting.push(new Branch(start, losses.length, weight));
    while (!waiting.isEmpty()) {
      sum += follow(waiting.pop(), losses);
    }
    return sum;
  }

  private double follow(Branch branch, double[] losses) {
    Past past = branch.past();
    int level = branch.level();
    double importance = branch.importance();
    while (importance > 0 && past.total() > 0) {
      importance *= step(past);
      if (past.total() < level) {
        importance /= losses[--level];
      }
      if (steps > raiseAt) {
        window = window.raised();
        raiseAt = steps + patience / 8;
      }
      if (importance < window.floor()) {
        importance = window.roulette(importance, random);
      } else if (importance > window.ceiling() && past.total() > 0) {
        int copies = window.copies(importance);
        importance /= copies;
        for (int copy = 1; copy < copies; copy++) {
          waiting.push(new Branch(past.copy(), level, importance));
        }
      }
    }
    return importance;
  }

  /** Takes a path down to so many customers and returns its weight, with roulette at the floor. */
  double weightDownTo(int level, Past past, double floor) {
    WeightWindow open = new WeightWindow(floor, 2 * floor, Double.POSITIVE_INFINITY);
    double weight = 1;
    while (weight > 0 && past.total() > level) {
      weight *= step(past);
      if (weight < floor) {
        weight = open.roulette(weight, random);
      }
    }
    return weight;
  }

  private double step(Past past) {
    if (++steps % (1 << 16) == 0) {
      deadline.check();
    }
    return past.step(random);
  }

  long steps() {
    return steps;
  }
}
