package org.ribsim.driver.study;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.ribsim.analysis.estimation.CpuClock;
import org.ribsim.analysis.solver.TimeBox;
import org.ribsim.kernel.model.Refusal;

/**
 * Holds the reading of one scenario and the building of its models to the time limit. A few lines
 * can ask for the 100 shortest paths of 500,000 demands. It counts CPU time, so a busy machine
 * refuses no more than an idle one.
 */
public final class BuildLimit {
  private static final Duration LEAST = Duration.ofSeconds(3);
  private static final Duration FOREVER = ChronoUnit.FOREVER.getDuration();

  private final Duration perPoint;
  private final Duration least;
  private Duration spent;

  /** Any scenario may take the least time, so that a very short limit still gives rows. */
  BuildLimit(Duration perPoint, Duration least, Duration spent) {
    this.perPoint = perPoint;
    this.least = least;
    this.spent = spent;
  }

  public static BuildLimit none() {
    return of(ChronoUnit.MILLENNIA.getDuration(), Duration.ZERO);
  }

  /** For a scenario on which some time has been spent already. */
  public static BuildLimit of(Duration timeLimit, Duration spent) {
    return new BuildLimit(timeLimit, LEAST, spent);
  }

  /** The CPU time that the scenario has taken so far. */
  public Duration spent() {
    return spent;
  }

  /**
   * What the work reads of the named file.
   *
   * @throws Refusal if the time runs out, as there are then no rows to report on
   */
  public <T> T read(String file, Supplier<T> work) {
    return run(1, work, file + ": the time limit came while it was being read; raise --time-limit");
  }

  /**
   * What the work builds for so many points of the named scenario.
   *
   * @throws Refusal if the time runs out, as there are then no rows to report on
   */
  public <T> T build(String scenario, int points, Supplier<T> work) {
    return run(
        points,
        work,
        scenario
            + ": the time limit came while its model was being built; raise --time-limit, or give"
            + " it fewer paths or demands");
  }

  private <T> T run(int points, Supplier<T> work, String late) {
    Duration all = perPoint.multipliedBy(points);
    Duration left = (all.compareTo(least) > 0 ? all : least).minus(spent);
    AtomicLong nanos = new AtomicLong();
    T result =
        TimeBox.run(FOREVER, left, () -> CpuClock.measured(work, nanos::set))
            .orElseThrow(() -> new Refusal(late));
    spent = spent.plusNanos(nanos.get());
    return result;
  }
}
