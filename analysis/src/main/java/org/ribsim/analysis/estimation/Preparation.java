package org.ribsim.analysis.estimation;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ribsim.analysis.solver.TimeBox;
import org.ribsim.kernel.Methods;
import org.ribsim.kernel.method.Method;
import org.ribsim.kernel.sampling.Deadline;
import org.ribsim.kernel.sampling.Parallel;
import org.ribsim.kernel.sampling.Planning;
import org.ribsim.kernel.sampling.Sampler;
import org.ribsim.kernel.sampling.TuningTable;

/** A point's work outside its blocks: plans and pilots, with what they cost, learnt and noted. */
final class Preparation implements Serializable {
  /**
   * Ends the name of a method's batches: a hash of all its rows, then each batch's size and rows.
   */
  private static final String BATCHES = " batches";

  private final Goal goal;
  private final List<String> notes = new ArrayList<>();
  private final List<TuningTable> tables = new ArrayList<>();
  private final Map<String, double[]> learned = new TreeMap<>();
  private long events;
  private long cpuNanos;
  private double warmUpLeft;

  Preparation(Goal goal) {
    this.goal = goal;
  }

  /** Plans a method for some rows. A cross-check learns apart, and keeps its notes to itself. */
  Sampler plan(LedgerName ledger, int[] rows, Parallel parallel, Deadline deadline) {
    return prepare(
        ledger,
        rows,
        parallel,
        deadline,
        (method, planning) -> method.plan(goal.model(), planning));
  }

  /** The batches of the rows that the method would have wait. They are kept for a resume. */
  List<int[]> laterBatches(String name, int[] rows, Parallel parallel, Deadline deadline) {
    double[] stored = learned.get(name + BATCHES);
    if (stored == null || stored[0] != Arrays.hashCode(rows)) {
      List<int[]> batches =
          prepare(
              new LedgerName(name),
              rows,
              parallel,
              deadline,
              (method, planning) -> method.laterBatches(goal.model(), planning));
      learned.remove(name + BATCHES);
      if (!batches.isEmpty()) {
        DoubleStream.Builder numbers = DoubleStream.builder().add(Arrays.hashCode(rows));
        for (int[] batch : batches) {
          IntStream.concat(IntStream.of(batch.length), IntStream.of(batch).sorted())
              .forEach(numbers::add);
        }
        learned.put(name + BATCHES, numbers.build().toArray());
      }
    }
    return laterBatches(name);
  }

  /** The later batches that were last found for the method, in this run or in the stored one. */
  List<int[]> laterBatches(String name) {
    double[] numbers = learned.getOrDefault(name + BATCHES, new double[1]);
    List<int[]> batches = new ArrayList<>();
    for (int at = 1; at < numbers.length; at += 1 + (int) numbers[at]) {
      batches.add(
          Arrays.stream(numbers, at + 1, at + 1 + (int) numbers[at])
              .mapToInt(row -> (int) row)
              .toArray());
    }
    return batches;
  }

  private <T> T prepare(
      LedgerName ledger,
      int[] rows,
      Parallel parallel,
      Deadline deadline,
      BiFunction<Method, Planning, T> work) {
    BitSet wanted = new BitSet();
    Arrays.stream(rows).forEach(wanted::set);
    Planning planning =
        new Planning(
            goal.streams().child("plan").child(ledger.text()),
            wanted,
            goal.precision(),
            parallel,
            deadline);
    if (ledger.isCheck()) {
      planning.forCheck();
    }
    String prefix = ledger.isCheck() ? ledger.text() + ": " : "";
    learned.forEach(
        (name, numbers) -> {
          if (name.startsWith(prefix)) {
            planning.recall(Map.of(name.substring(prefix.length()), numbers));
          }
        });
    WarmUpForecast warmUp = new WarmUpForecast();
    planning.watchWarmUps(warmUp);
    AtomicReference<@Nullable Double> leftAtEnd = new AtomicReference<>();
    try {
      return timed(
          deadline,
          () -> {
            try {
              return work.apply(Methods.accepted(ledger.method(), goal.model()), planning);
            } finally {
              // The forecast reads this thread's clock.
              leftAtEnd.set(warmUp.secondsLeft());
            }
          });
    } finally {
      // A plan that was abandoned may still be writing, so nothing is taken from it.
      Double left = leftAtEnd.get();
      if (left != null) {
        warmUpLeft = Math.max(warmUpLeft, deadline.hasPassed() ? left : 0);
        takeOver(planning, prefix);
      }
    }
  }

  private void takeOver(Planning planning, String prefix) {
    cpuNanos += planning.remoteCpuNanos();
    events += planning.events();
    planning.learned().forEach((name, numbers) -> learned.put(prefix + name, numbers));
    if (prefix.isEmpty()) {
      notes.addAll(planning.notes());
      tables.addAll(planning.tables());
    }
  }

  /** Holds the work to the deadline, and counts its CPU time; its wall time, if it is abandoned. */
  <T> T timed(Deadline deadline, Supplier<T> work) {
    AtomicLong used = new AtomicLong(-1);
    long start = System.nanoTime();
    try {
      return TimeBox.until(deadline, () -> CpuClock.measured(work, used::set));
    } finally {
      cpuNanos += used.get() < 0 ? System.nanoTime() - start : used.get();
    }
  }

  /** The events that a planned method would need for the rows, by a pilot. */
  double forecast(String method, Sampler sampler, int[] rows, Deadline deadline) {
    long start = CpuClock.nanos();
    Pilot pilot =
        Pilot.run(sampler, goal, rows, goal.streams().child("pilot").child(method), deadline);
    cpuNanos += CpuClock.nanos() - start;
    events += pilot.events();
    return pilot.forecast();
  }

  /** Takes up what a stored run had learnt, so that planning need not learn it again. */
  void recall(Checkpoint stored) {
    learned.putAll(stored.learned());
  }

  /** Counts the stored run's costs, in place of those of planning its methods again. */
  void restoreCosts(Checkpoint stored) {
    events = stored.planningEvents();
    cpuNanos = stored.planningCpuNanos();
  }

  Checkpoint checkpoint(List<Ledger> ledgers) {
    return new Checkpoint(ledgers, events, cpuNanos, new TreeMap<>(learned));
  }

  void note(String line) {
    notes.add(line);
  }

  List<String> notes() {
    return List.copyOf(notes);
  }

  List<TuningTable> tables() {
    return List.copyOf(tables);
  }

  long events() {
    return events;
  }

  /** The CPU seconds that a warm-up still needed when the time limit ended it; otherwise 0. */
  double warmUpLeft() {
    return warmUpLeft;
  }

  long cpuNanos() {
    return cpuNanos;
  }
}
