package org.ribsim.analysis.headroom;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.ribsim.analysis.estimation.Estimation;
import org.ribsim.analysis.estimation.Goal;
import org.ribsim.analysis.optimize.search.Job;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.result.Status;
import org.ribsim.kernel.Methods;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.random.StreamKey;
import org.ribsim.kernel.sampling.Deadline;

/**
 * Simulates some rows at one load, for no longer than its purpose needs. It yields its events, its
 * CPU seconds, and a {@link RowLevel} for each row.
 *
 * @param rows ascending
 * @param blocking the value that is sought
 */
record LoadProbe(
    Model model,
    List<Integer> rows,
    String method,
    Purpose purpose,
    double precision,
    double blocking,
    long mostEvents)
    implements Job {
  /** A row is cleared if it lies this many standard errors below the blocking. */
  private static final double CLEAR = 4;

  /** Which rows must reach the precision. */
  enum Purpose {
    /** Only the highest. */
    LOCATE,
    /** Those that cannot be cleared. */
    SCREEN,
    /** All of them. */
    MEASURE
  }

  @Override
  public Yield run(StreamKey streams, Deadline deadline) {
    BitSet wanted = new BitSet();
    rows.forEach(wanted::set);
    Estimation estimation = new Estimation(new Goal(model, method, wanted, precision, streams));
    List<RowLevel> levels;
    do {
      estimation.advance(estimation.events() + 1 + estimation.events() / 4, deadline);
      deadline.check();
      levels = levels(estimation.findings());
    } while (!estimation.finished() && estimation.events() < mostEvents && !suffice(levels));
    DoubleStream costs = DoubleStream.of((double) estimation.events(), estimation.cpuSeconds());
    return new Yield(
        DoubleStream.concat(costs, levels.stream().flatMapToDouble(RowLevel::numbers)).toArray(),
        null);
  }

  private boolean suffice(List<RowLevel> levels) {
    return switch (purpose) {
      case LOCATE -> isPrecise(Collections.max(levels, Comparator.comparingDouble(RowLevel::log)));
      case SCREEN -> levels.stream().allMatch(level -> level.cleared() || isPrecise(level));
      case MEASURE -> false;
    };
  }

  private boolean isPrecise(RowLevel level) {
    return level.isTrusted() && level.error() <= precision;
  }

  private List<RowLevel> levels(List<Finding> findings) {
    Map<String, Double> loads = model.offeredLoads();
    ToDoubleFunction<Finding> load = finding -> loads.getOrDefault(finding.row().target(), 1.0);
    double hitsPerErlang = purpose == Purpose.SCREEN ? hitsPerErlang(findings, load) : 0;
    List<String> methods = Methods.names();
    List<RowLevel> levels = new ArrayList<>();
    for (Finding finding : findings) {
      double value = Objects.requireNonNullElse(finding.estimate(), 0.0);
      double error = Objects.requireNonNullElse(finding.relativeError(), Double.NaN);
      boolean cleared =
          finding.status() == Status.UNDERFLOW
              || value * (1 + CLEAR * error) < blocking
              || (hitsPerErlang > 0
                  && Double.isNaN(error)
                  && isCounted(finding)
                  && value
                      < blocking
                          * (1 - CLEAR / Math.sqrt(hitsPerErlang * load.applyAsDouble(finding))));
      levels.add(new RowLevel(Math.log(value), error, cleared, methods.indexOf(finding.method())));
    }
    return levels;
  }

  /**
   * The independent hits that plain counting would have had by now on a row at the blocking, for
   * each Erlang of its traffic, judged by the rows that it has seen. This clears a row that is too
   * rare to have an interval, but not one that merely has too few arrivals.
   */
  private double hitsPerErlang(List<Finding> findings, ToDoubleFunction<Finding> load) {
    double least = Double.POSITIVE_INFINITY;
    for (Finding finding : findings) {
      Double value = finding.estimate();
      Double error = finding.relativeError();
      if (isCounted(finding)
          && value != null
          && error != null
          && error > 0
          && load.applyAsDouble(finding) > 0) {
        least = Math.min(least, blocking / (value * error * error * load.applyAsDouble(finding)));
      }
    }
    return Double.isFinite(least) ? least : 0;
  }

  private static boolean isCounted(Finding finding) {
    return finding.method().equals("mc");
  }
}
