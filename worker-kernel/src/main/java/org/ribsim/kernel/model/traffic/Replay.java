package org.ribsim.kernel.model.traffic;

import java.util.Arrays;
import org.ribsim.kernel.model.admission.Occupancy;
import org.ribsim.kernel.random.RandomStream;

/**
 * One copy of a network, which plays traces of offered calls through its policy. The order of the
 * departures between two arrivals does not matter, so there is no event queue: a call is listed
 * under the first arrival after its end, which a grid over time finds in a step or two.
 */
public final class Replay {
  private static final int NO_CALL = -1;
  private static final int STEPS_PER_CALL = 2;

  private final Occupancy occupancy;
  private final CallTrace trace = new CallTrace();

  /** By kind. Both are empty if no kind has finite sources. */
  private final int[] sources;

  private final int[] busySources;

  /** By arrival: the first call that ends just before it. By call: the next one in that list. */
  private int[] ending = new int[0];

  private int[] nextEnding = new int[0];

  /** By step of the grid: the first arrival in it or after it. */
  private int[] firstArrival = new int[0];

  private double stepsPerTime;

  /** By call: the paths that it found full, if those were asked for. */
  private int[] fullPaths = new int[0];

  public Replay(CallNetwork network) {
    occupancy = network.empty();
    sources =
        network.hasFiniteSources()
            ? network.kinds().stream().mapToInt(CallKind::sources).toArray()
            : new int[0];
    busySources = new int[sources.length];
  }

  /** The calls in progress, to which the caller adds the offers of the next stretch. */
  public CallTrace trace() {
    return trace;
  }

  public Occupancy occupancy() {
    return occupancy;
  }

  /** The share of the kind's sources that are idle; 1 for Poisson arrivals. */
  public double idleShare(int kind) {
    return sources.length == 0 || sources[kind] == 0
        ? 1
        : 1 - (double) busySources[kind] / sources[kind];
  }

  /** How many paths a call of the last stretch found full, if {@link #play} kept that. */
  public int fullPaths(int call) {
    return fullPaths[call];
  }

  /** Plays the trace to its end, and writes down each offer's placement. */
  public void play(RandomStream random, boolean keepsFullPaths) {
    index();
    int[] kind = trace.kind;
    long[] placement = trace.placement;
    for (int call = 0; call < trace.carried; call++) {
      schedule(call);
    }
    for (int call = trace.carried, size = trace.size; call < size; call++) {
      releaseBefore(call);
      if (sources.length > 0 && random.nextDouble() >= idleShare(kind[call])) {
        placement[call] = CallTrace.SOURCE_BUSY;
        continue;
      }
      if (keepsFullPaths) {
        fullPaths[call] = occupancy.fullPaths(kind[call], Integer.MAX_VALUE);
      }
      placement[call] = occupancy.choose(kind[call], random);
      if (placement[call] >= 0) {
        occupy(call);
        schedule(call);
      }
    }
    releaseBefore(trace.size);
  }

  /** Makes the end of the stretch that was played the start of the next. */
  public void carryOver() {
    trace.carryOver();
  }

  /** Takes the state of another copy, which stands at the start of a stretch. */
  public void copyFrom(Replay other) {
    occupancy.copyFrom(other.occupancy);
    trace.carry(other.trace);
    System.arraycopy(other.busySources, 0, busySources, 0, busySources.length);
  }

  /**
   * Takes the state at the end of another copy's stretch, to run on for a time at most. Calls that
   * last longer hold their units, but are left out of the trace.
   */
  public void continueFrom(Replay other, double horizon) {
    occupancy.copyFrom(other.occupancy);
    System.arraycopy(other.busySources, 0, busySources, 0, busySources.length);
    CallTrace played = other.trace;
    trace.size = 0;
    for (int call = 0; call < played.size; call++) {
      double left = played.departure[call] - played.length;
      if (Math.abs(left - horizon / 2) <= horizon / 2 && left >= 0 && played.placement[call] >= 0) {
        trace.add(played.kind[call], 0, left);
        trace.placement[trace.size - 1] = played.placement[call];
      }
    }
    trace.carried = trace.size;
  }

  /** Adds a call in progress, at the start of a stretch. */
  void restore(int kind, long placement, double departure) {
    trace.add(kind, 0, departure);
    trace.placement[trace.carried] = placement;
    occupy(trace.carried++);
  }

  private void occupy(int call) {
    occupancy.occupy(trace.placement[call]);
    if (sources.length > 0) {
      busySources[trace.kind[call]]++;
    }
  }

  private void releaseBefore(int arrival) {
    for (int call = ending[arrival]; call != NO_CALL; call = nextEnding[call]) {
      occupancy.release(trace.placement[call]);
      if (sources.length > 0) {
        busySources[trace.kind[call]]--;
      }
    }
  }

  private void schedule(int call) {
    double departure = trace.departure[call];
    if (departure < trace.length) {
      double[] arrival = trace.arrival;
      int next = firstArrival[(int) (departure * stepsPerTime)];
      // The first step is taken without a branch, since it is the one that is hard to predict.
      next += (int) (Double.doubleToRawLongBits(arrival[next] - departure) >>> 63);
      while (arrival[next] <= departure) {
        next++;
      }
      nextEnding[call] = ending[next];
      ending[next] = call;
    }
  }

  private void index() {
    int size = trace.size;
    int steps = STEPS_PER_CALL * (size - trace.carried) + 1;
    if (ending.length <= size) {
      ending = new int[trace.kind.length];
      nextEnding = new int[ending.length];
      fullPaths = new int[ending.length];
      firstArrival = new int[STEPS_PER_CALL * ending.length + 3];
    }
    trace.arrival[size] = Double.POSITIVE_INFINITY;
    stepsPerTime = steps / trace.length;
    Arrays.fill(ending, trace.carried, size + 1, NO_CALL);
    Arrays.fill(firstArrival, 0, steps + 2, 0);
    for (int call = trace.carried; call < size; call++) {
      firstArrival[(int) (trace.arrival[call] * stepsPerTime) + 1]++;
    }
    for (int step = 0, before = trace.carried; step <= steps; step++) {
      before += firstArrival[step];
      firstArrival[step] = before;
    }
  }
}
