package org.ribsim.kernel.method.guided.tabulated;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ribsim.kernel.engine.Backbone;
import org.ribsim.kernel.engine.Stops;
import org.ribsim.kernel.engine.WeightWindow;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.sampling.Block;
import org.ribsim.kernel.sampling.BlockSums;
import org.ribsim.kernel.sampling.Deadline;
import org.ribsim.kernel.sampling.Layout;
import org.ribsim.kernel.sampling.Sampler;

/**
 * Runs the backbone and the ribs on a graph of all states. Each stratum is a row, and has one term.
 *
 * @param ending by state, the rate at which cycles end
 * @param starts by group, the number of its warm state
 */
record TabulatedSampler(
    Backbone backbone,
    StateGraph graph,
    double[] ending,
    int[] starts,
    List<Family> families,
    Layout layout)
    implements Sampler {
  private static final int RIBS_PER_UNIT = 8;
  private static final int STOPS_PER_RIB = 2;

  /** Importance hardly rises under a solved guide, so ribs never split. */
  private static final WeightWindow WINDOW = new WeightWindow(0.2, 0.5, Double.POSITIVE_INFINITY);

  /**
   * Scores can be equal but for states of the backbone too rare to see. Skipping ribs at random
   * adds a known noise, which keeps the interval honest about them.
   */
  private static final double KEPT = 0.75;

  /** A table whose typical values are below this has lost some of them to underflow. */
  private static final double LEAST_ENTRY = 1e25 * Table.LEAST;

  private static final long FAIR_TRIAL = 50_000;

  /** The mean entry is that of entry weight × holding time over the backbone's states. */
  record Family(Table table, double meanEntry) implements Serializable {}

  @Override
  public BlockSums run(Block block, Deadline deadline) {
    BlockSums sums = new BlockSums(layout);
    RandomStream random = block.stream().open();
    double[] ribs =
        Arrays.stream(block.effort()).mapToDouble(u -> 1.0 * u * RIBS_PER_UNIT).toArray();
    Stops stops = new Stops(ribs, STOPS_PER_RIB, random);
    long stride = Math.max(2, backbone.memoryEvents() / 2);
    int state = stride(starts[block.group()], 3 * backbone.memoryEvents(), random);
    for (long stop = 0; stop < stops.count(); stop++) {
      deadline.check();
      state = stride(state, stride, random);
      for (int f = 0; f < ribs.length; f++) {
        if (stops.isDue(f)) {
          visit(f, state, stops, random, sums);
        }
      }
    }
    double all = Math.max(1, Arrays.stream(ribs).sum());
    Arrays.setAll(
        sums.events, f -> sums.events[f] + (long) (stride * stops.count() * ribs[f] / all));
    return sums;
  }

  /** A random number of moves, since a fixed one would fall in step with the chain's period. */
  private int stride(int from, long mean, RandomStream random) {
    int state = from;
    for (long left = 1 + random.nextLong(2 * mean); left > 0; left--) {
      state = graph.step(state, random.nextDouble());
    }
    return state;
  }

  private void visit(int f, int state, Stops stops, RandomStream random, BlockSums sums) {
    Family family = families.get(f);
    double time = 1 / graph.total()[state];
    sums.denominator[f] += time;
    sums.samples[f]++;
    double entry = ending[state] * time * family.table().values()[state] / family.meanEntry();
    double weight = stops.weight(entry, 1);
    for (int left = stops.ribs(f, entry / weight); left > 0; left--) {
      if (random.nextDouble() < KEPT) {
        sums.score(f, weight * rib(f, state, random, sums) / KEPT);
      }
    }
  }

  /** The reward, over what the guide expects of the start. */
  private double rib(int f, int start, RandomStream random, BlockSums sums) {
    Table table = families.get(f).table();
    double[] values = table.values();
    double score = 0;
    double importance = 1;
    for (int state = start; importance > 0; sums.events[f]++) {
      double time = importance / (graph.total()[state] + ending[state]);
      score += table.event().get(state) ? time * (Table.REWARD / values[state]) : 0;
      double flow = graph.flow(state, values);
      importance = time * (flow / values[state]);
      importance = importance < WINDOW.floor() ? WINDOW.roulette(importance, random) : importance;
      state = graph.step(state, values, random.nextDouble() * flow);
    }
    return score;
  }

  @Override
  public long fairTrial() {
    return FAIR_TRIAL;
  }

  @Override
  public Optional<String> objection(int row, double logEstimate, double relativeError) {
    boolean whole =
        IntStream.range(0, families.size())
            .filter(f -> layout.terms().get(f).row() == row)
            .mapToObj(families::get)
            .allMatch(family -> family.table().settled() && family.meanEntry() > LEAST_ENTRY);
    return whole
        ? backbone.objection()
        : Optional.of("its guide could not be solved in full; use --method surge");
  }
}
