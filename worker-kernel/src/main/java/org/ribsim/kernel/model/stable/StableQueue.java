package org.ribsim.kernel.model.stable;

import java.util.List;
import org.ribsim.kernel.model.Capabilities;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.Require;
import org.ribsim.kernel.model.Row;

/** A slotted finite buffer whose input is a constant plus symmetric alpha-stable noise. */
public record StableQueue(
    Noise noise,
    double alpha,
    double hurst,
    int order,
    double mean,
    double scale,
    double service,
    double buffer)
    implements Model {

  /** How the noise of one slot depends on earlier slots. */
  public enum Noise {
    BALANCED_LFSN,
    ANTI_BALANCED_LFSN,
    LOG_FSN,
    INDEPENDENT
  }

  private static final int LARGEST_ORDER = 1024;

  /** Keeps the tail probability of a jump across the buffer within a double's range. */
  private static final double MOST_SCALES = 1e120;

  public StableQueue {
    Require.that(alpha > 1 && alpha <= 2, "alpha is " + alpha + "; give one above 1, at most 2");
    Require.that(hurst > 0 && hurst < 1, "hurst is " + hurst + "; give one between 0 and 1");
    Require.nonNegative("order", order);
    Require.that(order <= LARGEST_ORDER, "order is " + order + "; give at most " + LARGEST_ORDER);
    Require.positive("mean", mean);
    Require.positive("scale", scale);
    Require.positive("service", service);
    Require.nonNegative("buffer", buffer);
    Require.that(
        Math.max(buffer, Math.abs(service - mean)) <= MOST_SCALES * scale,
        "scale is "
            + scale
            + "; give at least 1e-120 of buffer, and of the gap between service and mean");
  }

  /** The noise's Hurst parameter, which only the two linear noises take from {@code hurst}. */
  public double selfSimilarity() {
    return noise == Noise.LOG_FSN || noise == Noise.INDEPENDENT ? 1 / alpha : hurst;
  }

  @Override
  public Capabilities capabilities() {
    return new Capabilities().with(StableQueue.class, () -> this);
  }

  @Override
  public String kind() {
    return "stable-queue";
  }

  /** Work may be negative, so that more can be lost than the mean brings. */
  @Override
  public boolean isProbability(Row row) {
    return false;
  }

  @Override
  public List<Row> rows() {
    return List.of(new Row("all", "loss"));
  }
}
