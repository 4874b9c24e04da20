package org.ribsim.kernel.sampling;

import java.io.Serializable;

/**
 * The mergeable outcome of blocks. Its size depends on the layout alone, never on the number of
 * ribs. The arrays are exposed so that they can be stored and shipped without copies.
 */
public final class BlockSums implements Serializable {
  /** By term: the sum of the scores. */
  public final double[] numerator;

  /** By term: what the numerator is divided by, such as simulated time or a count of samples. */
  public final double[] denominator;

  /** By term: the largest score. */
  public final double[] largest;

  /** By term: the sum of (score / largest)², which cannot underflow as plain squares would. */
  public final double[] squares;

  /** By term: the samples that reached the event, or the times that an ordinary run saw it. */
  public final long[] hits;

  /** By stratum: ribs or other independent samples drawn. */
  public final long[] samples;

  /** By stratum: simulated events, with the stratum's share of the backbone. */
  public final long[] events;

  /** Thread CPU time. Whoever calls the sampler sets it. */
  public long cpuNanos;

  public BlockSums(Layout layout) {
    this(layout.terms().size(), layout.strata());
  }

  public BlockSums(int terms, int strata) {
    numerator = new double[terms];
    denominator = new double[terms];
    largest = new double[terms];
    squares = new double[terms];
    hits = new long[terms];
    samples = new long[strata];
    events = new long[strata];
  }

  /** Adds all that one independent sample, such as a rib with its splits, gives to a term. */
  public void score(int term, double value) {
    score(term, value, 1);
  }

  /** Adds a batch of an ordinary run, in which the event was seen so many times. */
  public void score(int term, double value, long sightings) {
    if (value != 0) {
      numerator[term] += value;
      hits[term] += sightings;
      addSquares(term, Math.abs(value), 1);
    }
  }

  /** Shows the diagnostics a score that the samples may have missed. It moves no estimate. */
  public void suspect(int term, double value) {
    if (value > 0) {
      addSquares(term, value, 1);
    }
  }

  public void merge(BlockSums other) {
    for (int term = 0; term < numerator.length; term++) {
      numerator[term] += other.numerator[term];
      denominator[term] += other.denominator[term];
      hits[term] += other.hits[term];
      if (other.largest[term] > 0) {
        addSquares(term, other.largest[term], other.squares[term]);
      }
    }
    for (int stratum = 0; stratum < samples.length; stratum++) {
      samples[stratum] += other.samples[stratum];
      events[stratum] += other.events[stratum];
    }
    cpuNanos += other.cpuNanos;
  }

  /** Multiplies all the scores of a term. */
  public void rescale(int term, double factor) {
    numerator[term] *= factor;
    largest[term] *= factor;
  }

  private void addSquares(int term, double unit, double sum) {
    if (unit > largest[term]) {
      double ratio = largest[term] / unit;
      squares[term] = squares[term] * ratio * ratio + sum;
      largest[term] = unit;
    } else {
      double ratio = unit / largest[term];
      squares[term] += sum * ratio * ratio;
    }
  }
}
