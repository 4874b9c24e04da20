package org.ribsim.analysis.headroom;

import java.util.List;
import java.util.stream.DoubleStream;

/**
 * What one simulation says of a row at some load.
 *
 * @param log of the estimate; negative infinity if there is none
 * @param error relative; NaN if the estimate cannot be trusted
 * @param cleared whether the row has been shown to lie below the blocking that is sought
 * @param method an index into {@link Methods#names}
 */
record RowLevel(double log, double error, boolean cleared, int method) {
  /** How many numbers one takes in a job's yield. */
  static final int SIZE = 4;

  static RowLevel read(double[] numbers, int at) {
    return new RowLevel(numbers[at], numbers[at + 1], numbers[at + 2] > 0, (int) numbers[at + 3]);
  }

  DoubleStream numbers() {
    return DoubleStream.of(log, error, cleared ? 1 : 0, method);
  }

  boolean isTrusted() {
    return Double.isFinite(log) && !Double.isNaN(error);
  }

  /** The mean of independent replicas. */
  static RowLevel mean(List<RowLevel> replicas) {
    RowLevel first = replicas.get(0);
    if (replicas.size() == 1) {
      return first;
    }
    double sum = 0;
    double variance = 0;
    for (RowLevel replica : replicas) {
      double value = Math.exp(replica.log - first.log);
      sum += value;
      variance += Math.pow(value * replica.error, 2);
    }
    return new RowLevel(
        first.log + Math.log(sum / replicas.size()),
        Math.sqrt(variance) / sum,
        false,
        first.method);
  }
}
