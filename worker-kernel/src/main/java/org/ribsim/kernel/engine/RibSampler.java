package org.ribsim.kernel.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.sampling.Block;
import org.ribsim.kernel.sampling.BlockSums;
import org.ribsim.kernel.sampling.CrossCheck;
import org.ribsim.kernel.sampling.Deadline;
import org.ribsim.kernel.sampling.Layout;
import org.ribsim.kernel.sampling.Sampler;

/**
 * The backbone-and-ribs estimator. Let cycles end at any rate κ(x), and let H(x) be the expected
 * integral of a reward f from x until then. Under the stationary law,
 *
 * <pre>E[f] = E[κ(x) · H(x)]</pre>
 *
 * which is the A-cycle identity (Nicola, Shahabuddin, Heidelberger and Glynn 1993) with a soft edge
 * to A. A block extends the backbone, and stops it at random moments. There each {@link Guide}
 * starts ribs in proportion to κ·h, and a rib measures H/h.
 */
public final class RibSampler<T extends JumpChain> implements Sampler {
  private static final int MOST_RIBS_PER_STOP = 16;
  private static final int STOPS_BETWEEN_CHECKS = 16;

  private final WarmStarts<T> backbone;
  private final List<Guide<T>> guides;
  private final int firstStratum;
  private final int[] firstTerm;
  private final Layout layout;

  public RibSampler(
      WarmStarts<T> backbone, List<? extends Guide<T>> guides, Map<Integer, Double> certain) {
    this(backbone, guides, new Layout(0, List.of(), certain));
  }

  /** The guides' strata and terms follow the leading ones, which the caller runs. */
  public RibSampler(WarmStarts<T> backbone, List<? extends Guide<T>> guides, Layout leading) {
    this.backbone = backbone;
    this.guides = List.copyOf(guides);
    firstStratum = leading.strata();
    firstTerm = new int[guides.size()];
    List<Layout.Term> terms = new ArrayList<>(leading.terms());
    for (int g = 0; g < firstTerm.length; g++) {
      firstTerm[g] = terms.size();
      int[] rows = guides.get(g).rows();
      for (int i = 0; i < rows.length; i++) {
        terms.add(new Layout.Term(firstStratum + g, rows[i], guides.get(g).logScale(i)));
      }
    }
    layout = new Layout(firstStratum + guides.size(), terms, leading.certain());
  }

  public List<Guide<T>> guides() {
    return guides;
  }

  @Override
  public Layout layout() {
    return layout;
  }

  @Override
  public BlockSums run(Block block, Deadline deadline) {
    BlockSums sums = new BlockSums(layout);
    RandomStream random = block.stream().child("ribs").open();
    List<EntryPoints> working = new ArrayList<>();
    double all = 0;
    double most = 0;
    long stops = 0;
    for (int g = 0; g < guides.size(); g++) {
      if (block.effort()[firstStratum + g] > 0) {
        deadline.check();
        EntryPoints points = new EntryPoints(g, block, sums, random, deadline);
        working.add(points);
        all += points.backboneEvents;
        most = Math.max(most, points.backboneEvents);
        stops = Math.max(stops, points.looks);
      }
    }
    if (working.isEmpty()) {
      return sums;
    }
    // A backbone that n guides share costs each 1/n, so √n times as much of it pays.
    long length = (long) Math.sqrt(all * most);
    SamplePath<T> path = new SamplePath<>(backbone.start(block.group()), random, deadline);
    path.stride(backbone.burnIn(length));
    for (long stop = 0; stop < stops; stop++) {
      path.stride(Math.max(2, length / stops));
      for (EntryPoints points : working) {
        points.stopAt(path.current(), stops);
      }
      if (stop % STOPS_BETWEEN_CHECKS == 0) {
        deadline.check();
      }
    }
    for (EntryPoints points : working) {
      points.finish(path.events() * points.backboneEvents / all);
    }
    return sums;
  }

  @Override
  public double logForecast(int term) {
    int g = layout.terms().get(term).stratum() - firstStratum;
    return g < 0 ? Double.NEGATIVE_INFINITY : guides.get(g).logForecast();
  }

  @Override
  public long fairTrial() {
    return guides.stream().mapToLong(Guide::fairTrial).max().orElse(Long.MAX_VALUE);
  }

  @Override
  public CrossCheck crossCheck() {
    return guides.stream().anyMatch(Guide::canMissPaths) ? CrossCheck.SHORTFALL : CrossCheck.NONE;
  }

  @Override
  public Optional<String> objection(int row, double logEstimate, double relativeError) {
    return guides.stream()
        .map(guide -> guide.objection(row))
        .flatMap(Optional::stream)
        .findFirst()
        .or(backbone::objection);
  }

  /** One guide's share of a block: it looks at evenly spread stops, and starts its ribs there. */
  private final class EntryPoints {
    private final Guide<T> guide;
    private final Guide.Ribs<T> ribs;
    private final int[] rows;
    private final int stratum;
    private final StratumSums sums;
    private final long looks;
    private final double backboneEvents;
    private final double usualWeight;
    private long due;
    private double time;

    /** Over the ribs so far: their weights, and weight² × the variance that thinning added. */
    private double weights;

    private double thinning;

    /** Systematic sampling: a rib starts whenever the summed expectations pass a whole number. */
    private double credit;

    EntryPoints(int g, Block block, BlockSums whole, RandomStream random, Deadline deadline) {
      guide = guides.get(g);
      ribs = guide.ribs(random, deadline);
      rows = guide.rows();
      stratum = firstStratum + g;
      sums = new StratumSums(whole, firstTerm[g]);
      Guide.RibBudget budget = guide.budget();
      long count = block.effort()[stratum] * budget.ribs();
      usualWeight = budget.stops() * guide.meanEntry();
      looks = count * budget.stops();
      backboneEvents = (double) count * budget.backbone();
      credit = random.nextDouble();
    }

    void stopAt(T state, long stops) {
      due += looks;
      if (due < stops) {
        return;
      }
      due -= stops;
      double held = state.holdingTime();
      if (backbone.isExposureConstant()) {
        time += held;
      } else {
        for (int i = 0; i < rows.length; i++) {
          sums.block().denominator[sums.firstTerm() + i] +=
              held * backbone.exposure(rows[i], state);
        }
      }
      double entry = guide.entry(state) * held;
      double weight = Math.max(usualWeight, entry / MOST_RIBS_PER_STOP);
      for (credit += entry > 0 ? entry / weight : 0; credit >= 1; credit--) {
        ribs.run(state, weight, sums);
        weights += weight;
        thinning += weight * weight * ribs.thinningVariance();
        sums.block().samples[stratum]++;
      }
    }

    void finish(double shareOfBackbone) {
      ribs.flush(sums);
      for (int i = 0; i < rows.length; i++) {
        int term = sums.firstTerm() + i;
        sums.block().denominator[term] += time;
        // The block's own scores tell what a unit of importance is worth to the term.
        sums.block().suspect(term, Math.sqrt(thinning) * sums.block().numerator[term] / weights);
      }
      sums.block().events[stratum] = ribs.steps() + (long) shareOfBackbone;
    }
  }
}
