package org.ribsim.kernel.method.surge;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ribsim.kernel.method.surge.learning.LearnedMixture;
import org.ribsim.kernel.method.surge.learning.SurgeNetwork;
import org.ribsim.kernel.method.surge.rib.RowScorer;
import org.ribsim.kernel.method.surge.rib.SurgeRib;
import org.ribsim.kernel.method.surge.rib.TiltMixture;
import org.ribsim.kernel.model.traffic.CallBackbone;
import org.ribsim.kernel.model.traffic.CallNetwork;
import org.ribsim.kernel.model.traffic.Regime;
import org.ribsim.kernel.model.traffic.WarmStates;
import org.ribsim.kernel.numerics.LogSum;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.sampling.Block;
import org.ribsim.kernel.sampling.BlockSums;
import org.ribsim.kernel.sampling.CrossCheck;
import org.ribsim.kernel.sampling.Deadline;
import org.ribsim.kernel.sampling.Layout;
import org.ribsim.kernel.sampling.Sampler;

/** Runs ribs from the learnt mixtures. A stratum is a group of rows that share one. */
final class SurgeSampler implements Sampler {
  private static final long serialVersionUID = 1L;

  /** A unit of effort is the ribs that hold about so many offers. */
  private static final double UNIT_OFFERS = 4000;

  private static final int MOST_RIBS_PER_UNIT = 160;
  private static final int RIBS_PER_LOOK = 4;

  /** What a stratum's ribs need. It is too large to ship, and quick to build again. */
  private record Prepared(TiltMixture mixture, RowScorer scorer) {}

  private final WarmStates states;
  private final List<int[]> groups;
  private final List<LearnedMixture> mixtures;
  private final Layout layout;
  private final int[] firstTerm;
  private final Map<Integer, Integer> stratumOfRow = new HashMap<>();
  private transient @Nullable SurgeNetwork tables;
  private transient @Nullable Map<Integer, SoftReference<Prepared>> prepared;

  SurgeSampler(
      WarmStates states,
      List<int[]> groups,
      List<LearnedMixture> mixtures,
      Map<Integer, Double> certain) {
    this.states = states;
    this.groups = groups;
    this.mixtures = mixtures;
    firstTerm = new int[groups.size()];
    List<Layout.Term> terms = new ArrayList<>();
    for (int stratum = 0; stratum < groups.size(); stratum++) {
      firstTerm[stratum] = terms.size();
      double pilot = mixtures.get(stratum).logPilot();
      for (int row : groups.get(stratum)) {
        terms.add(new Layout.Term(stratum, row, Double.isFinite(pilot) ? pilot : 0));
        stratumOfRow.put(row, stratum);
      }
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
    Prepared plan = prepare(stratum);
    CallNetwork network = states.network();
    double offers = network.meanArrivalRate() * plan.mixture().length();
    long ribs = effort * (long) Math.max(1, Math.min(MOST_RIBS_PER_UNIT, UNIT_OFFERS / offers));
    SurgeRib rib = new SurgeRib(plan.mixture(), backbone);
    RandomStream random = backbone.arrivals().random();
    int first = firstTerm[stratum];
    double logScale = layout.terms().get(first).logScale();
    double[] scores = new double[plan.scorer().rows()];
    double[] arrivals = new double[scores.length];
    Arrays.fill(arrivals, 1);
    boolean finiteSources = network.hasFiniteSources();
    for (long done = 0; done < ribs; done++) {
      if (done % RIBS_PER_LOOK == 0 && finiteSources) {
        double intensity =
            states.redrawRegime(backbone)
                * backbone.factor()
                / Regime.meanFactor(network.regimes());
        Arrays.setAll(arrivals, row -> intensity * plan.scorer().idleShare(row, backbone.replay()));
      }
      rib.run();
      if (rib.intensity() > 0 && plan.scorer().score(rib.end(), random, scores)) {
        double weight =
            rib.intensity() * Math.exp(-LogSum.of(rib.logDensities(rib.count())) - logScale);
        for (int row = 0; row < scores.length; row++) {
          sums.score(first + row, weight * scores[row]);
        }
      }
      for (int row = 0; row < scores.length; row++) {
        sums.denominator[first + row] += arrivals[row];
      }
    }
    sums.samples[stratum] = ribs;
    sums.events[stratum] = rib.events();
  }

  private synchronized Prepared prepare(int stratum) {
    if (tables == null || prepared == null) {
      tables = new SurgeNetwork(states.network());
      prepared = new HashMap<>();
    }
    SoftReference<Prepared> kept = prepared.get(stratum);
    Prepared plan = kept == null ? null : kept.get();
    if (plan == null) {
      int[] rows = groups.get(stratum);
      plan =
          new Prepared(
              tables.expand(mixtures.get(stratum), rows[0]), new RowScorer(states.network(), rows));
      prepared.put(stratum, new SoftReference<>(plan));
    }
    return plan;
  }

  @Override
  public Optional<String> objection(int row, double logEstimate, double relativeError) {
    return states.objection();
  }
}
