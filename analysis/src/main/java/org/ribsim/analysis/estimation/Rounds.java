package org.ribsim.analysis.estimation;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ribsim.analysis.selection.Succession;
import org.ribsim.kernel.model.Row;
import org.ribsim.kernel.random.StreamKey;
import org.ribsim.kernel.sampling.Block;
import org.ribsim.kernel.sampling.BlockSums;
import org.ribsim.kernel.sampling.Layout;
import org.ribsim.kernel.sampling.Sampler;

/** One method's rounds on one point: hands out blocks, adds up their sums and decides to stop. */
final class Rounds implements Serializable {
  /**
   * Blocks of about this many events, some 50 ms, let a round of a minute fill a thousand cores.
   */
  private static final double BLOCK_EVENTS = 1e6;

  /**
   * A block's start-up costs up to about one unit of effort. So where units are large, blocks keep
   * this many of them, as far as {@link #LARGEST_BLOCK_EVENTS} allows.
   */
  private static final int LEAST_BLOCK_UNITS = 16;

  private static final double LARGEST_BLOCK_EVENTS = 1e7;
  private static final int MOST_SLICES = 1 << 15;

  /** The leaves of a {@link MergeTree}. A checkpoint loses the tree that is under way. */
  private static final int SPAN = 32;

  /** What is left of a budget below this share would not be worth a round. */
  private static final double LEAST_SPARE = 0.2;

  /**
   * Events of its own after which an imprecise row's failed diagnostics count against the method.
   * That is some ten seconds, about what the next method's planning would cost.
   */
  private static final long TRIAL_EVENTS = 100_000_000;

  private final LedgerName name;
  private final Goal goal;
  private final Sampler sampler;
  private final StreamKey streams;
  private final int[] rows;
  private final int[][] termsOfRow;
  private final List<BlockSums> groups = new ArrayList<>();
  private final MergeTree underWay = new MergeTree();
  private final long[] spent;
  private final int[] strikes;
  private long[] effort;
  private int round;
  private int slices = 1;
  private int span = SPAN;
  private int done;
  private double remainingEvents = Double.NaN;

  Rounds(LedgerName name, Sampler sampler, Goal goal, int[] rows) {
    this.name = name;
    this.goal = goal;
    this.sampler = sampler;
    this.streams = goal.streams().child("blocks").child(name.text());
    this.rows = rows;
    Layout layout = sampler.layout();
    strikes = new int[goal.model().rows().size()];
    termsOfRow = termsByRow(layout, strikes.length);
    spent = new long[layout.strata()];
    effort = new long[layout.strata()];
    for (int row : rows) {
      for (int term : termsOfRow[row]) {
        effort[layout.terms().get(term).stratum()] = 1;
      }
    }
    for (int group = 0; group < Block.GROUPS; group++) {
      groups.add(new BlockSums(layout));
    }
  }

  static int[][] termsByRow(Layout layout, int rows) {
    int[] count = new int[rows];
    layout.terms().forEach(term -> count[term.row()]++);
    int[][] terms = new int[rows][];
    Arrays.setAll(terms, row -> new int[count[row]]);
    for (int term = layout.terms().size() - 1; term >= 0; term--) {
      int row = layout.terms().get(term).row();
      terms[row][--count[row]] = term;
    }
    return terms;
  }

  /** Whether the stored work has this plan's strata and terms. */
  boolean fits(Ledger ledger) {
    return ledger.spent().length == spent.length
        && ledger.groups().get(0).numerator.length == sampler.layout().terms().size()
        && termRows().entrySet().containsAll(ledger.termRows().entrySet());
  }

  private Map<Integer, Row> termRows() {
    List<Row> all = goal.model().rows();
    Map<Integer, Row> termRows = new HashMap<>();
    sampler.layout().terms().forEach(term -> termRows.put(termRows.size(), all.get(term.row())));
    return termRows;
  }

  /**
   * Takes up stored work that {@link #fits}. The precision may have changed since, and so may the
   * scales of the terms: on another machine, rounding can lead training to another guide.
   */
  void restore(Ledger ledger) {
    System.arraycopy(ledger.spent(), 0, spent, 0, spent.length);
    System.arraycopy(ledger.strikes(), 0, strikes, 0, strikes.length);
    effort = ledger.effort().clone();
    round = ledger.round();
    slices = ledger.slices();
    span = ledger.span();
    done = ledger.done();
    for (int group = 0; group < Block.GROUPS; group++) {
      groups.get(group).merge(ledger.groups().get(group));
    }
    for (int term = 0; term < ledger.logScales().length; term++) {
      double change = ledger.logScales()[term] - sampler.layout().terms().get(term).logScale();
      for (BlockSums group : groups) {
        group.rescale(term, Double.isFinite(change) ? Math.exp(change) : 1);
      }
    }
  }

