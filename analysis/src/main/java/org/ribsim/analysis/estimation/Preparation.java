package org.ribsim.analysis.estimation;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.ribsim.kernel.Methods;
import org.ribsim.kernel.sampling.Deadline;
import org.ribsim.kernel.sampling.Parallel;
import org.ribsim.kernel.sampling.Planning;
import org.ribsim.kernel.sampling.Sampler;
import org.ribsim.kernel.sampling.TuningTable;

/** A point's work outside its blocks: plans and pilots, with what they cost, learnt and noted. */
final class Preparation implements Serializable {
  private static final long serialVersionUID = 1L;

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

  /**
   * Plans a method for some rows.
   *
   * @param ledger the name that its work is stored under. Unless that is the method's own, this is
   *     a cross-check: it has other streams, learns apart, and keeps its notes to itself.
   */
  Sampler plan(String method, String ledger, int[] rows, Parallel parallel, Deadline deadline) {
    BitSet wanted = new BitSet();
    Arrays.stream(rows).forEach(wanted::set);
    Planning planning =
        new Planning(
            goal.streams().child("plan").child(ledger),
            wanted,
            goal.precision(),
            parallel,
            deadline);
    String prefix = ledger.equals(method) ? "" : ledger + ": ";
    learned.forEach(
        (name, numbers) -> {
          if (name.startsWith(prefix)) {
            planning.recall(Map.of(name.substring(prefix.length()), numbers));
          }
        });
    WarmUpForecast warmUp = new WarmUpForecast();
    planning.watchWarmUps(warmUp);
    long start = CpuClock.nanos();
    try {
      deadline.check();
      return Methods.accepted(method, goal.model()).plan(goal.model(), planning);
    } catch (Deadline.Passed passed) {
      warmUpLeft = Math.max(warmUpLeft, warmUp.secondsLeft());
      throw passed;
    } finally {
      cpuNanos += CpuClock.nanos() - start + planning.remoteCpuNanos();
      events += planning.events();
      planning.learned().forEach((name, numbers) -> learned.put(prefix + name, numbers));
      if (prefix.isEmpty()) {
        notes.addAll(planning.notes());
        tables.addAll(planning.tables());
      }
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
