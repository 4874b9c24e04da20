package org.ribsim.driver.comparison;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ribsim.analysis.comparison.Comparison;
import org.ribsim.analysis.comparison.MethodScore;
import org.ribsim.analysis.result.PointResult;
import org.ribsim.driver.output.Progress;
import org.ribsim.driver.spark.Interrupted;
import org.ribsim.driver.spark.Results;
import org.ribsim.driver.spark.Runner;
import org.ribsim.driver.spark.Workload;
import org.ribsim.driver.store.Store;
import org.ribsim.driver.store.StoredRun;
import org.ribsim.driver.study.Settings;
import org.ribsim.driver.study.Study;
import org.ribsim.kernel.model.Refusal;

/** Some methods on the points of one study, checked before Spark starts. */
public final class Contest {
  /** Enough to measure the speed of {@code mc} when it is not one of the methods. */
  private static final Duration BASELINE_TIME = Duration.ofSeconds(5);

  /**
   * The standings, with each method's own results for its notes and messages.
   *
   * @param interrupted whether the contest was stopped, so that it has only the finished methods
   */
  public record ContestResult(
      List<MethodScore> standings, Map<String, Results> byMethod, boolean interrupted) {}

  private final Study study;
  private final Settings settings;
  private final Map<String, Workload> workloads = new LinkedHashMap<>();

  /**
   * Checks every method on every point.
   *
   * @throws Refusal if a name is empty, repeated or unknown, or a method refuses a point
   */
  public Contest(Study study, List<String> methods, Settings settings) {
    this.study = study;
    this.settings = settings;
    for (String given : methods) {
      String method = given.strip();
      if (workloads.containsKey(method)) {
        throw new Refusal("--method names " + method + " twice; name each method once");
      }
      workloads.put(method, new Workload(List.of(study), settings.withMethod(method)).whole());
    }
    if (workloads.isEmpty()) {
      throw new Refusal("--method names no method; give a list such as guided,mc");
    }
  }

  /** Runs the methods in turn. With a store, each is a run of its own that can resume. */
  public ContestResult run(Runner runner, Progress progress, @Nullable Store store) {
    Map<String, Results> byMethod = new LinkedHashMap<>();
    Map<String, List<PointResult>> points = new LinkedHashMap<>();
    Map<String, StoredRun> runs = new LinkedHashMap<>();
    Map<String, String> options = Map.of("methods", String.join(",", workloads.keySet()));
    List<PointResult> baseline;
    boolean interrupted = false;
    try {
      workloads.forEach(
          (method, workload) -> {
            progress.say("running " + method);
            if (store != null) {
              runs.put(method, store.begin("compare", study, settings.withMethod(method), options));
            }
            Results results = runner.run(workload, store).whole();
            byMethod.put(method, results);
            points.put(method, results.points());
          });
      List<PointResult> own = points.get(Comparison.BASELINE);
      baseline = own != null ? own : briefBaseline(runner, progress);
    } catch (Interrupted e) {
      interrupted = true;
      baseline = points.getOrDefault(Comparison.BASELINE, List.of());
    }
    List<MethodScore> standings = Comparison.of(points, baseline);
    if (store != null && !interrupted) {
      runs.forEach(
          (method, run) ->
              run.put(
                  "comparison",
                  ComparisonTable.of(
                      standings.stream().filter(row -> row.requested().equals(method)).toList())));
      store.commit();
    }
    return new ContestResult(standings, byMethod, interrupted);
  }

  private List<PointResult> briefBaseline(Runner runner, Progress progress) {
    Duration limit =
        settings.timeLimit().compareTo(BASELINE_TIME) < 0 ? settings.timeLimit() : BASELINE_TIME;
    Workload workload;
    try {
      workload =
          new Workload(
              List.of(study), settings.withMethod(Comparison.BASELINE).withTimeLimit(limit));
    } catch (Refusal refusal) {
      progress.say("there is no gain to show, because " + refusal.getMessage());
      return List.of();
    }
    progress.say("running mc briefly, for the gain");
    return runner.run(workload, null).whole().points();
  }
}
