package org.ribsim.driver.spark;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;
import org.ribsim.analysis.estimation.Ratio;
import org.ribsim.analysis.jackknife.SqlJackknife;
import org.ribsim.analysis.jackknife.TermSums;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.result.PointResult;
import org.ribsim.driver.spark.Workload.PointJob;
import org.ribsim.driver.store.PointKey;
import org.ribsim.driver.store.SimulatedPoints;
import org.ribsim.driver.store.Store;
import org.ribsim.driver.store.StoredPoint;
import org.ribsim.driver.study.Settings;

/**
 * Turns snapshots into results. A batch at a time, and while the next tasks run, it puts them
 * through the SQL jackknife and commits them to the store.
 */
final class ResultCollector implements AutoCloseable {
  private static final long BATCH_BYTES = 16 << 20;
  private static final long PARTITION_BYTES = 2 << 20;

  /** The jackknife is a small part of the work, and in a single partition it needs no shuffle. */
  private static final int CORES_PER_PARTITION = 4;

  private static final long SHORTEST_INTERVAL_MILLIS = 3_000;
  private static final long LONGEST_INTERVAL_MILLIS = 60_000;

  private final Cluster cluster;
  private final Workload workload;
  private final List<PointJob> jobs;
  private final Settings settings;
  private final @Nullable Store store;
  private final List<SimulatedPoints> stored = new ArrayList<>();
  private final Map<Integer, Results.PointReport> outcomes = new ConcurrentSkipListMap<>();
  private final Map<Integer, Results.FailedPoint> failures = new TreeMap<>();
  private final Map<Integer, PointSnapshot> batch = new LinkedHashMap<>();
  private final ExecutorService background = Executors.newSingleThreadExecutor();
  private final long start = System.currentTimeMillis();
  private CompletableFuture<Void> previous = CompletableFuture.completedFuture(null);
  private long batchBytes;
  private long nextCommit = start + SHORTEST_INTERVAL_MILLIS;
  private int resumed;

  ResultCollector(Cluster cluster, Workload workload, @Nullable Store store) {
    this.cluster = cluster;
    this.store = store;
    this.workload = workload;
    jobs = workload.jobs();
    settings = workload.settings();
    if (store != null) {
      stored.addAll(store.simulate(workload.studies(), settings));
      for (PointJob job : jobs) {
        stored
            .get(job.study())
            .completed(job.index())
            .ifPresent(
                rows ->
                    outcomes.put(job.id(), new Results.PointReport(rows, List.of(), List.of())));
      }
    }
  }

  /** How many points had stored work that a revised method has made void. */
  int outdated() {
    return stored.stream().mapToInt(SimulatedPoints::outdated).sum();
  }

  /** The jobs that the store does not answer. */
  List<PointJob> open() {
    return jobs.stream().filter(job -> !outcomes.containsKey(job.id())).toList();
  }

  /** The job's point, with any blocks that the store has of it. */
  ActivePoint activate(PointJob job) {
    PointKey key = store == null ? null : stored.get(job.study()).key(job.index());
    byte[] blocks = store == null ? null : stored.get(job.study()).blocks(job.index()).orElse(null);
    resumed += blocks == null ? 0 : 1;
    return new ActivePoint(job.id(), workload.goal(job), settings.timeLeft(), key, blocks);
  }

  /** How many points went on from stored blocks. */
  int resumed() {
    return resumed;
  }

  /** Takes a point's latest state, in place of any earlier one. */
  void add(PointSnapshot snapshot) {
    batch.put(snapshot.id(), snapshot);
    batchBytes += snapshot.size();
  }

  /**
   * Answers with the stored rows, for a point whose time ran out before its blocks were taken up.
   */
  void keepAsStored(int id) {
    PointJob job = jobs.get(id);
    PointResult rows = stored.get(job.study()).unfinished(job.index());
    String note = "the time limit ended the planning, so the rows are as they were stored";
    outcomes.put(id, new Results.PointReport(rows, List.of(note), List.of()));
  }

  void fail(int id, Fault fault) {
    failures.put(id, new Results.FailedPoint(jobs.get(id).scenario(), jobs.get(id).label(), fault));
  }