  Ledger ledger() {
    List<BlockSums> copies = new ArrayList<>();
    for (BlockSums group : groups) {
      BlockSums copy = new BlockSums(sampler.layout());
      copy.merge(group);
      copies.add(copy);
    }
    double[] logScales =
        sampler.layout().terms().stream().mapToDouble(Layout.Term::logScale).toArray();
    return new Ledger(
        name.text(),
        rows,
        round,
        spent.clone(),
        effort.clone(),
        slices,
        span,
        done - underWay.blocks(),
        strikes.clone(),
        logScales,
        termRows(),
        copies);
  }

  boolean finished() {
    return Arrays.stream(effort).allMatch(units -> units == 0);
  }

  /** The rest of the current round, in the order in which its sums must be accepted. */
  BlockRange pending() {
    int end = finished() ? done : slices * Block.GROUPS;
    return new BlockRange(streams.child(round), effort, slices, span, done, end);
  }

  /**
   * Takes over the sums of the next block or subtree. If that ends the round, it says so, and the
   * next must be planned.
   */
  boolean accept(BlockSums sums, int blocks) {
    BlockRange next = pending();
    remainingEvents = Math.max(0, remainingEvents - (double) Arrays.stream(sums.events).sum());
    underWay.add(sums, blocks);
    if (underWay.blocks() == next.leaves()) {
      groups.get(next.group()).merge(underWay.take());
    }
    done += blocks;
    if (done < slices * Block.GROUPS) {
      return false;
    }
    Arrays.setAll(spent, s -> spent[s] + effort[s]);
    round++;
    done = 0;
    return true;
  }

  /**
   * Sets the next round's effort, which is none if the aim is met.
   *
   * @param newEvidence whether a round has just ended, so that a failed diagnostic is a new strike
   */
  void planRound(Aim aim, boolean newEvidence) {
    long[] events = new long[spent.length];
    Arrays.setAll(events, s -> groups.stream().mapToLong(group -> group.events[s]).sum());
    Allocation allocation = new Allocation(sampler.layout(), spent, events);
    Standing[] standings = new Standing[strikes.length];
    int[] sampled =
        hasSpent(aim.budget())
            ? new int[0]
            : sampledRows()
                .filter(row -> termsOfRow[row].length > 0)
                .filter(row -> Double.isFinite(aim.precision().applyAsDouble(row)))
                .toArray();
    double worthwhile =
        Double.isInfinite(aim.rowEvents())
            ? aim.rowEvents()
            : Succession.worthwhileEvents(
                IntStream.of(sampled)
                    .mapToDouble(row -> need(row, statistics(row), events, aim))
                    .toArray(),
                aim.rowEvents());
    for (int row : sampled) {
      standings[row] = standing(row, events, aim, worthwhile);
      if (newEvidence && strata(row).anyMatch(s -> effort[s] > 0)) {
        strikes[row] = standings[row].strikesAfter(strikes[row]);
      }
    }
    int[] served =
        spent.length <= Allocation.LEAST_STRATA
            ? sampled
            : Priority.worstFirst(
                sampled, goal.model().rows(), row -> standings[row].logEstimate());
    for (int row : served) {
      standings[row].ask(allocation, strikes[row]);
    }
    effort = allocation.effort();
    remainingEvents = allocation.remainingEvents();
    double affordable = (aim.budget() - (double) events()) / allocation.events(effort);
    if (affordable < 1 && !finished()) {
      Arrays.setAll(effort, s -> (long) Math.ceil(effort[s] * affordable));
    }
    slice(allocation.events(effort) / Block.GROUPS);
  }

  /** Cuts the round into blocks, by its events in each group and never by the number of cores. */
  private void slice(double events) {
    double fewest = Math.ceil(events / LARGEST_BLOCK_EVENTS);
    if (fewest > MOST_SLICES) {
      Arrays.setAll(effort, s -> (long) Math.ceil(effort[s] * (MOST_SLICES / fewest)));
    }
    long units = Arrays.stream(effort).max().orElse(0);
    double wanted =
        Math.min(Math.ceil(events / BLOCK_EVENTS), Math.floor((double) units / LEAST_BLOCK_UNITS));
    slices =
        (int)
            Math.max(1, Math.min(Math.max(fewest, wanted), (double) Math.min(units, MOST_SLICES)));
    span = SPAN;
  }

