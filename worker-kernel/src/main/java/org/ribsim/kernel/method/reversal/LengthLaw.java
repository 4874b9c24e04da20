package org.ribsim.kernel.method.reversal;

import java.io.Serializable;
import java.util.Arrays;
import org.ribsim.kernel.model.queue.QueueNetwork.Queue;
import org.ribsim.kernel.numerics.LogSum;
import org.ribsim.kernel.numerics.TruncatedGeometric;
import org.ribsim.kernel.random.RandomStream;

/**
 * One queue's factor in Jackson's product form: a length n weighs Π λ / (μ min(k, c)) over k up to
 * n. From c - 1 on, which is the <em>tail</em>, that is geometric. Weights are relative to that of
 * the usual length.
 */
final class LengthLaw implements Serializable {
  private final int tailStart;
  private final int capacity;
  private final int usual;
  private final double logLoad;

  /** By length, up to the tail's start. */
  private final double[] logWeights;

  /** By length below the tail: the chance of at most so many. */
  private final double[] below;

  private final double logTotal;

  LengthLaw(Queue queue, double offered) {
    tailStart = queue.servers() - 1;
    capacity = queue.capacity();
    double erlangs = offered / queue.serviceRate();
    usual = (int) Math.min(tailStart, erlangs);
    logLoad = Math.log(erlangs / queue.servers());
    logWeights = new double[tailStart + 1];
    for (int length = usual + 1; length <= tailStart; length++) {
      logWeights[length] = logWeights[length - 1] + Math.log(erlangs / length);
    }
    for (int length = usual; length > 0; length--) {
      logWeights[length - 1] = logWeights[length] - Math.log(erlangs / length);
    }
    double logTail = logWeights[tailStart] + TruncatedGeometric.logSum(logLoad, places());
    double head = Arrays.stream(logWeights, 0, tailStart).map(Math::exp).sum();
    logTotal = LogSum.of(logTail, Math.log(head));
    below = Arrays.stream(logWeights, 0, tailStart).map(log -> Math.exp(log - logTotal)).toArray();
    for (int length = 1; length < tailStart; length++) {
      below[length] += below[length - 1];
    }
  }

  private int places() {
    return capacity - tailStart + 1;
  }

  /** The likeliest length that leaves a server idle; 0 with one server. */
  int usual() {
    return usual;
  }

  double logWeight(int length) {
    return logWeights[Math.min(length, tailStart)] + Math.max(0, length - tailStart) * logLoad;
  }

  /** The logarithm of the sum of all lengths' weights. */
  double logTotal() {
    return logTotal;
  }

  /** The logarithm of the share of that sum that lies at the capacity. */
  double logFull() {
    return logWeight(capacity) - logTotal;
  }

  /** A length, in proportion to its weight. */
  int draw(RandomStream random) {
    if (tailStart > 0) {
      int found = Arrays.binarySearch(below, random.nextDouble());
      int length = found < 0 ? -found - 1 : found;
      if (length < tailStart) {
        return length;
      }
    }
    return tailStart + TruncatedGeometric.pick(logLoad, places(), random.nextDouble());
  }
}
