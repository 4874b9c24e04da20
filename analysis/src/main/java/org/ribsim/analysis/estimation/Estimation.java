package org.ribsim.analysis.estimation;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.result.Status;
import org.ribsim.analysis.selection.Selector;
import org.ribsim.analysis.selection.Succession;
import org.ribsim.analysis.solver.TimeBox;
import org.ribsim.kernel.Methods;
import org.ribsim.kernel.method.Method;
import org.ribsim.kernel.model.Refusal;
import org.ribsim.kernel.sampling.Block;
import org.ribsim.kernel.sampling.BlockSums;
import org.ribsim.kernel.sampling.Deadline;
import org.ribsim.kernel.sampling.Parallel;
import org.ribsim.kernel.sampling.Sampler;
import org.ribsim.kernel.sampling.TuningTable;

/**
 * The estimation of one scenario point, as a state machine that does not care where blocks run.
 *
 * <p>Until {@link #finished}, call {@link #plan}, run some {@link #pending} blocks on the {@link
 * #sampler}, and {@link #accept} their sums in order. However the blocks are batched or the object
 * is shipped in between, the result is the same. The blocks are those of a method or of its
 * cross-check. For {@code auto}, the rows that one method does not settle move on to the next. A
 * method may take its rows in batches, each an attempt of its own.
 */
public final class Estimation implements Serializable {
  private final Goal goal;
  private final Preparation preparation;
  private final Advice advice;
  private final List<Attempt> attempts = new ArrayList<>();
  private @Nullable Succession succession;
  private int[] unsettled;

  /** The batches that the last method has yet to plan, and the first attempt of that method. */
  private final List<int[]> waiting = new ArrayList<>();

  private int firstBatch;

  /**
   * Ranks the methods, and does no other work.
   *
   * @throws Refusal if the method cannot handle the model
   */
  public Estimation(Goal goal) {
    this(goal, rank(goal));
  }

  private Estimation(Goal goal, @Nullable Succession succession) {
    this.goal = goal;
    this.succession = succession;
    unsettled = goal.wanted().stream().toArray();
    preparation = new Preparation(goal);
    advice = new Advice(goal);
  }

  /**
   * Leaves the ranking of the methods, and any refusal, to the first {@link #plan} and its
   * deadline. It takes seconds for the largest models.
   */
  public static Estimation unranked(Goal goal) {
    return new Estimation(goal, null);
  }

  private static Succession rank(Goal goal) {
    return new Succession(
        goal.method(), goal.model(), goal.wanted().cardinality(), goal.precision());
  }

  private Succession succession() {
    return Objects.requireNonNull(succession);
  }

  /** As {@link #resume(Goal, Checkpoint, Parallel, Deadline)}, with no time limit. */
  public static Estimation resume(Goal goal, Checkpoint stored, Parallel parallel) {
    return resume(goal, stored, parallel, Deadline.NEVER);
  }

  /**
   * Plans the stored methods again, and goes on from their blocks. If a plan now divides the work
   * differently, the method starts afresh, since its stored sums would mean something else.
   *
   * @throws Deadline.Passed if time runs out first
   */
  public static Estimation resume(
      Goal goal, Checkpoint stored, Parallel parallel, Deadline deadline) {
    Estimation estimation = new Estimation(goal, TimeBox.until(deadline, () -> rank(goal)));
    estimation.preparation.recall(stored);
    for (Ledger ledger : stored.ledgers()) {
      Rounds rounds = estimation.planAgain(ledger, parallel, deadline);
      if (rounds.fits(ledger)) {
        rounds.restore(ledger);
        continue;
      }
      estimation.preparation.note(
          "the stored blocks of %s follow another plan, so it starts afresh"
              .formatted(ledger.method()));
      if (!rounds.name().isCheck()) {
        break;
      }
    }
    estimation.release();
    estimation.attempts.forEach(Attempt::reopen);
    estimation.review();
    estimation.preparation.restoreCosts(stored);
    return estimation;
  }