  private Standing standing(int row, long[] events, Aim aim, double worthwhile) {
    RowStatistics statistics = statistics(row);
    Ratio ratio = statistics.ratio();
    double precision = aim.precision().applyAsDouble(row);
    double own = (double) strata(row).mapToLong(s -> events[s]).sum();
    return new Standing(
        statistics,
        precision,
        aim.replaceable(),
        need(row, statistics, events, aim) > worthwhile,
        () -> objection(row, ratio).isPresent() || aim.contradicted().test(row, ratio),
        () ->
            (own > TRIAL_EVENTS && samples(row) > sampler.leastTrial())
                || samples(row) > sampler.fairTrial());
  }

  /** A forecast of the events that the row still needs. */
  private double need(int row, RowStatistics statistics, long[] events, Aim aim) {
    double growth = statistics.growthTo(aim.precision().applyAsDouble(row));
    return (growth - 1) * (double) strata(row).mapToLong(s -> events[s]).sum();
  }

  /** Whether too little is left of so many events for another round. */
  boolean hasSpent(double budget) {
    return (double) events() > (1 - LEAST_SPARE) * budget;
  }

  int[] rows() {
    return rows.clone();
  }

  IntStream sampledRows() {
    return Arrays.stream(rows).filter(row -> !sampler.layout().certain().containsKey(row));
  }

  RowStatistics statistics(int row) {
    RowStatistics statistics = new RowStatistics(sampler, termsOfRow[row], groups);
    if (sampler.widensForTails()) {
      Diagnostics.widenIfNeeded(statistics, goal.precision());
    }
    return statistics;
  }

  /** Why the row's estimate is impossible, or the method itself distrusts it; with the remedy. */
  Optional<String> objection(int row, Ratio ratio) {
    if (Diagnostics.isClearlyAboveOne(ratio)
        && goal.model().isProbability(goal.model().rows().get(row))) {
      return Optional.of(
          "the samples put this probability far above 1, so their error is too small; compare a run with another seed");
    }
    return sampler.objection(row, ratio.logEstimate(), ratio.relativeError());
  }

  /** Whether the row has an estimate against which neither its samples nor the method speak. */
  boolean passes(int row) {
    RowStatistics statistics = statistics(row);
    return statistics.hasEstimate()
        && Diagnostics.pass(statistics)
        && objection(row, statistics.ratio()).isEmpty();
  }

  /** Whether the row is certain, or has an estimate from all the groups. */
  boolean hasResult(int row) {
    return sampler.layout().certain().containsKey(row)
        || (hasAllGroups() && statistics(row).hasEstimate());
  }

  List<GroupSum> groupSums(int row) {
    List<GroupSum> sums = new ArrayList<>();
    for (int term : termsOfRow[row]) {
      double logScale = sampler.layout().terms().get(term).logScale();
      for (int g = 0; g < groups.size(); g++) {
        BlockSums group = groups.get(g);
        sums.add(
            new GroupSum(
                row,
                term,
                g,
                logScale,
                group.numerator[term],
                group.denominator[term],
                group.hits[term]));
      }
    }
    return sums;
  }

  /** The ribs or other samples drawn in the strata that the row depends on. */
  long samples(int row) {
    return strata(row)
        .mapToLong(s -> groups.stream().mapToLong(group -> group.samples[s]).sum())
        .sum();
  }

  private IntStream strata(int row) {
    return IntStream.of(termsOfRow[row])
        .map(t -> sampler.layout().terms().get(t).stratum())
        .distinct();
  }

  /** Whether every group has had a block, without which there is no jackknife. */
  boolean hasAllGroups() {
    return round > 0;
  }

  /** Whether a round has ended, and no block of the next one has. */
  boolean betweenRounds() {
    return round > 0 && done == 0;
  }

  /** The blocks of the current round that have ended. */
  int blocksDone() {
    return done;
  }

  boolean covers(int row) {
    return Arrays.binarySearch(rows, row) >= 0;
  }

  long events() {
    return allSums().flatMapToLong(sums -> Arrays.stream(sums.events)).sum();
  }

  long cpuNanos() {
    return allSums().mapToLong(sums -> sums.cpuNanos).sum();
  }

  private Stream<BlockSums> allSums() {
    return Stream.concat(groups.stream(), underWay.parts().stream());
  }

  double remainingEvents() {
    return remainingEvents;
  }

  LedgerName name() {
    return name;
  }

  String method() {
    return name.method();
  }

  Sampler sampler() {
    return sampler;
  }
}
