package org.ribsim.driver.study;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.function.Supplier;
import org.ribsim.analysis.solver.TimeBox;
import org.ribsim.kernel.model.Refusal;

/**
 * Holds the building of models to the time limit. A file's size bounds its parsing, but a few lines
 * can ask for the 100 shortest paths of 500,000 demands. It counts CPU time, so a busy machine
 * refuses no more than an idle one.
 *
 * @param least what any scenario may take, so that a very short limit still gives rows
 */
public record BuildLimit(Duration perPoint, Duration least) {
  private static final Duration LEAST = Duration.ofSeconds(5);

  public static final BuildLimit NONE = of(ChronoUnit.MILLENNIA.getDuration());

  public static BuildLimit of(Duration timeLimit) {
    return new BuildLimit(timeLimit, LEAST);
  }

  /**
   * What the work builds for so many points of the named scenario.
   *
   * @throws Refusal if the time runs out, as there are then no rows to report on
   */
  public <T> T build(String scenario, int points, Supplier<T> work) {
    Duration all = perPoint.multipliedBy(points);
    return TimeBox.run(
            ChronoUnit.FOREVER.getDuration(), all.compareTo(least) > 0 ? all : least, work)
        .orElseThrow(
            () ->
                new Refusal(
                    scenario
                        + ": the time limit came while its model was being built; raise"
                        + " --time-limit, or give it fewer paths or demands"));
  }
}
