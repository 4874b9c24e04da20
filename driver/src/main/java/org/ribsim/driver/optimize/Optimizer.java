package org.ribsim.driver.optimize;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.codec.digest.DigestUtils;
import org.jspecify.annotations.Nullable;
import org.ribsim.analysis.optimize.Strategy;
import org.ribsim.analysis.optimize.rsis.ResponseSurface;
import org.ribsim.analysis.optimize.search.Answer;
import org.ribsim.analysis.optimize.search.LossTarget;
import org.ribsim.analysis.optimize.search.Options;
import org.ribsim.analysis.optimize.search.Search;
import org.ribsim.analysis.result.PointResult;
import org.ribsim.analysis.selection.Selector;
import org.ribsim.driver.output.Progress;
import org.ribsim.driver.scenario.Point;
import org.ribsim.driver.spark.Cluster;
import org.ribsim.driver.spark.Interrupted;
import org.ribsim.driver.spark.Runner;
import org.ribsim.driver.spark.SparkWorkers;
import org.ribsim.driver.spark.Workload;
import org.ribsim.driver.store.Store;
import org.ribsim.driver.study.Settings;
import org.ribsim.driver.study.Study;
import org.ribsim.kernel.sampling.Deadline;

/** Runs a search on Spark, keeps it in a store, and evaluates its answer afresh. */
public final class Optimizer {
  /** The share of the time limit that is kept for evaluating the answer. */
  private static final double RESERVE = 0.2;

  private final Task task;
  private final Strategy strategy;
  private final Settings settings;
  private final Options options;

  /**
   * Checks, before Spark starts, that the simulation method serves the model.
   *
   * @param settings whose time limit covers the search and the evaluation together
   */
  public Optimizer(Task task, Strategy strategy, Settings settings, int fresh, double confidence) {
    this.task = task;
    this.strategy = strategy;
    this.settings = settings;
    String method = settings.methodFor(task.start());
    Selector.candidates(method, task.start().model());
    options =
        new Options(
            method, settings.precision(), fresh, confidence, settings.seedFor(task.start()));
  }

  /**
   * Searches, going on from what the store has.
   *
   * @throws Interrupted after storing what was done
   */
  public Optimum run(Cluster cluster, Progress progress, @Nullable Store store) {
    SearchTables tables = store == null ? null : open(store);
    Map<String, double[]> journal = tables == null ? new LinkedHashMap<>() : tables.journal();
    cluster.awaitUp();
    long limit = settings.timeLeft().toMillis();
    long end = System.currentTimeMillis() + limit;
    long reserve = (long) Math.ceil(RESERVE * (double) limit);
    List<ResponseSurface> surfaces = new ArrayList<>();
    Search search =
        new Search(
            task.problem(),
            options,
            new SparkWorkers(cluster),
            new Deadline(end - reserve),
            journal,
            current -> {
              progress.show(state(current), Double.NaN);
              if (tables != null && !Thread.currentThread().isInterrupted()) {
                tables.tick(current, surfaces);
              }
            });
    Optimum optimum = null;
    try {
      Answer answer = strategy.run(search, surfaces::add);
      if (Thread.interrupted()) {
        throw new Interrupted();
      }
      if (search.recalled() > 0) {
        progress.say("resumed: %d simulations came from %s".formatted(search.recalled(), store));
      }
      if (tables != null) {
        tables.commit(search, surfaces, null);
      }
      long until = Math.max(end, System.currentTimeMillis() + reserve);
      Map<String, PointResult> rows = evaluate(answer, until, new Runner(cluster, progress), store);
      optimum = Optimum.of(strategy.label(), search, answer, rows);
      return optimum;
    } finally {
      progress.clear();
      if (tables != null) {
        tables.commit(search, surfaces, optimum);
      }
    }
  }

  private SearchTables open(Store store) {
    Map<String, String> flags =
        Map.of(
            "method", strategy.label(),
            "fresh",
                options.fresh() == Options.ALL_FRESH ? "all" : Integer.toString(options.fresh()),
            "confidence", Double.toString(options.confidence()),
            "problem", DigestUtils.sha256Hex(task.section().fingerprint()));
    SearchTables tables =
        new SearchTables(task, store, store.begin("optimize", task.study(), settings, flags));
    store.commit();
    return tables;
  }

  /**
   * By failure: the targets that it harms most; and last, all rows of the intact network. A failure
   * may take twice its rows' share of the time that is left, and at most half.
   */
  private Map<String, PointResult> evaluate(
      Answer answer, long until, Runner runner, @Nullable Store store) {
    Map<String, List<String>> harmed = new HashMap<>();
    answer
        .worstFailures()
        .forEach(
            (target, link) ->
                harmed.computeIfAbsent(link, absent -> new ArrayList<>()).add(target));
    harmed.values().forEach(targets -> targets.removeAll(answer.slack()));
    harmed.values().removeIf(List::isEmpty);
    Map<String, PointResult> rows = new LinkedHashMap<>();
    double waiting = 2.0 * answer.worstFailures().size();
    for (String failure : task.problem().failures()) {
      List<String> targets = harmed.get(failure);
      if (targets != null) {
        double share = Math.min(0.5, 2 * targets.size() / waiting);
        Study study = task.studyOf(answer.choice(), failure, targets);
        rows.put(failure, evaluate(study, timeLeft(until, share), runner, store));
        waiting -= targets.size();
      }
    }
    rows.put(LossTarget.INTACT, evaluate(task.studyOf(answer), timeLeft(until, 1), runner, store));
    return rows;
  }

  private static Duration timeLeft(long until, double share) {
    return Duration.ofMillis(
        Math.max(1, (long) (share * (double) (until - System.currentTimeMillis()))));
  }

  /** An ordinary run. Its streams come from the point's label, so none was used in the search. */
  private PointResult evaluate(Study study, Duration limit, Runner runner, @Nullable Store store) {
    Point point = study.points().get(0);
    Workload workload = new Workload(List.of(study), settings.withTimeLimit(limit));
    return runner.run(workload, store).whole().points().stream()
        .findFirst()
        .orElse(new PointResult(point.scenario(), point.label(), List.of(), 0L, 0, options.seed()));
  }

  private static String state(Search search) {
    return String.format(
        Locale.ROOT,
        "step %d, %s: %d points so far, the factors now cost %.6g",
        search.step(),
        search.phase(),
        search.path().size(),
        search.problem().outlay(search.incumbent()));
  }
}
