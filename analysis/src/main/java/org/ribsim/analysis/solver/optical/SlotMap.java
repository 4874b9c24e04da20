package org.ribsim.analysis.solver.optical;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.ribsim.analysis.solver.optical.RequestKind.Lane;
import org.ribsim.kernel.model.optical.OpticalNetwork;
import org.ribsim.kernel.model.policy.BuiltInPolicy;

/**
 * The busy slots of one state, and what each built-in policy does there, written straight from its
 * definition. With full conversion only a fibre's count of busy slots matters, and every start is
 * 0.
 */
final class SlotMap {
  /** A place for a request. */
  record SlotPlace(Lane lane, int start) {}

  private final boolean conversion;
  private final int[] slots;
  private final BitSet[] busy;
  private final int[] used;

  SlotMap(OpticalNetwork network) {
    conversion = network.conversion();
    slots = network.fibreSlots();
    used = new int[slots.length];
    busy = new BitSet[slots.length];
    Arrays.setAll(busy, fibre -> new BitSet());
  }

  /** Takes or frees the slots. */
  void mark(Lane lane, int start, boolean taken) {
    for (int fibre : lane.fibres()) {
      busy[fibre].set(start, start + lane.width(), taken);
      used[fibre] += taken ? lane.width() : -lane.width();
    }
  }

  /** The places that the policy takes with equal chances; none if the request is blocked. */
  List<SlotPlace> choices(BuiltInPolicy policy, List<Lane> lanes) {
    Lane best = null;
    List<Integer> bestStarts = List.of();
    for (Lane lane : lanes) {
      List<Integer> starts = starts(lane);
      if (!starts.isEmpty()
          && (best == null
              || (policy == BuiltInPolicy.LOWEST_FIT && starts.get(0) < bestStarts.get(0))
              || (policy == BuiltInPolicy.LEAST_LOADED && freeSlots(lane) > freeSlots(best)))) {
        best = lane;
        bestStarts = starts;
      }
    }
    List<SlotPlace> choices = new ArrayList<>();
    if (best != null) {
      for (int start : conversion ? bestStarts : chosenStarts(policy, best, bestStarts)) {
        choices.add(new SlotPlace(best, start));
      }
    }
    return choices;
  }

  private List<Integer> chosenStarts(BuiltInPolicy policy, Lane lane, List<Integer> starts) {
    return switch (policy) {
      case FIRST_FIT, LOWEST_FIT, LEAST_LOADED -> List.of(starts.get(0));
      case LAST_FIT -> List.of(starts.get(starts.size() - 1));
      case RANDOM_FIT -> starts;
      case BEST_FIT -> {
        BitSet free = free(lane);
        yield lowestWithLeast(
            starts, start -> free.nextClearBit(start) - free.previousClearBit(start));
      }
      case MOST_USED -> lowestWithLeast(starts, start -> -usage(start, lane.width()));
      case LEAST_LOADED_ALTERNATE -> throw new IllegalArgumentException("no optical policy");
    };
  }

  private static List<Integer> lowestWithLeast(List<Integer> starts, IntUnaryOperator score) {
    int best = starts.get(0);
    int least = Integer.MAX_VALUE;
    for (int start : starts) {
      int value = score.applyAsInt(start);
      if (value < least) {
        least = value;
        best = start;
      }
    }
    return List.of(best);
  }

  private List<Integer> starts(Lane lane) {
    if (conversion) {
      return freeSlots(lane) >= lane.width() ? List.of(0) : List.of();
    }
    BitSet free = free(lane);
    List<Integer> starts = new ArrayList<>();
    for (int start = free.nextSetBit(0); start >= 0; start = free.nextSetBit(start + 1)) {
      if (free.nextClearBit(start) >= start + lane.width()) {
        starts.add(start);
      }
    }
    return starts;
  }

  private BitSet free(Lane lane) {
    BitSet free = new BitSet();
    free.set(0, lane.band());
    lane.fibres().forEach(fibre -> free.andNot(busy[fibre]));
    return free;
  }

  private int freeSlots(Lane lane) {
    return conversion
        ? lane.fibres().stream().mapToInt(fibre -> slots[fibre] - used[fibre]).min().orElseThrow()
        : free(lane).cardinality();
  }

  private int usage(int start, int width) {
    int usage = 0;
    for (BitSet fibre : busy) {
      for (int slot = start; slot < start + width; slot++) {
        usage += fibre.get(slot) ? 1 : 0;
      }
    }
    return usage;
  }
}
