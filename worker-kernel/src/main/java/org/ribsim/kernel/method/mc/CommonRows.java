package org.ribsim.kernel.method.mc;

import java.util.stream.IntStream;
import org.ribsim.kernel.engine.Backbone;
import org.ribsim.kernel.sampling.Block;
import org.ribsim.kernel.sampling.BlockSums;
import org.ribsim.kernel.sampling.Planning;

/**
 * Finds the rows that are cheaper to read off the backbone than to train guides for. One backbone
 * serves all rows, so the more there are, the longer the pilot and the rarer the rows that it
 * keeps.
 */
public final class CommonRows {
  /**
   * The pilot's length for each row, in memories: about a hundredth of what training would cost.
   */
  private static final int MEMORIES_PER_ROW = 100;

  private static final long MOST_EVENTS = 40_000_000;

  /** A row seen in this many stretches of the pilot reaches 2% at about the cost of training. */
  private static final int LEAST_SIGHTINGS = 50;

  private CommonRows() {}

  public static int[] among(int[] rows, Backbone backbone, Planning planning) {
    TimeAverage pilot = new TimeAverage(backbone, rows, backbone.chain().certain());
    long events = Math.min(MOST_EVENTS, MEMORIES_PER_ROW * backbone.memoryEvents() * rows.length);
    int[] effort = {(int) Math.max(1, events / pilot.eventsPerUnit())};
    BlockSums sums = new BlockSums(pilot.layout());
    int[] scoring =
        pilot.addTo(
            sums, new Block(planning.stream("common rows"), 0, effort), planning.deadline());
    planning.charge(sums.events[0]);
    return IntStream.range(0, rows.length)
        .filter(i -> scoring[i] >= LEAST_SIGHTINGS && !backbone.chain().isThin(rows[i]))
        .map(i -> rows[i])
        .toArray();
  }
}
