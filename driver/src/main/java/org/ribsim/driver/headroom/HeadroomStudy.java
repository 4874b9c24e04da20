package org.ribsim.driver.headroom;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.ribsim.analysis.headroom.Headroom;
import org.ribsim.analysis.headroom.HeadroomGoal;
import org.ribsim.analysis.optimize.search.Workers;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.result.PointResult;
import org.ribsim.analysis.selection.Selector;
import org.ribsim.driver.output.Progress;
import org.ribsim.driver.scenario.Point;
import org.ribsim.driver.scenario.Points;
import org.ribsim.driver.scenario.Scenario;
import org.ribsim.driver.spark.Cluster;
import org.ribsim.driver.spark.Interrupted;
import org.ribsim.driver.spark.SparkWorkers;
import org.ribsim.driver.store.Store;
import org.ribsim.driver.study.Settings;
import org.ribsim.driver.study.Study;
import org.ribsim.driver.study.Targets;
import org.ribsim.driver.text.Decimals;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.Refusal;
import org.ribsim.kernel.random.StreamKey;
import org.ribsim.kernel.sampling.Deadline;

/** The headroom of each point of a scenario. */
public final class HeadroomStudy {
  private static final String KEY = Headroom.ROW.measure();
  private static final List<String> USUAL_MEASURES = List.of("blocking", "loss");

  private record HeadroomPoint(Point point, HeadroomGoal goal) {}

  private final Study study;
  private final double blocking;
  private final Settings settings;
  private final List<HeadroomPoint> searches = new ArrayList<>();

  /**
   * Checks all that it can before Spark starts.
   *
   * @param study the points of the scenario
   * @param settings whose precision is that of the load factor
   * @throws Refusal if the model has no load factor, or the method cannot serve it
   */
  public HeadroomStudy(Scenario scenario, Study study, double blocking, Settings settings) {
    HeadroomGoal.requireBlocking(blocking);
    this.study = study;
    this.blocking = blocking;
    this.settings = settings;
    if (!scenario.accepts(KEY)) {
      throw new Refusal(
          "%s: a %s has no load_factor; sweep one of its keys with 'ribsim run --sweep'"
              .formatted(study.name(), study.points().get(0).model().kind()));
    }
    Points points = scenario.asking(study.targets().globs()).points(study.overrides());
    Set<String> rejected =
        study.rejected().stream().map(Study.Rejection::point).collect(Collectors.toSet());
    double start =
        points.values(0).containsKey(KEY)
            ? 1
            : scenario.with(study.overrides()).value(KEY).orElse(1);
    for (int index = 0; index < points.size(); index++) {
      if (points.values(index).containsKey(KEY)) {
        throw new Refusal(
            study.name() + ": headroom finds load_factor, so remove it from the sweep");
      }
      if (!rejected.contains(points.label(index))) {
        add(points, index, start);
      }
    }
    if (searches.isEmpty()) {
      throw new Refusal(
          study.name()
              + ": no wanted row has the measure blocking or loss; name one with --measure");
    }
  }

  private void add(Points points, int index, double start) {
    Point point = points.get(index);
    Targets targets = study.targets();
    List<Integer> rows =
        (targets.measures().isEmpty() ? new Targets(targets.globs(), USUAL_MEASURES) : targets)
            .of(point.model()).stream().boxed().toList();
    if (rows.isEmpty()) {
      return;
    }
    String method = settings.methodFor(point);
    Selector.candidates(method, point.model());
    StreamKey streams =
        StreamKey.of(settings.seedFor(point)).child("headroom").child(point.label());
    DoubleFunction<Model> models = load -> points.get(index, Map.of(KEY, load)).model();
    searches.add(
        new HeadroomPoint(
            point,
            new HeadroomGoal(
                models, rows, blocking, start, method, settings.precision(), streams)));
  }

  /**
   * Hands over one result for each point, as far as it gets. The points share the driver's cores,
   * and their long simulations go to the cluster.
   *
   * @throws Interrupted if the calling thread is interrupted
   */
  public void run(
      Cluster cluster, Progress progress, @Nullable Store store, Consumer<PointResult> found) {
    cluster.awaitUp();
    int cores = cluster.session().sparkContext().defaultParallelism();
    Workers spark = new SparkWorkers(cluster);
    Workers shared =
        orders -> {
          if (orders.size() < 2) {
            return Workers.SERIAL.run(orders);
          }
          synchronized (spark) {
            return spark.run(orders);
          }
        };
    ExecutorService pool =
        Executors.newFixedThreadPool(Math.min(cores, Runtime.getRuntime().availableProcessors()));
    List<PointResult> results = new ArrayList<>();
    try {
      List<Future<PointResult>> futures =
          searches.stream().map(search -> pool.submit(() -> find(search, shared))).toList();
      for (Future<PointResult> future : futures) {
        progress.show(
            "%s: %d of %d points done".formatted(study.name(), results.size(), futures.size()),
            Double.NaN);
        results.add(future.get());
      }
    } catch (InterruptedException e) {
      throw new Interrupted();
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RuntimeException cause
          ? cause
          : new IllegalStateException(e.getCause());
    } finally {
      pool.shutdownNow();
      progress.clear();
      results.forEach(found);
      if (store != null && !results.isEmpty()) {
        keep(results, store);
      }
    }
  }

  private PointResult find(HeadroomPoint search, Workers workers) {
    Deadline deadline = Deadline.after(settings.timeLeft());
    Headroom headroom = new Headroom(search.goal(), workers, deadline);
    List<Finding> found = List.of(headroom.find());
    Point point = search.point();
    return new PointResult(
        point.scenario(),
        point.label(),
        found,
        headroom.events(),
        headroom.cpuSeconds(),
        settings.seedFor(point));
  }

  private void keep(List<PointResult> results, Store store) {
    Map<String, String> options =
        Map.of(
            "blocking",
            Decimals.format(blocking),
            "measures",
            String.join(",", study.targets().measures()));
    store.begin("headroom", study, settings, options).putResults(results);
    store.commit();
  }
}
