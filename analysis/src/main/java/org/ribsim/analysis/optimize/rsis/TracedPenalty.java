package org.ribsim.analysis.optimize.rsis;

import org.jspecify.annotations.Nullable;
import org.ribsim.kernel.method.trace.Trace;
import org.ribsim.kernel.method.trace.Tracer;
import org.ribsim.kernel.model.queue.QueueNetwork;

/** Records a trace that is long enough to give a queue network's penalty to an accuracy. */
final class TracedPenalty {
  private static final int PILOT_CYCLES = 1500;
  private static final int PILOT_TRIES = 3000;
  private static final long PILOT_EVENTS = 4_000_000;
  private static final double MOST_EVENTS = 6e7;
  private static final double MOST_CELLS = 4e6;
  private static final int INSTALMENTS = 3;

  /** A trace whose error is within this multiple of the allowed one is still worth having. */
  private static final double LENIENCE = 3;

  private TracedPenalty() {}

  /** The trace; null if the network empties too seldom, or a dear kind of loss is too rare. */
  static @Nullable Trace record(
      Tracer tracer, QueueNetwork network, double[] weights, Accuracy accuracy) {
    double cycles = PILOT_CYCLES;
    double tries = PILOT_TRIES;
    if (!tracer.extend(PILOT_CYCLES, PILOT_TRIES, PILOT_EVENTS)) {
      return null;
    }
    for (int instalment = 0; ; instalment++) {
      Trace trace = tracer.trace();
      Trace.Reading reading = trace.read(network, weights);
      double excess = reading.error() / accuracy.allowedError(reading.value());
      double events = (double) (tracer.ordinaryEvents() + tracer.lossyEvents());
      double room = Math.min(MOST_EVENTS / events, MOST_CELLS / trace.cells());
      if (reading.effectiveShare() == 0 || !(excess < LENIENCE * Math.sqrt(Math.max(1, room)))) {
        return null;
      }
      if (excess <= 1.1 || room < 1.2 || instalment == INSTALMENTS) {
        return excess < LENIENCE ? trace : null;
      }
      // Neyman's allocation between the two kinds of cycle, cut down to the room that is left.
      double plain = Math.sqrt(reading.ordinaryVariance() * (double) tracer.ordinaryEvents());
      double lossy = Math.sqrt(reading.lossyVariance() * (double) tracer.lossyEvents());
      double needed = Math.pow((plain + lossy) * excess / reading.error(), 2);
      double budget = Math.min(needed, room * events) / (plain + lossy);
      int moreCycles = more(cycles, budget * plain / (double) tracer.ordinaryEvents());
      int moreTries = more(tries, budget * lossy / (double) tracer.lossyEvents());
      if (!tracer.extend(moreCycles, moreTries, (long) (2 * MOST_EVENTS))) {
        return null;
      }
      cycles += moreCycles;
      tries += moreTries;
    }
  }

  private static int more(double count, double growth) {
    return (int) Math.max(0, count * (growth - 1));
  }
}
