package org.ribsim.kernel.model.traffic;

import java.util.Optional;
import java.util.stream.IntStream;
import org.ribsim.kernel.model.admission.Occupancy;

/**
 * Tests a network with a choice of paths for a second, congested mode. There, calls take long paths
 * because the short ones are full, which keeps them full. A backbone that starts empty may never
 * get there, though the mode can hold most of the blocking.
 */
public final class CongestedMode {
  private static final double OVERLOAD = 2;
  private static final int MEMORIES_OF_OVERLOAD = 4;
  private static final int MEMORIES_TO_RECOVER = 20;

  /**
   * Such a mode ends at a constant rate. One that lasts 35 memories on average passes a single
   * trial four times in ten, and all of these once in 60.
   */
  private static final int TRIALS = 5;

  private CongestedMode() {}

  /**
   * Overloads the backbone, and objects if it stays above its usual range for long afterwards.
   *
   * @param usual the most busy units that an ordinary run has shown
   */
  public static Optional<String> objection(CallBackbone backbone, double memory, long usual) {
    for (int trial = 0; trial < TRIALS; trial++) {
      backbone.run(MEMORIES_OF_OVERLOAD * memory, OVERLOAD);
      for (int memories = 0; busyUnits(backbone) > usual; memories++) {
        if (memories == MEMORIES_TO_RECOVER) {
          return Optional.of(
              "the network stays congested after an overload, a mode that the backbone never visits, so no --method can be trusted; reserve units for first routes, allow fewer paths, or lower the load");
        }
        backbone.run(memory, 1);
      }
    }
    return Optional.empty();
  }

  static long busyUnits(CallBackbone backbone) {
    Occupancy occupancy = backbone.replay().occupancy();
    return IntStream.range(0, occupancy.fibres()).mapToLong(occupancy::busySlots).sum();
  }
}