  /** Whether it is time to save unfinished points too. */
  boolean commitDue() {
    return store != null && previous.isDone() && System.currentTimeMillis() >= nextCommit;
  }

  /** Hands on the batch if it is large or a commit is due. */
  void tick() {
    if (batchBytes >= BATCH_BYTES || commitDue()) {
      flush();
    }
  }

  /** Waits until all that was added is stored. */
  Results finish(boolean interrupted) {
    flush();
    awaitPrevious();
    failures.keySet().forEach(outcomes::remove);
    return new Results(List.copyOf(outcomes.values()), List.copyOf(failures.values()), interrupted);
  }

  private void flush() {
    if (batch.isEmpty()) {
      return;
    }
    awaitPrevious();
    List<PointSnapshot> snapshots = List.copyOf(batch.values());
    batch.clear();
    batchBytes = 0;
    previous = CompletableFuture.runAsync(() -> complete(snapshots), background);
    // A crash loses at most about a twentieth of the work, and a long run commits seldom.
    long now = System.currentTimeMillis();
    long interval = Math.max(SHORTEST_INTERVAL_MILLIS, (now - start) / 20);
    nextCommit = now + Math.min(interval, LONGEST_INTERVAL_MILLIS);
  }

  /** Does not heed interrupts, so that Ctrl-C never cuts a commit short. */
  private void awaitPrevious() {
    try {
      previous.join();
    } catch (CompletionException e) {
      throw SparkFailure.unwrap(e);
    }
  }

  private void complete(List<PointSnapshot> snapshots) {
    Map<SqlJackknife.RowKey, Ratio> ratios = jackknife(snapshots);
    Map<Integer, List<StoredPoint>> byStudy = new HashMap<>();
    for (PointSnapshot snapshot : snapshots) {
      PointJob job = jobs.get(snapshot.id());
      PointResult result =
          new PointResult(
              job.scenario(),
              job.label(),
              snapshot.findings().stream().map(row -> reported(job, row, ratios)).toList(),
              snapshot.events(),
              snapshot.cpuSeconds(),
              job.seed());
      outcomes.put(job.id(), new Results.PointReport(result, snapshot.notes(), snapshot.tuning()));
      if (store != null) {
        byStudy
            .computeIfAbsent(job.study(), study -> new ArrayList<>())
            .add(
                new StoredPoint(
                    job.index(),
                    result,
                    snapshot.complete(),
                    snapshot.methods(),
                    snapshot.history(),
                    snapshot.tuning(),
                    snapshot.blocks()));
      }
    }
    if (store != null) {
      byStudy.forEach((study, points) -> stored.get(study).put(points));
      store.commit();
    }
  }

  private Map<SqlJackknife.RowKey, Ratio> jackknife(Collection<PointSnapshot> snapshots) {
    List<Serialized<List<TermSums>>> terms = snapshots.stream().map(PointSnapshot::terms).toList();
    long bytes = terms.stream().mapToLong(Serialized::size).sum();
    int most = Math.min(terms.size(), 1 + (cluster.cores() - 1) / CORES_PER_PARTITION);
    int partitions = (int) Math.min(most, 1 + bytes / PARTITION_BYTES);
    if (snapshots.stream()
        .flatMap(s -> s.findings().stream())
        .allMatch(f -> f.estimate() == null)) {
      // A run that the time limit left without estimates need not wait for Spark's SQL to start.
      return Map.of();
    }
    return cluster
        .jackknife()
        .ratios(cluster.context().parallelize(terms, partitions).flatMap(t -> t.copy().iterator()));
  }

  /** The finding with the SQL jackknife's figures in place of those that it shows. */
  private static Finding reported(
      PointJob job, Finding plain, Map<SqlJackknife.RowKey, Ratio> ratios) {
    Ratio ratio =
        ratios.get(new SqlJackknife.RowKey(job.id(), plain.row().target(), plain.row().measure()));
    if (ratio == null || plain.estimate() == null || Long.valueOf(0).equals(plain.samples())) {
      return plain;
    }
    return plain.withFigures(Math.exp(ratio.logEstimate()), ratio.relativeError());
  }

  /** Lets a commit under way end, since the caller is about to give up the store's lock. */
  @Override
  public void close() {
    previous.exceptionally(reportedElsewhere -> null).join();
    background.shutdown();
  }
}
