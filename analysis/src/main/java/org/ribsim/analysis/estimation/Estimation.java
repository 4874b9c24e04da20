package org.ribsim.analysis.estimation;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.ribsim.analysis.result.Finding;
import org.ribsim.kernel.Methods;
import org.ribsim.kernel.method.Method;
import org.ribsim.kernel.model.Row;
import org.ribsim.kernel.sampling.Block;
import org.ribsim.kernel.sampling.BlockSums;
import org.ribsim.kernel.sampling.Deadline;
import org.ribsim.kernel.sampling.Parallel;
import org.ribsim.kernel.sampling.Planning;
import org.ribsim.kernel.sampling.Sampler;
import org.ribsim.kernel.sampling.TuningTable;

/**
 * The estimation of one scenario point, as a state machine that does not care where blocks run.
 *
 * <p>Until {@link #finished}, call {@link #plan}, run some {@link #pending} blocks on the {@link
 * #sampler}, and {@link #accept} their sums in order. However the blocks are batched or the object
 * is shipped in between, the result is the same. For {@code auto}, a pilot picks the method, and
 * rows whose diagnostics keep failing move on to the next candidate.
 */
public final class Estimation implements Serializable {
  private static final long serialVersionUID = 1L;

  /** A method forecast to finish within this many events is not worth a rival's pilot. */
  private static final double CHEAP_EVENTS = 2e9;

  private final Goal goal;
  private final List<String> untried = new ArrayList<>();
  private final List<Rounds> attempts = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private final List<TuningTable> tables = new ArrayList<>();
  private final Map<String, double[]> learned = new TreeMap<>();
  private int[] unsettled;
  private long planningEvents;
  private long planningCpuNanos;

  /**
   * Starts without doing any work.
   *
   * @throws org.ribsim.kernel.model.Refusal if the method cannot handle the model
   */
  public Estimation(Goal goal) {
    this.goal = goal;
    Methods.candidates(goal.method(), goal.model()).forEach(method -> untried.add(method.name()));
    unsettled = goal.wanted().stream().toArray();
  }

  /**
   * Plans the stored methods again, and goes on from their blocks. If a plan now divides the work
   * differently, the method starts afresh, since its stored sums would mean something else.
   */
  public static Estimation resume(Goal goal, Checkpoint stored, Parallel parallel) {
    Estimation estimation = new Estimation(goal);
    estimation.learned.putAll(stored.learned());
    for (Ledger ledger : stored.ledgers()) {
      estimation.unsettled = ledger.rows();
      estimation.begin(ledger.method(), estimation.plan(ledger.method(), parallel, Deadline.NEVER));
      if (!estimation.current().fits(ledger)) {
        estimation.notes.add(
            "the stored blocks of %s follow another plan, so it starts afresh"
                .formatted(ledger.method()));
        break;
      }
      estimation.current().restore(ledger);
      estimation.review();
    }
    estimation.planningEvents = stored.planningEvents();
    estimation.planningCpuNanos = stored.planningCpuNanos();
    return estimation;
  }

  /** Estimates on the calling thread, with the plain jackknife. */
  public static List<Finding> locally(Goal goal, Deadline deadline) {
    Estimation estimation = new Estimation(goal);
    estimation.advance(Long.MAX_VALUE, deadline);
    return estimation.findings();
  }

  /** Works on the calling thread until finished, out of time, or past a total of events. */
  public void advance(long events, Deadline deadline) {
    try {
      while (!finished() && events() < events) {
        plan(Parallel.SERIAL, deadline);
        for (Block block : pending(Block.GROUPS)) {
          accept(CpuClock.timed(sampler(), block, deadline));
        }
      }
    } catch (Deadline.Passed passed) {
      notes.add("the time limit ended the run");
    }
  }

  /**
   * Plans a method if one is due; otherwise returns at once.
   *
   * @throws Deadline.Passed if time runs out first
   */
  public void plan(Parallel parallel, Deadline deadline) {
    if (unsettled.length == 0) {
      return;
    }
    String name = untried.get(0);
    Sampler sampler = plan(name, parallel, deadline);
    if (attempts.isEmpty() && untried.size() > 1 && method(name).isOftenOutdone()) {
      double forecast = pilot(name, sampler, deadline);
      if (forecast > CHEAP_EVENTS) {
        Sampler rival = plan(untried.get(1), parallel, deadline);
        if (pilot(untried.get(1), rival, deadline) < forecast) {
          name = untried.get(1);
          sampler = rival;
        }
      }
    }
    if (!attempts.isEmpty()) {
      notes.add(
          "diagnostics rejected %s on %d rows, so auto moved on to %s"
              .formatted(current().method(), unsettled.length, name));
    } else if (goal.method().equals(Methods.AUTO)) {
      notes.add("auto picked " + name);
    }
    begin(name, sampler);
  }

