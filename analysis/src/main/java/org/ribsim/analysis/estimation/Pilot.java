package org.ribsim.analysis.estimation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ribsim.kernel.random.StreamKey;
import org.ribsim.kernel.sampling.Block;
import org.ribsim.kernel.sampling.BlockSums;
import org.ribsim.kernel.sampling.Deadline;
import org.ribsim.kernel.sampling.Layout;
import org.ribsim.kernel.sampling.Sampler;

/**
 * A short trial of a sampler, by which {@code auto} chooses. Its samples enter no estimate.
 *
 * @param forecast the events that the worst row would need; infinite if a row had no hits
 */
record Pilot(long events, double forecast) {
  private static final int BLOCKS = 16;

  static Pilot run(Sampler sampler, Goal goal, int[] rows, StreamKey streams, Deadline deadline) {
    Layout layout = sampler.layout();
    int[] effort = new int[layout.strata()];
    Arrays.fill(effort, 1);
    List<BlockSums> groups = new ArrayList<>();
    long events = 0;
    for (int group = 0; group < BLOCKS && effort.length > 0; group++) {
      groups.add(sampler.run(new Block(streams.child(group), group, effort), deadline));
      events += Arrays.stream(groups.get(group).events).sum();
    }
    int[][] terms = Rounds.termsByRow(layout, goal.model().rows().size());
    double worst = 0;
    for (int row : rows) {
      if (!layout.certain().containsKey(row)) {
        RowStatistics statistics = new RowStatistics(sampler, terms[row], groups);
        worst =
            Math.max(
                worst,
                statistics.hasEstimate()
                    ? statistics.growthTo(goal.precision())
                    : Double.POSITIVE_INFINITY);
      }
    }
    return new Pilot(events, events * worst);
  }
}
