package org.ribsim.kernel.method.surge;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.ribsim.kernel.method.surge.learning.LearnedMixture;
import org.ribsim.kernel.method.surge.learning.SurgeNetwork;
import org.ribsim.kernel.method.surge.rib.SurgeRib;
import org.ribsim.kernel.method.surge.rib.TiltMixture;
import org.ribsim.kernel.model.traffic.CallBackbone;
import org.ribsim.kernel.model.traffic.CallNetwork;
import org.ribsim.kernel.model.traffic.Regime;
import org.ribsim.kernel.model.traffic.WarmStates;
import org.ribsim.kernel.sampling.Block;
import org.ribsim.kernel.sampling.BlockSums;
import org.ribsim.kernel.sampling.CrossCheck;
import org.ribsim.kernel.sampling.Deadline;
import org.ribsim.kernel.sampling.Layout;
import org.ribsim.kernel.sampling.Sampler;

/** Runs ribs from the learnt mixtures. A stratum is the rows that share one. */
final class SurgeSampler implements Sampler {
  /** A unit of effort is the ribs that take about so many events, unless learning asks for more. */
  private static final double UNIT_EVENTS = 8000;

  private static final int MOST_RIBS_PER_UNIT = 160;
  private static final int RIBS_PER_LOOK = 4;

  private final WarmStates states;
  private final List<int[]> groups = new ArrayList<>();
  private final List<LearnedMixture> mixtures;
  private final Layout layout;
  private final int[] firstTerm;
  private final BitSet incomplete = new BitSet();
  private transient @Nullable SurgeNetwork tables;

  /**
   * By stratum. A mixture that is ready for ribs is too large to ship, and quick to build again.
   */
  private transient @Nullable Map<Integer, SoftReference<TiltMixture>> prepared;

  /** The operator adds to some rows the others that have their events. */
  SurgeSampler(
      WarmStates states,
      List<LearnedMixture> mixtures,
      UnaryOperator<int[]> withSameEvents,
      Map<Integer, Double> certain) {
    this.states = states;
    this.mixtures = mixtures;
    firstTerm = new int[mixtures.size()];
    List<Layout.Term> terms = new ArrayList<>();
    for (LearnedMixture mixture : mixtures) {
      int stratum = groups.size();
      firstTerm[stratum] = terms.size();
      for (int event = 0; event < mixture.rows().length; event++) {
        LearnedMixture.RowOutcome outcome = mixture.outcomes().get(event);
        double logScale = Double.isFinite(outcome.logPilot()) ? outcome.logPilot() : 0;
        int[] first = outcome.served() ? new int[] {mixture.rows()[event]} : new int[0];
        for (int row : withSameEvents.apply(first)) {
          terms.add(new Layout.Term(stratum, row, logScale));
          incomplete.set(row, !outcome.complete());
        }
      }
      groups.add(terms.stream().skip(firstTerm[stratum]).mapToInt(Layout.Term::row).toArray());
    }
    layout = new Layout(groups.size(), terms, certain);
  }

  @Override
  public Layout layout() {
    return layout;
  }

  @Override
  public CrossCheck crossCheck() {
    return CrossCheck.SHORTFALL;
  }

  /** In a large network a hard row takes thousands of ribs, and those take many events. */
  @Override
  public long leastTrial() {
    return 20_000;
  }

  /**
   * Gaps in a spectrum, or a lucky order of overflows, can block with far fewer calls than usual.
   */
  @Override
  public boolean widensForTails() {
    return true;
  }

  @Override
  public BlockSums run(Block block, Deadline deadline) {
    BlockSums sums = new BlockSums(layout);
    CallBackbone backbone = states.extend(block.group(), block.stream().open(), deadline);
    long charged = 0;
    for (int stratum = 0; stratum < groups.size(); stratum++) {
      if (block.effort()[stratum] > 0) {
        runRibs(stratum, block.effort()[stratum], backbone, sums);
        sums.events[stratum] += backbone.events() - charged;
        charged = backbone.events();
      }
    }
    return sums;
  }

  private void runRibs(int stratum, int effort, CallBackbone backbone, BlockSums sums) {
    TiltMixture plan = prepare(stratum);
    CallNetwork network = states.network();
    double perUnit = Math.min(MOST_RIBS_PER_UNIT, UNIT_EVENTS / plan.ribEvents());
    double least = mixtures.get(stratum).leastRibs() / Block.GROUPS;
    long ribs = effort * (long) Math.max(1, Math.max(least, perUnit));
    SurgeRib rib = new SurgeRib(plan, backbone);
    int first = firstTerm[stratum];

    double[] totals = new double[plan.scorer().rows()];
    SurgeRib.Observer adder =
        (scores, logWeight) -> {
          for (int row = 0; row < totals.length; row++) {
            if (scores[row] > 0) {
              totals[row] +=
                  scores[row] * Math.exp(logWeight - layout.terms().get(first + row).logScale());
            }
          }
        };
    double[] arrivals = new double[totals.length];
    Arrays.fill(arrivals, 1);
    boolean finiteSources = network.hasFiniteSources();
    for (long done = 0; done < ribs; done++) {
      if (done % RIBS_PER_LOOK == 0 && finiteSources) {
        double intensity =
            states.redrawRegime(backbone)
                * backbone.factor()
                / Regime.meanFactor(network.regimes());
        plan.scorer().idleShares(backbone.replay(), arrivals);
        Arrays.setAll(arrivals, row -> intensity * arrivals[row]);
      }
      rib.run(adder);
      for (int row = 0; row < totals.length; row++) {
        sums.score(first + row, totals[row]);
        sums.denominator[first + row] += arrivals[row];
        totals[row] = 0;
      }
    }
    sums.samples[stratum] = ribs;
    sums.events[stratum] = rib.events();
  }

  private synchronized TiltMixture prepare(int stratum) {
    if (tables == null || prepared == null) {
      tables = new SurgeNetwork(states.network());
      prepared = new HashMap<>();
    }
    SoftReference<TiltMixture> kept = prepared.get(stratum);
    TiltMixture plan = kept == null ? null : kept.get();
    if (plan == null) {
      plan = tables.expand(mixtures.get(stratum), groups.get(stratum));
      prepared.put(stratum, new SoftReference<>(plan));
    }
    return plan;
  }

  @Override
  public Optional<String> objection(int row, double logEstimate, double relativeError) {
    if (incomplete.get(row)) {
      return Optional.of(
          "the event comes about in more ways than surge has room for, so the estimate is probably too low; ask for the rows of demands or calls, which have fewer");
    }
    return states.objection();
  }
}
