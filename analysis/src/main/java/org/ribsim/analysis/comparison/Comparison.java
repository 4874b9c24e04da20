package org.ribsim.analysis.comparison;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.math3.distribution.TDistribution;
import org.jspecify.annotations.Nullable;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.result.PointResult;
import org.ribsim.kernel.model.Row;
import org.ribsim.kernel.sampling.Block;

/** Sets several methods' results on the same points against one another and against {@code mc}. */
public final class Comparison {
  /** The method that gains are measured against. */
  public static final String BASELINE = "mc";

  /** The chance that right methods are said to disagree anywhere in one comparison. */
  private static final double FALSE_ALARMS = 0.001;

  private record PointRow(String point, Row row) {}

  private record MethodResult(String requested, PointResult point, Finding finding) {
    /** NaN where there is none, as for the two methods below. */
    double estimate() {
      return Objects.requireNonNullElse(finding.estimate(), Double.NaN);
    }

    double error() {
      return Objects.requireNonNullElse(finding.relativeError(), Double.NaN);
    }

    double efficiency() {
      return 1 / (error() * error() * point.cpuSeconds());
    }
  }

  private Comparison() {}

  /**
   * The standings by point and row, and within a row in the order of the methods.
   *
   * @param results by requested method
   * @param baseline what {@code mc} found on those points, whether or not it is among the methods
   */
  public static List<MethodScore> of(
      Map<String, List<PointResult>> results, List<PointResult> baseline) {
    Map<PointRow, List<MethodResult>> byPlace = new LinkedHashMap<>();
    results.forEach(
        (method, points) ->
            entries(method, points)
                .forEach(e -> byPlace.computeIfAbsent(place(e), key -> new ArrayList<>()).add(e)));
    Map<PointRow, MethodResult> plain = new HashMap<>();
    entries(BASELINE, baseline).forEach(entry -> plain.put(place(entry), entry));
    double pairs = byPlace.size() * results.size() * (results.size() - 1.0) / 2;
    double limit =
        -new TDistribution(Block.GROUPS - 1)
            .inverseCumulativeProbability(FALSE_ALARMS / 2 / Math.max(1, pairs));
    List<MethodScore> standings = new ArrayList<>();
    byPlace.forEach((place, rivals) -> standings.addAll(rank(rivals, plain.get(place), limit)));
    return standings;
  }

  private static List<MethodScore> rank(
      List<MethodResult> rivals, @Nullable MethodResult plain, double limit) {
    boolean theoretical = plain != null && Double.isNaN(plain.error());
    double base =
        plain == null ? Double.NaN : theoretical ? binomial(plain, rivals) : plain.efficiency();
    List<MethodScore> standings = new ArrayList<>();
    for (MethodResult entry : rivals) {
      double efficiency = entry.requested().equals(BASELINE) ? base : entry.efficiency();
      standings.add(
          new MethodScore(
              entry.requested(),
              entry.point(),
              entry.finding(),
              positive(efficiency),
              positive(efficiency / base),
              theoretical,
              rivals.stream()
                  .filter(r -> distance(entry, r) > limit)
                  .map(MethodResult::requested)
                  .toList()));
    }
    return standings;
  }

  /**
   * The efficiency that {@code mc} would have if its n events were independent trials of the most
   * precise estimate p, with relative variance (1 - p) / (p·n). That flatters it, so the gain errs
   * on the low side.
   */
  private static double binomial(MethodResult plain, List<MethodResult> rivals) {
    double p =
        rivals.stream()
            .filter(entry -> entry.error() > 0)
            .min(Comparator.comparingDouble(MethodResult::error))
            .map(MethodResult::estimate)
            .orElse(Double.NaN);
    long trials = Objects.requireNonNullElse(plain.point().events(), 0L);
    return p / (1 - p) * trials / plain.point().cpuSeconds();
  }

  /** In standard errors of the difference; NaN unless both have an interval. */
  private static double distance(MethodResult one, MethodResult other) {
    double spread = Math.hypot(one.estimate() * one.error(), other.estimate() * other.error());
    return Math.abs(one.estimate() - other.estimate()) / spread;
  }

  private static @Nullable Double positive(double value) {
    return value > 0 && Double.isFinite(value) ? value : null;
  }

  private static PointRow place(MethodResult entry) {
    return new PointRow(entry.point().point(), entry.finding().row());
  }

  private static List<MethodResult> entries(String method, List<PointResult> points) {
    return points.stream()
        .flatMap(point -> point.findings().stream().map(f -> new MethodResult(method, point, f)))
        .toList();
  }
}
