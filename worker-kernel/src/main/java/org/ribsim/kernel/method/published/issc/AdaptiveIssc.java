package org.ribsim.kernel.method.published.issc;

import java.util.List;

/**
 * A-ISSC (Hsu 2006, section 3.4). Each step samples a target among the call's resources, in
 * proportion to the chance Π λ / (Λ + n + k) of the {@link DirectPath} that fills it. A lightly
 * loaded target gets the rate swap, and any other the high-capacity recursion.
 */
public final class AdaptiveIssc extends Issc {
  public AdaptiveIssc() {
    super("a-issc", AdaptiveIssc::steer);
  }

  private static ChangeOfMeasure steer(CallSets callSets, int call) {
    List<CallSet> sets = callSets.setsOnRoute(call);
    DirectPath[] paths = callSets.directPaths(call, sets);
    return new ChangeOfMeasure(
        sets,
        sets.stream().map(set -> biasing(set, sets.size() == 1)).toList(),
        (set, state) -> paths[set].logChance(state));
  }

  /**
   * The recursion forbids departures at its floor. That is sound only where they would end the
   * cycle, so among several resources the floor lies just below the first biased count.
   */
  private static Biasing biasing(CallSet set, boolean alone) {
    int first = set.threshold + 1;
    return set.isLight()
        ? new Biasing.Swap(set.load)
        : new Biasing.Recursion(set.load, alone ? first : first - 1, first);
  }
}