  private Rounds planAgain(Ledger ledger, Parallel parallel, Deadline deadline) {
    LedgerName name = new LedgerName(ledger.method());
    Sampler sampler = preparation.plan(name, ledger.rows(), parallel, deadline);
    if (name.isCheck()) {
      return last().checkBy(name.method(), sampler);
    }
    if (name.isLaterBatch()) {
      beginBatch(name, sampler);
    } else {
      begin(name.method(), sampler, ledger.rows());
    }
    return last().own();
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
      preparation.note("the time limit ended the run");
    }
  }

  /**
   * Plans a method or a cross-check if one is due; otherwise returns at once.
   *
   * @throws Deadline.Passed if time runs out first
   */
  public void plan(Parallel parallel, Deadline deadline) {
    if (unsettled.length > 0) {
      planMethod(parallel, deadline);
    } else if (!attempts.isEmpty() && current().checkDue()) {
      planCheck(current(), parallel, deadline);
    } else if (!waiting.isEmpty() && current().finished()) {
      LedgerName name = last().own().name().batch(attempts.size() - firstBatch + 1);
      beginBatch(name, preparation.plan(name, waiting.get(0), parallel, deadline));
    }
    review();
  }

  private void planMethod(Parallel parallel, Deadline deadline) {
    if (succession == null) {
      succession = preparation.timed(deadline, () -> rank(goal));
    }
    Succession.Pick pick =
        succession.next(
            new Succession.Trials() {
              @Override
              public Sampler plan(String method) {
                int[] rows =
                    without(preparation.laterBatches(method, unsettled, parallel, deadline));
                return preparation.plan(new LedgerName(method), rows, parallel, deadline);
              }

              @Override
              public double forecast(String method, Sampler sampler) {
                return preparation.forecast(method, sampler, unsettled, deadline);
              }
            });
    if (!attempts.isEmpty()) {
      preparation.note(
          "%s did not settle %d rows, so auto moved on to %s"
              .formatted(last().own().method(), unsettled.length, pick.method()));
    } else if (Selector.isAuto(goal.method())) {
      preparation.note("auto picked " + pick.method());
    }
    begin(pick.method(), pick.sampler(), without(preparation.laterBatches(pick.method())));
  }

  /** The unsettled rows that are in none of the batches. */
  private int[] without(List<int[]> batches) {
    BitSet later = new BitSet();
    batches.forEach(batch -> Arrays.stream(batch).forEach(later::set));
    return Arrays.stream(unsettled).filter(row -> !later.get(row)).toArray();
  }

  private void planCheck(Attempt attempt, Parallel parallel, Deadline deadline) {
    String method = attempt.own().method();
    int[] rows = attempt.own().rows();
    for (String checker :
        Selector.checkers(method, goal.model(), rows.length, attempt.checkerLearning())) {
      try {
        attempt.checkBy(
            checker,
            preparation.plan(attempt.own().name().checkedBy(checker), rows, parallel, deadline));
        return;
      } catch (Refusal refusal) {
        // The next one checks instead. The last is the method itself, which has been planned once.
        if (checker.equals(method)) {
          throw refusal;
        }
      }
    }
  }

  /** Begins a method with its first batch of rows. */
  private void begin(String method, Sampler sampler, int[] rows) {
    waiting.clear();
    waiting.addAll(preparation.laterBatches(method));
    for (Attempt earlier : batches()) {
      earlier.handOver(rows);
      waiting.forEach(earlier::handOver);
    }
    firstBatch = attempts.size();
    unsettled = new int[0];
    attempt(new LedgerName(method), sampler, rows, succession().take(method));
  }

  private void beginBatch(LedgerName name, Sampler sampler) {
    attempt(name, sampler, waiting.remove(0), Double.POSITIVE_INFINITY);
  }

  private void attempt(LedgerName name, Sampler sampler, int[] rows, double rowEvents) {
    Method method = Methods.accepted(name.method(), goal.model());
    double learning = (double) method.checkEvents(goal.model(), rows.length);
    boolean yields = succession().hasNext() || !waiting.isEmpty();
    attempts.add(
        new Attempt(goal, new Rounds(name, sampler, goal, rows), learning, yields, rowEvents));
  }

  /** The attempts of the last method. */
  private List<Attempt> batches() {
    return attempts.subList(firstBatch, attempts.size());
  }

  /** Once every batch has had its turn, the rows that failed go to the next method, or on. */
  private void review() {
    release();
    if (!attempts.isEmpty()
        && waiting.isEmpty()
        && succession().hasNext()
        && current().finished()) {
      unsettled =
          batches().stream()
              .flatMapToInt(batch -> IntStream.of(batch.failedRows()))
              .sorted()
              .toArray();
    }
  }

  /** When nothing waits any more, the earlier batches take up the rows that they had put aside. */
  private void release() {
    if (batches().size() > 1 && waiting.isEmpty() && !succession().hasNext() && last().finished()) {
      batches().subList(0, batches().size() - 1).forEach(Attempt::seeThrough);
    }
  }

  /** The sampler that runs the pending blocks. It changes only between rounds. */
  public Sampler sampler() {
    return current().active().sampler();
  }

  /** Up to the given number of blocks that can run at once; none if a plan is due. */
  public List<Block> pending(int most) {
    if (attempts.isEmpty() || current().checkDue()) {
      return List.of();
    }
    BlockRange rest = restOfRound();
    return rest.part(0, Math.min(most, rest.size())).blocks();
  }

  /** All the {@link #pending} blocks, of which there must be some, in a form to share out. */
  public BlockRange restOfRound() {
    return current().active().pending();
  }

  /** Takes over the sums of the first pending block. */
  public void accept(BlockSums sums) {
    current().accept(sums, 1);
    review();
  }

  /** Takes over the {@link BlockRange#sum} of a subtree that starts at the first pending block. */
  public void accept(BlockRange subtree, BlockSums sums) {
    current().accept(sums, subtree.size());
    review();
  }

  /** The methods that have sampled or checked any row. */
  public List<String> methods() {
    return rounds().map(Rounds::method).distinct().toList();
  }

  public boolean finished() {
    return unsettled.length == 0
        && waiting.isEmpty()
        && (attempts.isEmpty() || current().finished());
  }

  /** The input of the SQL jackknife, for the wanted rows. */
  public List<GroupSum> groupSums() {
    List<GroupSum> sums = new ArrayList<>();
    for (int row : goal.wanted().stream().toArray()) {
      Attempt owner = owner(row);
      if (owner != null) {
        sums.addAll(owner.own().groupSums(row));
      }
    }
    return sums;
  }

  /** The wanted rows as they stand, by the plain jackknife. */
  public List<Finding> findings() {
    Verdict verdict =
        new Verdict(goal, advice, 1e-9 * (double) preparation.cpuNanos(), preparation.warmUpLeft());
    return goal.wanted().stream().mapToObj(row -> verdict.of(row, owner(row))).toList();
  }

  /**
   * The last method that has something to say of the row, or else the last that was planned, unless
   * the row still waits for its batch.
   */
  private @Nullable Attempt owner(int row) {
    Attempt owner = null;
    for (Attempt attempt : attempts) {
      if (attempt.own().covers(row)
          && (owner == null || attempt.own().hasResult(row) || !owner.own().hasResult(row))) {
        owner = attempt;
      }
    }
    boolean waits = waiting.stream().anyMatch(batch -> Arrays.binarySearch(batch, row) >= 0);
    return waits && owner != null && !owner.own().hasResult(row) ? null : owner;
  }

  /** Whether the row's method or its cross-check has grounds to think the estimate wrong. */
  public boolean isRejected(int row) {
    Attempt owner = owner(row);
    if (owner == null || !owner.own().hasAllGroups()) {
      return false;
    }
    RowStatistics statistics = owner.own().statistics(row);
    return statistics.hasEstimate() && owner.objection(row, statistics.ratio()).isPresent();
  }

  public Checkpoint checkpoint() {
    return preparation.checkpoint(rounds().map(Rounds::ledger).toList());
  }

  public Goal goal() {
    return goal;
  }

  public long events() {
    return preparation.events() + rounds().mapToLong(Rounds::events).sum();
  }

  public double cpuSeconds() {
    return 1e-9 * (preparation.cpuNanos() + rounds().mapToLong(Rounds::cpuNanos).sum());
  }

  /** A forecast of the events still needed; NaN before the last batch's first round ends. */
  public double remainingEvents() {
    return attempts.isEmpty() || !waiting.isEmpty()
        ? Double.NaN
        : current().own().remainingEvents();
  }

  /** Lines for the user about how the point was estimated. */
  public List<String> notes() {
    List<String> notes = new ArrayList<>(preparation.notes());
    Map<String, Long> checks = new LinkedHashMap<>();
    for (Attempt attempt : attempts) {
      attempt
          .checkCost()
          .ifPresent(cost -> checks.merge(cost.getKey(), cost.getValue(), Long::sum));
    }
    checks.forEach(
        (by, events) -> notes.add("the cross-check by %s took %d events".formatted(by, events)));
    return notes;
  }

  /**
   * The notes of a run that is over. If it has left a row without a trusted value, they name any
   * quicker way to it, which can take half a second to find out.
   */
  public List<String> lastNotes(List<Finding> findings) {
    List<String> notes = notes();
    if (findings.stream()
        .anyMatch(f -> f.status() != Status.OK && f.status() != Status.UNDERFLOW)) {
      advice.exactInstead().ifPresent(notes::add);
    }
    return notes;
  }

  public List<TuningTable> tables() {
    return preparation.tables();
  }

  private Stream<Rounds> rounds() {
    return attempts.stream().flatMap(attempt -> attempt.all().stream());
  }

  /** The first attempt with work to do. That is the last, unless a resume asks more of another. */
  private Attempt current() {
    return attempts.stream().filter(attempt -> !attempt.finished()).findFirst().orElse(last());
  }

  private Attempt last() {
    return attempts.get(attempts.size() - 1);
  }
}
