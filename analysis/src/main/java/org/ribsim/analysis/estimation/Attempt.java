package org.ribsim.analysis.estimation;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ribsim.analysis.verification.Verification;
import org.ribsim.analysis.verification.Verification.RunEstimate;
import org.ribsim.kernel.sampling.BlockSums;
import org.ribsim.kernel.sampling.CrossCheck;
import org.ribsim.kernel.sampling.Sampler;

/**
 * One method's attempt at some rows: its own rounds, and those of its cross-check. The check is
 * planned once a row passes its diagnostics, and catches up after each of the method's rounds, so
 * that a run which is cut short has been checked as far as it got.
 */
final class Attempt implements Serializable {
  private static final double UNLIMITED = Double.POSITIVE_INFINITY;

  private final Goal goal;
  private final Rounds own;
  private final Verification verification;
  private final BitSet handedOver = new BitSet();
  private boolean replaceable;
  private double rowEvents;
  private @Nullable Rounds check;
  private String checker = "";
  private boolean checkDue;

  /** The last two arguments are as in {@link Aim}. */
  Attempt(Goal goal, Rounds own, double learningEvents, boolean replaceable, double rowEvents) {
    this.goal = goal;
    this.own = own;
    this.verification = new Verification(own.sampler().crossCheck(), learningEvents);
    this.replaceable = replaceable;
    this.rowEvents = rowEvents;
  }

  /** Whether the cross-check must be planned before any more blocks run. */
  boolean checkDue() {
    return checkDue;
  }

  /** The most that a checker may spend on learning. */
  double checkerLearning() {
    return verification.learningBudget((double) own.events());
  }

  /** Begins the cross-check, and returns its rounds. */
  Rounds checkBy(String method, Sampler sampler) {
    checker = method;
    checkDue = false;
    check = new Rounds(own.name().checkedBy(method), sampler, goal, own.rows());
    return check;
  }

  Rounds own() {
    return own;
  }

  /** Its rounds, as they are stored: the method's, and then any of the check. */
  List<Rounds> all() {
    return check == null ? List.of(own) : List.of(own, check);
  }

  /** The rounds whose blocks run next. */
  Rounds active() {
    return check == null || check.finished() ? own : check;
  }

  boolean finished() {
    return !checkDue && active().finished();
  }

  /** Adds the sums of the first pending blocks. */
  void accept(BlockSums sums, int blocks) {
    Rounds rounds = active();
    if (rounds.accept(sums, blocks)) {
      rounds.planRound(rounds.equals(own) ? ownAim() : checkAim(rounds), true);
      reopen();
    }
  }

  /**
   * Between the method's rounds, gives the check and the method any work that the other's results
   * call for, or that a tighter precision does. Doing so twice changes nothing.
   */
  void reopen() {
    if (!own.betweenRounds()) {
      return;
    }
    if (check == null) {
      checkDue = verification.needsSecondRun() && kept().anyMatch(own::passes);
    } else if (check.finished() && check.hasAllGroups()) {
      check.planRound(checkAim(check), false);
    }
    if (active().finished()) {
      own.planRound(ownAim(), false);
    }
  }

  private Aim ownAim() {
    return new Aim(
        row -> handedOver.get(row) ? UNLIMITED : goal.precision(),
        replaceable,
        rowEvents,
        UNLIMITED,
        (row, ratio) -> contradiction(row, ratio).isPresent());
  }

  private Aim checkAim(Rounds rounds) {
    double budget = verification.budget((double) own.events());
    double spent = (double) rounds.events();
    double[] aims = new double[goal.model().rows().size()];
    Arrays.fill(aims, UNLIMITED);
    for (int row : kept().toArray()) {
      RowStatistics statistics = own.statistics(row);
      if (statistics.hasEstimate()) {
        aims[row] = verification.aim(statistics.relativeError(), goal.precision(), spent, budget);
      }
    }
    return new Aim(row -> aims[row], false, UNLIMITED, budget, (row, ratio) -> false);
  }

  private IntStream kept() {
    return own.sampledRows().filter(row -> !handedOver.get(row));
  }

  /** The rows that it has not settled, if other work is waiting. */
  int[] failedRows() {
    return replaceable ? kept().filter(this::hasFailed).toArray() : new int[0];
  }

  private boolean hasFailed(int row) {
    RowStatistics statistics = own.statistics(row);
    return !own.passes(row)
        || statistics.relativeError() > goal.precision()
        || contradiction(row, statistics.ratio()).isPresent();
  }

  /** Leaves these rows to a later method, and from then on sees the others through itself. */
  void handOver(int[] rows) {
    Arrays.stream(rows).forEach(handedOver::set);
    replaceable = false;
    rowEvents = UNLIMITED;
  }

  /** Stops putting hard rows aside, and goes on with them. Doing so twice changes nothing. */
  void seeThrough() {
    if (replaceable) {
      replaceable = false;
      reopen();
    }
  }

  /** Why the method itself, or its cross-check, rejects the row's estimate; with the remedy. */
  Optional<String> objection(int row, Ratio ratio) {
    return own.objection(row, ratio).or(() -> contradiction(row, ratio));
  }

  private Optional<String> contradiction(int row, Ratio ratio) {
    if (check == null) {
      return Optional.empty();
    }
    String remedy =
        checker.equals(own.method())
            ? "two plans of the method disagree, so compare a run with another seed"
            : "use --method " + checker;
    return verification.contradiction(reading(ratio), secondReading(row), checkerLabel(), remedy);
  }

  /** Whether the row needs a confirmation that the check has not given. */
  boolean isUnconfirmed(int row, Ratio ratio) {
    boolean exhausted = check != null && check.hasSpent(verification.budget((double) own.events()));
    return !verification.resolves(reading(ratio), secondReading(row), exhausted);
  }

  /** Whether the row's cross-check has yet to give a result, or to give up. */
  boolean awaitsCheck(int row) {
    return verification.needsSecondRun()
        && (check == null || (!check.finished() && checkedBy(row).isEmpty()));
  }

  /** What has cross-checked the row; empty if nothing has. */
  String checkedBy(int row) {
    if (verification.kind() == CrossCheck.OWN_REPLICAS) {
      return own.method() + " replicas";
    }
    return secondReading(row).equals(RunEstimate.NONE) ? "" : checkerLabel();
  }

  /** The events of its cross-check, by what did it; empty if there has been none. */
  Optional<Map.Entry<String, Long>> checkCost() {
    return Optional.ofNullable(check).map(rounds -> Map.entry(checkerLabel(), rounds.events()));
  }

  private String checkerLabel() {
    return checker.equals(own.method()) ? checker + " replica" : checker;
  }

  private RunEstimate secondReading(int row) {
    if (check == null || !check.hasAllGroups()) {
      return RunEstimate.NONE;
    }
    RowStatistics statistics = check.statistics(row);
    // A checker's own doubt is that it is too low, which cannot excuse a shortfall from it.
    boolean sound =
        statistics.hasEstimate()
            && statistics.effectiveSampleSize() >= Verification.LEAST_EFFECTIVE_SAMPLES
            && !(verification.confirms() && check.objection(row, statistics.ratio()).isPresent());
    return sound ? reading(statistics.ratio()) : RunEstimate.NONE;
  }

  private static RunEstimate reading(Ratio ratio) {
    return new RunEstimate(ratio.logEstimate(), ratio.relativeError());
  }
}
