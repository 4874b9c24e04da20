package org.ribsim.analysis.estimation;

import java.util.Arrays;
import java.util.List;
import org.ribsim.kernel.sampling.BlockSums;
import org.ribsim.kernel.sampling.Layout;
import org.ribsim.kernel.sampling.Sampler;

/**
 * One row's delete-a-group jackknife in plain Java, with the statistics that the diagnostics read.
 * It steers the rounds; the reported figures come from the same formula in Spark SQL. Everything is
 * divided by the estimate before it is squared.
 */
final class RowStatistics {
  static final double FLOOR_POWER = 0.75;

  /** A count below this has a Poisson error of over 22%, and is too skewed for the jackknife. */
  private static final int FEW_HITS = 20;

  /** An error this small is rounding, whose shape says nothing about the samples. */
  private static final double ROUNDING = 1e-9;

  private final int[] terms;
  private final double logEstimate;

  /** By group: the relative change of the estimate when the group is deleted, centred. */
  private final double[] deviation;

  /** By group: the largest single score, as a share of the estimate. */
  private final double[] largest;

  private final double[] termVariance;
  private final double[] termShare;
  private double squares;
  private double logUnseen = Double.NEGATIVE_INFINITY;
  private long hits;
  private double widenedTo;
  private double inflation = 1;
  private boolean everyTermSampled = true;

