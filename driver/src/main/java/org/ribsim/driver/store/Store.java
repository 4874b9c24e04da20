package org.ribsim.driver.store;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;
import org.ribsim.driver.study.Settings;
import org.ribsim.driver.study.Study;
import org.ribsim.kernel.model.Refusal;

/**
 * A directory of Parquet tables, open for writing. {@link #begin} a run, put tables in it, and
 * {@link #commit}, from one thread at a time. Nothing here needs Spark. {@link CommitLog} says how
 * a commit survives a crash.
 */
public final class Store implements AutoCloseable {
  static final String RUN = "run";

  private final Directory directory;
  private final TableWriter writer;
  private final RunCatalog catalog;
  private final List<String> commandLine;
  private final Map<String, StoredRun> begun = new HashMap<>();

  /** By scenario, the latest run of a command that does more than simulate. */
  private final Map<List<String>, StoredRun> underWay = new HashMap<>();

  private Store(Directory directory, TableWriter writer, List<String> commandLine)
      throws IOException {
    this.directory = directory;
    this.writer = writer;
    this.commandLine = List.copyOf(commandLine);
    // Asked again under the lock, since another writer may have come and gone meanwhile.
    StoreFormat.DirectoryState state = StoreFormat.of(directory);
    if (state == StoreFormat.DirectoryState.OLDER) {
      FormatOne.migrate(directory, writer);
    }
    if (state != StoreFormat.DirectoryState.CURRENT) {
      StoreFormat.mark(directory, StoreFormat.DirectoryState.CURRENT);
    }
    catalog = new RunCatalog(writer);
  }

  /**
   * Opens or creates a store, at a directory or Hadoop URI. One of an older format is migrated.
   *
   * @param commandLine the arguments to record with each run
   * @throws Refusal if it cannot be written, has another writer, or has a newer format
   */
  public static Store open(String location, List<String> commandLine) {
    return open(Locations.ofCommand(location), commandLine);
  }

  /** As {@link #open(String, List)}, with the caller's Hadoop settings. */
  public static Store open(String location, Configuration hadoop, List<String> commandLine) {
    return open(Locations.of(location, hadoop), commandLine);
  }

  private static Store open(Directory directory, List<String> commandLine) {
    try {
      StoreFormat.of(Locations.lasting(directory));
      TableWriter writer = new TableWriter(directory);
      try {
        return new Store(directory, writer, commandLine);
      } catch (IOException | RuntimeException e) {
        writer.close();
        throw e;
      }
    } catch (IOException e) {
      throw TableWriter.unwritable(directory, e);
    }
  }

  /**
   * Starts a run, or takes up the stored one that has the same command, points, targets, method,
   * seed and options. The precision and the time limit may differ. The scenario's points that are
   * simulated from now on belong to this run, so begin it first.
   *
   * @param settings absent if nothing is simulated
   * @param options the command's other flags that shape its results, such as a solver's {@code
   *     method}
   */
  public StoredRun begin(
      String command, Study study, @Nullable Settings settings, Map<String, String> options) {
    RunRecord record = new RunRecord(command, study, settings, options);
    List<String> pointIds = record.pointIds();
    String id = record.id(pointIds);
    catalog.put(record.table(id, commandLine).lines().get(0));
    StoredRun run =
        begun.computeIfAbsent(id, absent -> new StoredRun(writer, catalog, record, id, pointIds));
    if (!command.equals(RUN)) {
      underWay.put(scenario(study), run);
    }
    return run;
  }

  /**
   * Takes up each study's points, in the run that was begun for its scenario or else in one of
   * their own. This commits.
   */
  public List<SimulatedPoints> simulate(List<Study> studies, Settings settings) {
    List<SimulatedPoints> points = new ArrayList<>();
    // Files of the same name may share a point, and then both need it.
    Set<String> together = new HashSet<>();
    for (Study study : studies) {
      StoredRun run = underWay.get(scenario(study));
      run = run != null ? run : begin(RUN, study, settings, Map.of());
      points.add(run.simulate(study, settings, Set.copyOf(together)));
      together.add(run.id());
    }
    return points;
  }

  private static List<String> scenario(Study study) {
    return List.of(study.name(), study.text());
  }

  /**
   * Makes all that was put since the last commit visible, at once.
   *
   * @throws Refusal if that fails; earlier commits stay whole
   */
  public void commit() {
    catalog.flush();
    writer.commit();
  }

  /** Gives up the lock. What was not committed is dropped. */
  @Override
  public void close() {
    writer.close();
  }

  @Override
  public String toString() {
    return directory.toString();
  }
}