  private Sampler plan(String name, Parallel parallel, Deadline deadline) {
    BitSet rows = new BitSet();
    Arrays.stream(unsettled).forEach(rows::set);
    Planning planning =
        new Planning(
            goal.streams().child("plan").child(name), rows, goal.precision(), parallel, deadline);
    planning.recall(learned);
    long start = CpuClock.nanos();
    try {
      return method(name).plan(goal.model(), planning);
    } finally {
      planningCpuNanos += CpuClock.nanos() - start + planning.remoteCpuNanos();
      planningEvents += planning.events();
      notes.addAll(planning.notes());
      tables.addAll(planning.tables());
      learned.putAll(planning.learned());
    }
  }

  private Method method(String name) {
    return Methods.named(name, goal.model());
  }

  private double pilot(String name, Sampler sampler, Deadline deadline) {
    long start = CpuClock.nanos();
    Pilot pilot = Pilot.run(sampler, goal, goal.streams().child("pilot").child(name), deadline);
    planningCpuNanos += CpuClock.nanos() - start;
    planningEvents += pilot.events();
    return pilot.forecast();
  }

  private void begin(String name, Sampler sampler) {
    untried.remove(name);
    attempts.add(new Rounds(name, sampler, goal, unsettled, !untried.isEmpty()));
    unsettled = new int[0];
  }

  private void review() {
    if (current().finished() && !untried.isEmpty()) {
      unsettled = current().failedRows();
    }
  }

  /** The sampler that runs the pending blocks. It changes only in {@link #plan}. */
  public Sampler sampler() {
    return current().sampler();
  }

  /** Up to the given number of blocks that can run at once; none if a plan is due. */
  public List<Block> pending(int most) {
    return attempts.isEmpty() ? List.of() : current().pending(most);
  }

  /** Adds the sums of the first pending block. */
  public void accept(BlockSums sums) {
    current().accept(sums);
    review();
  }

  public boolean finished() {
    return unsettled.length == 0 && (attempts.isEmpty() || current().finished());
  }

  /** The input of the SQL jackknife, for the wanted rows. */
  public List<GroupSum> groupSums() {
    List<GroupSum> sums = new ArrayList<>();
    for (int row : goal.wanted().stream().toArray()) {
      Rounds owner = owner(row);
      if (owner != null) {
        sums.addAll(owner.groupSums(row));
      }
    }
    return sums;
  }

  /** The wanted rows as they stand, by the plain jackknife. */
  public List<Finding> findings() {
    List<Row> rows = goal.model().rows();
    List<Finding> findings = new ArrayList<>();
    for (int row : goal.wanted().stream().toArray()) {
      Rounds owner = owner(row);
      findings.add(
          owner == null
              ? Verdict.notStarted(rows.get(row), goal.method())
              : Verdict.of(rows.get(row), row, owner));
    }
    return findings;
  }

  /** The last method that has sampled the row, or else the first that was planned. */
  private @Nullable Rounds owner(int row) {
    Rounds owner = null;
    for (Rounds attempt : attempts) {
      if (attempt.covers(row) && (owner == null || attempt.hasAllGroups())) {
        owner = attempt;
      }
    }
    return owner;
  }

  public Checkpoint checkpoint() {
    return new Checkpoint(
        attempts.stream().map(Rounds::ledger).toList(),
        planningEvents,
        planningCpuNanos,
        new TreeMap<>(learned));
  }

  public Goal goal() {
    return goal;
  }

  public long events() {
    return planningEvents + attempts.stream().mapToLong(Rounds::events).sum();
  }

  public double cpuSeconds() {
    return 1e-9 * (planningCpuNanos + attempts.stream().mapToLong(Rounds::cpuNanos).sum());
  }

  /** A forecast of the events still needed; NaN before the first round ends. */
  public double remainingEvents() {
    return attempts.isEmpty() ? Double.NaN : current().remainingEvents();
  }

  /** Lines for the user about how the point was estimated. */
  public List<String> notes() {
    return List.copyOf(notes);
  }

  public List<TuningTable> tables() {
    return List.copyOf(tables);
  }

  private Rounds current() {
    return attempts.get(attempts.size() - 1);
  }
}
