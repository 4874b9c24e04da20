package org.ribsim.driver.spark;

import java.util.ArrayList;
import java.util.List;

/** Divides work among tasks. */
public final class Partitioning {
  /** The length that tasks should have: short enough for the cores to finish together. */
  private static final double TASK_SECONDS = 0.2;

  private static final int LEAST_TASKS_PER_CORE = 2;

  /** What it costs the driver to launch a task, which it does one at a time. */
  private static final double LAUNCH_SECONDS = 0.00075;

  /** What it costs the driver to decode a result and add it to the sums. */
  private static final double RESULT_SECONDS = 0.00025;

  private Partitioning() {}

  /**
   * The number of tasks for so many seconds of work, which are NaN if not known. If each costs the
   * driver c, work w in n tasks takes about w/n + n·c, so more than √(w/c) would only keep it busy.
   *
   * @param taskCores how many of them Spark launches as one, on the {@link TaskThreads}
   */
  public static int tasks(double seconds, int cores, int taskCores) {
    if (!(seconds > 0)) {
      return LEAST_TASKS_PER_CORE * cores;
    }
    double waves = Math.max(LEAST_TASKS_PER_CORE, Math.ceil(seconds / TASK_SECONDS / cores));
    double worthwhile =
        Math.ceil(Math.sqrt(seconds / (LAUNCH_SECONDS / taskCores + RESULT_SECONDS)));
    return (int)
        (worthwhile < cores ? worthwhile : cores * Math.min(waves, Math.floor(worthwhile / cores)));
  }

  /** Whether the driver could not keep so many cores busy with a task for each. */
  public static boolean needsWideTasks(int cores) {
    return cores * (LAUNCH_SECONDS + RESULT_SECONDS) > TASK_SECONDS;
  }

  /** Where a part starts, among consecutive parts whose sizes differ by one at most. */
  public static int start(int size, int parts, int part) {
    return (int) ((long) size * part / parts);
  }

  /** Such parts of a list, each of them serializable. */
  static <T> List<List<T>> split(List<T> items, int parts) {
    List<List<T>> shares = new ArrayList<>();
    for (int part = 0; part < parts; part++) {
      int from = start(items.size(), parts, part);
      shares.add(new ArrayList<>(items.subList(from, start(items.size(), parts, part + 1))));
    }
    return shares;
  }
}
