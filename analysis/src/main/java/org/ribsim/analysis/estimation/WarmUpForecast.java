package org.ribsim.analysis.estimation;

import java.util.function.Consumer;
import java.util.function.DoubleSupplier;

/** Follows the warm-ups of one plan on its thread, and extrapolates one that was cut short. */
final class WarmUpForecast implements Consumer<DoubleSupplier> {
  private DoubleSupplier share = () -> 1;
  private long began;

  @Override
  public void accept(DoubleSupplier shareDone) {
    share = shareDone;
    began = CpuClock.nanos();
  }

  /** The CPU seconds that the rest of the warm-up would take; 0 unless one is under way. */
  double secondsLeft() {
    double done = share.getAsDouble();
    return done > 0 && done < 1
        ? 1e-9 * (double) (CpuClock.nanos() - began) * (1 - done) / done
        : 0;
  }
}