  /** The terms are the indexes of the row's terms in the layout. */
  RowStatistics(Sampler sampler, int[] terms, List<BlockSums> groups) {
    Layout layout = sampler.layout();
    this.terms = terms;
    deviation = new double[groups.size()];
    largest = new double[groups.size()];
    termVariance = new double[terms.length];
    termShare = new double[terms.length];
    double[] numerator = new double[terms.length];
    double[] denominator = new double[terms.length];
    double top = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < terms.length; i++) {
      long before = hits;
      for (BlockSums group : groups) {
        numerator[i] += group.numerator[terms[i]];
        denominator[i] += group.denominator[terms[i]];
        hits += group.hits[terms[i]];
      }
      if (hits - before < FEW_HITS) {
        logUnseen = Math.max(logUnseen, sampler.logForecast(terms[i]));
      }
      everyTermSampled &= denominator[i] > 0;
      if (numerator[i] != 0 && denominator[i] > 0) {
        top = Math.max(top, layout.terms().get(terms[i]).logScale());
      }
    }
    double[] scale = new double[terms.length];
    double total = 0;
    for (int i = 0; i < terms.length; i++) {
      if (numerator[i] != 0 && denominator[i] > 0) {
        scale[i] = Math.exp(layout.terms().get(terms[i]).logScale() - top);
        total += scale[i] * numerator[i] / denominator[i];
      }
    }
    logEstimate = total > 0 ? top + Math.log(total) : Double.NEGATIVE_INFINITY;
    for (int i = 0; i < terms.length && total > 0; i++) {
      if (scale[i] > 0) {
        addTerm(i, scale[i] / total, numerator[i], denominator[i], groups);
      }
    }
    double mean = Arrays.stream(deviation).average().orElse(0);
    Arrays.setAll(deviation, group -> deviation[group] - mean);
  }

  private void addTerm(
      int i, double scale, double numerator, double denominator, List<BlockSums> groups) {
    int term = terms[i];
    double ratio = numerator / denominator;
    termShare[i] = scale * ratio;
    for (int g = 0; g < groups.size(); g++) {
      BlockSums group = groups.get(g);
      double rest = denominator - group.denominator[term];
      double residual = ratio * group.denominator[term] - group.numerator[term];
      double change = rest > 0 ? scale * residual / rest : -termShare[i];
      deviation[g] += change;
      termVariance[i] += change * change;
      double share = scale * group.largest[term] / denominator;
      largest[g] = Math.max(largest[g], share);
      squares += share * share * group.squares[term];
    }
  }

  int[] terms() {
    return terms;
  }

  /** The relative variance that the row's i-th term would have alone. */
  double termVariance(int i) {
    return termVariance[i];
  }

  long hits() {
    return hits;
  }

  /** Whether there is a positive estimate to which every term has had a chance to contribute. */
  boolean hasEstimate() {
    return everyTermSampled && Double.isFinite(logEstimate) && Double.isFinite(relativeError());
  }

  Ratio ratio() {
    return new Ratio(logEstimate, relativeError());
  }

  double relativeError() {
    return Math.max(jackknifeError(), errorFloor());
  }

  /**
   * The least relative error of a row with n hits, n^(-3/4), here and in {@code jackknife.sql}.
   * Scores can be equal but for exceptions that the run has not met, and the jackknife then gives
   * 0. A variance can be estimated only if the scores have a fourth moment, and then the largest of
   * n grows no faster than n^(1/4). The floor is what one such score would add to the mean.
   */
  double errorFloor() {
    return Math.max(widenedTo, Math.pow((double) Math.max(1, hits), -FLOOR_POWER));
  }

  /** Multiplies the jackknife's error. */
  void inflate(double factor) {
    inflation = factor;
  }

  /** Raises the floor on the error. */
  void widenTo(double error) {
    widenedTo = error;
  }

  /** The most by which deleting one group changes the estimate, as a share of it. */
  double largestDeviation() {
    return largestMagnitude(deviation);
  }

  double jackknifeError() {
    return inflation * Math.sqrt(sumOfSquares() * (deviation.length - 1) / deviation.length);
  }

  /**
   * The factor by which the samples must grow to give the precision, and enough effective samples.
   * Without a hit it is a lower bound, by the rule of three: under 3 hits were due so far.
   */
  double growthTo(double precision) {
    double least = Diagnostics.LEAST_EFFECTIVE_SAMPLES;
    if (!hasEstimate()) {
      return Math.max(least, 1 / (precision * precision)) / 3;
    }
    double forError =
        Math.max(
            Math.pow(jackknifeError() / precision, 2),
            Math.pow(errorFloor() / precision, 1 / FLOOR_POWER));
    return Math.max(forError, least / effectiveSampleSize());
  }

  /** The largest forecast for a term with only a few hits, as a share of the estimate. */
  double unseenShare() {
    return Math.exp(logUnseen - logEstimate);
  }

  /** Kish's (Σ scores)² / Σ scores². */
  double effectiveSampleSize() {
    return 1 / squares;
  }

  /** The share of the variance that the most deviant group causes. */
  double largestGroupShare() {
    double most = largestMagnitude(deviation);
    return most == 0 ? 0 : most * most / flooredSquares();
  }

  /** The largest single score, as a share of the estimate. */
  double largestScore() {
    return largestMagnitude(largest);
  }

  /**
   * Hill's estimate of the scores' tail index, from the top quarter of the groups' maxima. The
   * variance is infinite above 1/2, and the mean above 1.
   */
  double tailIndex() {
    double[] sorted = Arrays.stream(largest).filter(value -> value > 0).toArray();
    Arrays.sort(sorted);
    int count = sorted.length / 4;
    double sum = 0;
    for (int i = 1; i <= count; i++) {
      sum += Math.log(sorted[sorted.length - i] / sorted[sorted.length - count - 1]);
    }
    return count == 0 ? 0 : sum / count;
  }

  /** The correlation between groups whose warm states are neighbours on the backbone. */
  double neighbourCorrelation() {
    double sum = 0;
    for (int g = 1; g < deviation.length; g++) {
      sum += deviation[g] * deviation[g - 1];
    }
    return sum == 0 ? 0 : sum / flooredSquares();
  }

  private static double largestMagnitude(double[] values) {
    double most = 0;
    for (double value : values) {
      most = Math.max(most, Math.abs(value));
    }
    return most;
  }

  /**
   * The shape of a spread far below the floor says nothing against the interval. But near 1, an
   * interval as narrow as 1 - p is also a claim about 1 - p, and all that is known of it lies in
   * that spread: a full system may change its phase too seldom for the groups to be independent.
   */
  private double flooredSquares() {
    double complement = -Math.expm1(logEstimate);
    boolean resolvesComplement = complement < 0.5 && errorFloor() < 2 * complement;
    double least = resolvesComplement ? ROUNDING : errorFloor();
    return Math.max(sumOfSquares(), least * least);
  }

  private double sumOfSquares() {
    double sum = 0;
    for (double value : deviation) {
      sum += value * value;
    }
    return sum;
  }
}
