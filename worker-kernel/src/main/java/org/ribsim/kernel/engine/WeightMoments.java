package org.ribsim.kernel.engine;

/** The sums of some weights and their squares, in units of the largest so that none underflows. */
public final class WeightMoments {
  private double logUnit = Double.NEGATIVE_INFINITY;
  private double sum;
  private double squares;
  private long count;

  public void accept(double logWeight) {
    if (logWeight > logUnit) {
      double shrink = Math.exp(logUnit - logWeight);
      sum *= shrink;
      squares *= shrink * shrink;
      logUnit = logWeight;
    }
    if (logWeight > Double.NEGATIVE_INFINITY) {
      double weight = Math.exp(logWeight - logUnit);
      sum += weight;
      squares += weight * weight;
      count++;
    }
  }

  /** The number of weights above zero. */
  public long count() {
    return count;
  }

  public double logSum() {
    return logUnit + Math.log(sum);
  }

  /** Kish's (Σ w)² / Σ w²; 0 without a weight. */
  public double effectiveCount() {
    return count == 0 ? 0 : sum * sum / squares;
  }
}
