package org.ribsim.kernel.method.mc;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ribsim.kernel.model.admission.Occupancy;
import org.ribsim.kernel.model.traffic.BlockingRow;
import org.ribsim.kernel.model.traffic.CallBackbone;
import org.ribsim.kernel.model.traffic.CallNetwork;
import org.ribsim.kernel.model.traffic.CallTrace;
import org.ribsim.kernel.model.traffic.Replay;
import org.ribsim.kernel.model.traffic.WarmStates;
import org.ribsim.kernel.random.ArrivalTable;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.sampling.Block;
import org.ribsim.kernel.sampling.BlockSums;
import org.ribsim.kernel.sampling.Deadline;
import org.ribsim.kernel.sampling.Layout;
import org.ribsim.kernel.sampling.Sampler;

/**
 * Counts the offers of each kind on a call network's backbone, and those that were refused. A
 * sample is a batch of one memory or more. A row whose kinds never arrive is instead asked, after
 * each stretch, what an arrival would meet.
 */
public final class OfferCounter implements Sampler {
  private static final int BATCHES_PER_UNIT = 4;
  private static final int LEAST_BATCH_CALLS = 1024;

  private final WarmStates states;
  private final int[] rows;
  private final Layout layout;
  private final double batchTime;

  /** By term: whether none of its kinds arrives. */
  private final boolean[] silent;

  /** By kind: the most full paths that a wanted row asks about. */
  private final int[] deepest;

  /** Present where a {@link PolicyClock} can do all the counting, which it does sooner. */
  private final @Nullable ArrivalTable clocked;

  private final long batchCalls;

  OfferCounter(WarmStates states, int[] rows, Map<Integer, Double> certain) {
    this.states = states;
    this.rows = rows;
    CallNetwork network = states.network();
    layout = Layout.ofRows(rows, certain);
    silent = new boolean[rows.length];
    deepest = new int[network.kinds().size()];
    long entries = 0;
    for (int term = 0; term < rows.length; term++) {
      BlockingRow row = network.rows().get(rows[term]);
      silent[term] =
          IntStream.of(row.kinds()).allMatch(k -> network.kinds().get(k).arrivalRate() == 0);
      IntStream.of(row.kinds()).forEach(k -> deepest[k] = Math.max(deepest[k], row.fullPaths()));
      entries += row.kinds().length;
    }
    // A batch has enough offers to make the adding up of its rows cheap.
    double calls = Math.max(LEAST_BATCH_CALLS, entries);
    double rate = network.meanArrivalRate();
    batchTime = Math.max(states.leastBatch(), rate > 0 ? calls / rate : 0);
    batchCalls = (long) Math.ceil(batchTime * rate);
    boolean countsOnly =
        IntStream.of(deepest).allMatch(depth -> depth == 0)
            && IntStream.range(0, rows.length).noneMatch(term -> silent[term]);
    clocked = countsOnly ? PolicyClock.arrivals(network).orElse(null) : null;
  }

  @Override
  public Layout layout() {
    return layout;
  }

  @Override
  public Optional<String> objection(int row, double logEstimate, double relativeError) {
    return states.objection();
  }

  @Override
  public BlockSums run(Block block, Deadline deadline) {
    BlockSums sums = new BlockSums(layout);
    RandomStream random = block.stream().open();
    CallBackbone backbone = states.extend(block.group(), random, deadline);
    OfferBatch batch = new OfferBatch(backbone, random);
    sums.samples[0] = (long) BATCHES_PER_UNIT * block.effort()[0];
    PolicyClock clock = clocked == null ? null : new PolicyClock(backbone.replay(), clocked);
    for (long done = 0; done < sums.samples[0]; done++) {
      double weight = states.redrawRegime(backbone);
      batch.clear();
      if (clock == null) {
        batch.replay();
      } else {
        clock.run(batchCalls, batch.offered, batch.blocked, random, deadline);
        sums.events[0] += 2 * batchCalls;
      }
      batch.addTo(sums, weight);
    }
    sums.events[0] += backbone.events();
    return sums;
  }

  /** The counts of one batch. */
  private final class OfferBatch {
    private final CallNetwork network = states.network();
    private final CallBackbone backbone;
    private final RandomStream random;
    private final boolean countsOverflow = IntStream.of(deepest).anyMatch(depth -> depth > 0);
    private final int[] silentTerms =
        IntStream.range(0, rows.length).filter(t -> silent[t]).toArray();
    private final double[] offered = new double[deepest.length];
    private final double[] blocked = new double[deepest.length];

    /** By term of a row whose kinds never arrive. */
    private final double[] asked = new double[rows.length];

    private final double[] wouldRefuse = new double[rows.length];

    /** By kind and k: the offers that found k paths full; at the batch's end, k or more. */
    private final double[][] overflowed = new double[deepest.length][];

    OfferBatch(CallBackbone backbone, RandomStream random) {
      this.backbone = backbone;
      this.random = random;
      Arrays.setAll(overflowed, kind -> new double[deepest[kind] + 1]);
    }

    void clear() {
      Arrays.fill(offered, 0);
      Arrays.fill(blocked, 0);
      Arrays.fill(asked, 0);
      Arrays.fill(wouldRefuse, 0);
      for (int kind = 0; countsOverflow && kind < deepest.length; kind++) {
        Arrays.fill(overflowed[kind], 0);
      }
    }

    void replay() {
      double most = silentTerms.length > 0 ? states.memory() : batchTime;
      for (double left = batchTime; left > 0; ) {
        double time = backbone.play(Math.min(left, most), 1, countsOverflow);
        count(backbone.replay());
        backbone.replay().carryOver();
        askSilentKinds(time / states.memory() * backbone.factor());
        left -= time;
      }
      for (int kind = 0; countsOverflow && kind < deepest.length; kind++) {
        for (int depth = deepest[kind]; depth > 0; depth--) {
          overflowed[kind][depth - 1] += overflowed[kind][depth];
        }
      }
    }

    private void count(Replay replay) {
      CallTrace trace = replay.trace();
      for (int call = trace.carried; call < trace.size; call++) {
        long placement = trace.placement[call];
        int kind = trace.kind[call];
        if (placement != CallTrace.SOURCE_BUSY) {
          offered[kind]++;
          blocked[kind] += placement >>> 63;
          if (countsOverflow) {
            overflowed[kind][Math.min(deepest[kind], replay.fullPaths(call))]++;
          }
        }
      }
    }

    private void askSilentKinds(double weight) {
      Occupancy occupancy = backbone.replay().occupancy();
      for (int term : silentTerms) {
        BlockingRow row = network.rows().get(rows[term]);
        for (int i = 0; i < row.kinds().length; i++) {
          asked[term] += weight * row.weights()[i];
          wouldRefuse[term] +=
              row.refuses(row.kinds()[i], occupancy, random) ? weight * row.weights()[i] : 0;
        }
      }
    }

    void addTo(BlockSums sums, double weight) {
      for (int term = 0; term < rows.length; term++) {
        BlockingRow row = network.rows().get(rows[term]);
        double refused = wouldRefuse[term];
        double sightings = 0;
        sums.denominator[term] += weight * asked[term];
        for (int i = 0; i < row.kinds().length; i++) {
          int kind = row.kinds()[i];
          boolean blocking = row.fullPaths() == BlockingRow.BLOCKED;
          double count = blocking ? blocked[kind] : overflowed[kind][row.fullPaths()];
          refused += row.weights()[i] * count;
          sightings += count;
          sums.denominator[term] += weight * row.weights()[i] * offered[kind];
        }
        sums.score(term, weight * refused, (long) Math.max(1, sightings));
      }
    }
  }
}
