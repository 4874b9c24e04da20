package org.ribsim.kernel.model.traffic;

import java.util.List;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.sampling.Deadline;

/** The ordinary simulation of a call network on one thread, stretch by stretch. */
public final class CallBackbone {
  /** A stretch holds about this many offers at most, unless more calls than that are carried. */
  private static final int STRETCH_CALLS = 2048;

  private final List<Regime> cycle;
  private final double peakRate;
  private final Replay replay;
  private final Arrivals arrivals;
  private final RegimePath regimes;
  private final Deadline deadline;
  private int regime;
  private long events;
  private double played;

  /** Starts empty, in the first regime. */
  public CallBackbone(CallNetwork network, RandomStream random, Deadline deadline) {
    this.deadline = deadline;
    cycle = network.regimes();
    peakRate = network.arrivalRate() * Regime.peakFactor(cycle);
    replay = new Replay(network);
    arrivals = new Arrivals(network, random);
    regimes = new RegimePath(cycle);
  }

  /** Runs unobserved for a time, with all arrival rates multiplied by the load. */
  public void run(double time, double load) {
    for (double left = time; left > 0; ) {
      left -= play(left, load, false);
      replay.carryOver();
    }
  }

  /**
   * Plays one stretch, and returns its length, which is the given time at most. The caller reads
   * the trace, and then calls {@link Replay#carryOver}.
   */
  public double play(double most, double load, boolean keepsFullPaths) {
    deadline.check();
    CallTrace trace = replay.trace();
    double length = Math.min(most, (STRETCH_CALLS + trace.carried) / (peakRate * load));
    regimes.draw(regime, length, arrivals::exponential);
    regime = regimes.lastRegime();
    arrivals.draw(trace, regimes, load);
    replay.play(arrivals.random(), keepsFullPaths);
    events += 2L * (trace.size - trace.carried) + regimes.spells();
    played += length;
    return length;
  }

  /** Switches to a regime, which the calls in progress then take some memories to reflect. */
  public void enter(int ofRegime) {
    regime = ofRegime;
  }

  /** The factor of the regime that holds now. */
  public double factor() {
    return cycle.isEmpty() ? 1 : cycle.get(regime).factor();
  }

  public Replay replay() {
    return replay;
  }

  public Arrivals arrivals() {
    return arrivals;
  }

  /** The time simulated so far. */
  double played() {
    return played;
  }

  /** Arrivals and departures so far; each offer counts for two. */
  public long events() {
    return events;
  }
}
