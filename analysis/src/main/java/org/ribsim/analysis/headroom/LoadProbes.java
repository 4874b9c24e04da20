package org.ribsim.analysis.headroom;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.ribsim.analysis.headroom.LoadProbe.Purpose;
import org.ribsim.analysis.optimize.search.Job;
import org.ribsim.analysis.optimize.search.Workers;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.Refusal;
import org.ribsim.kernel.sampling.Deadline;

/** Runs the simulations of one search, each on streams of its own, and adds up their costs. */
final class LoadProbes {
  /** No replica is coarser than this, where stopping on the error would bias it. */
  static final double ROUGH = 0.05;

  private static final double REPLICA_EVENTS = 2e7;
  private static final int MOST_REPLICAS = 1024;

  /** The levels of some rows at the load factor exp(u), and the events that they took. */
  record Probed(
      double u, List<Integer> rows, List<RowLevel> levels, double precision, double events) {
    RowLevel level(int row) {
      return levels.get(Collections.binarySearch(rows, row));
    }

    int worstRow() {
      return Collections.max(rows, Comparator.comparingDouble(row -> level(row).log()));
    }

    RowLevel worst() {
      return level(worstRow());
    }
  }

  /** Thrown when the deadline has ended a simulation. */
  static final class OutOfTime extends RuntimeException {}

  private final HeadroomGoal goal;
  private final Workers workers;
  private final Deadline deadline;
  private int started;
  private long events;
  private double cpuSeconds;

  LoadProbes(HeadroomGoal goal, Workers workers, Deadline deadline) {
    this.goal = goal;
    this.workers = workers;
    this.deadline = deadline;
  }

  /** Whether the model has such a load. A switch, for one, has none above 1. */
  boolean exists(double u) {
    try {
      return !goal.models().apply(Math.exp(u)).rows().isEmpty();
    } catch (Refusal refusal) {
      return false;
    }
  }

  /** A rough look at the worst row, which may fail to see it. */
  Probed locate(double u, double precision, double mostEvents) {
    return run(u, goal.rows(), Purpose.LOCATE, precision, (long) mostEvents, 1);
  }

  Probed screen(double u, double precision) {
    return run(u, goal.rows(), Purpose.SCREEN, precision, Long.MAX_VALUE, 1);
  }

  /** Measures rows. An earlier look nearby tells if the work is worth cutting into replicas. */
  Probed measure(double u, List<Integer> rows, double precision, Probed nearby) {
    double forecast = nearby.events() * Math.pow(nearby.precision() / precision, 2);
    double most = Math.min(MOST_REPLICAS, Math.pow(ROUGH / precision, 2));
    int replicas = (int) Math.max(1, Math.min(most, forecast / REPLICA_EVENTS));
    return run(u, rows, Purpose.MEASURE, precision, Long.MAX_VALUE, replicas);
  }

  private Probed run(
      double u,
      List<Integer> rows,
      Purpose purpose,
      double precision,
      long mostEvents,
      int replicas) {
    Model model = goal.models().apply(Math.exp(u));
    Job job =
        new LoadProbe(
            model,
            rows,
            goal.method(),
            purpose,
            precision * Math.sqrt(replicas),
            goal.blocking(),
            mostEvents);
    List<Job.Order> orders = new ArrayList<>();
    while (orders.size() < replicas) {
      orders.add(new Job.Order(job, goal.streams().child(started++), deadline));
    }
    long before = events;
    List<double[]> yields = workers.run(orders).stream().map(this::collect).toList();
    List<RowLevel> levels = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      int at = 2 + RowLevel.SIZE * i;
      levels.add(
          RowLevel.mean(yields.stream().map(numbers -> RowLevel.read(numbers, at)).toList()));
    }
    return new Probed(u, rows, levels, precision, (double) (events - before));
  }

  private double[] collect(Job.Receipt receipt) {
    Refusal refusal = receipt.refusal();
    if (refusal != null) {
      throw refusal;
    }
    Job.Yield result = receipt.result();
    if (result == null) {
      throw new OutOfTime();
    }
    events += (long) result.numbers()[0];
    cpuSeconds += result.numbers()[1];
    return result.numbers();
  }

  long events() {
    return events;
  }

  double cpuSeconds() {
    return cpuSeconds;
  }
}
