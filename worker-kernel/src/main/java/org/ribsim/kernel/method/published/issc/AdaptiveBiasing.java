package org.ribsim.kernel.method.published.issc;

import java.util.List;

/**
 * Heegaard's adaptive biasing (1998), as section 3.4 of Hsu (2006) outlines it. Each step samples a
 * target resource in proportion to likelihood × contribution, and swaps that resource's total
 * arrival and service rates at any load. The likelihood is that of the direct path to blocking, and
 * the contribution is the mean time until one of the resource's calls then ends.
 */
public final class AdaptiveBiasing extends Issc {
  public AdaptiveBiasing() {
    super("adaptive-biasing", AdaptiveBiasing::steer);
  }

  private static ChangeOfMeasure steer(CallSets callSets, int call) {
    List<CallSet> sets = callSets.setsOnRoute(call);
    DirectPath[] paths = callSets.directPaths(call, sets);
    return new ChangeOfMeasure(
        sets,
        sets.stream().<Biasing>map(set -> new Biasing.Swap(set.load)).toList(),
        (set, state) -> {
          double likelihood = paths[set].logChance(state);
          return likelihood - Math.log(state.count(set) + paths[set].length());
        });
  }
}
