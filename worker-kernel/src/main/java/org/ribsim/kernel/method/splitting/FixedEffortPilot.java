package org.ribsim.kernel.method.splitting;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ribsim.kernel.engine.ModelState;
import org.ribsim.kernel.engine.SamplePath;
import org.ribsim.kernel.numerics.Quantiles;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.random.StreamKey;
import org.ribsim.kernel.sampling.Deadline;
import org.ribsim.kernel.sampling.Parallel;

/**
 * Finds a row's {@link LevelGuide} by fixed-effort splitting (Garvels 2000). Paths start from the
 * states in which earlier ones first got to distance d, and run until they get closer or their
 * cycle ends. The share that gets closer is h(d)/h(d - 1).
 *
 * @param snapshots states of the backbone
 */
record FixedEffortPilot(
    int row,
    List<ModelState> snapshots,
    double memory,
    long memoryEvents,
    StreamKey stream,
    Deadline deadline)
    implements Parallel.Trial<FixedEffortPilot.PilotedGuide> {

  /** No cycle ends in the closest states, where the backbone spends about this share of time. */
  private static final double CLOSE = 0.3;

  /** Cycles end so many times in a memory. */
  private static final double ENDINGS = 2;

  /** A level's share then has a relative error of at most a tenth. */
  private static final int SUCCESSES = 100;

  /** A level that so many paths never pass ends the pilot, and h is flat from there on. */
  private static final int MOST_PATHS = 20_000;

  record PilotedGuide(LevelGuide guide, long events) implements Serializable {}

  @Override
  public PilotedGuide run() {
    // Other pilots share the snapshots, and reading a state may use its scratch space.
    List<ModelState> seen = snapshots.stream().map(ModelState::copy).toList();
    double[] distances = seen.stream().mapToDouble(state -> state.distance(row)).toArray();
    double[] times = seen.stream().mapToDouble(ModelState::holdingTime).toArray();
    Quantiles quantiles = new Quantiles(distances, times);
    int usual = (int) quantiles.at(CLOSE);
    double[] logValues = new double[1 + (int) quantiles.at(1)];
    LevelGuide guide = new LevelGuide(row, logValues, usual, ENDINGS / memory, 1, memoryEvents);
    long events = measure(guide, seen);
    double meanEntry =
        IntStream.range(0, times.length)
            .mapToDouble(s -> guide.entry(seen.get(s)) * times[s] / times.length)
            .sum();
    return new PilotedGuide(
        new LevelGuide(row, logValues, usual, guide.endingRate(), meanEntry, memoryEvents), events);
  }

  /** Fills in the guide's values, and returns the events that it took. */
  private long measure(LevelGuide guide, List<ModelState> seen) {
    double[] logValues = guide.logValues();
    double[] logShares = new double[logValues.length];
    RandomStream random = stream.open();
    List<ModelState> entered =
        seen.stream().filter(state -> state.distance(row) >= guide.usual()).toList();
    long events = 0;
    for (int level = logValues.length - 1; level > 0 && !entered.isEmpty(); level--) {
      List<ModelState> closer = new ArrayList<>();
      int paths = 0;
      for (; closer.size() < SUCCESSES && paths < MOST_PATHS; paths++) {
        deadline.check();
        ModelState state = entered.get(random.nextInt(entered.size())).copy();
        SamplePath<ModelState> path = new SamplePath<>(state, random, deadline);
        if (getsBelow(level, path, guide, random)) {
          closer.add(state);
        }
        events += path.events();
      }
      logShares[level] = closer.isEmpty() ? 0 : Math.log((double) closer.size() / paths);
      entered = closer;
    }
    for (int level = 1; level < logValues.length; level++) {
      logValues[level] = logValues[level - 1] + logShares[level];
    }
    return events;
  }

  private boolean getsBelow(
      int level, SamplePath<ModelState> path, LevelGuide guide, RandomStream random) {
    // The cycle ends once its chance of having gone on so far falls below a uniform number.
    double uniform = random.nextDouble();
    int distance = path.current().distance(row);
    while (distance >= level) {
      uniform *= 1 + guide.endingRate(distance) * path.holdingTime();
      if (uniform > 1) {
        return false;
      }
      path.stride(1);
      distance = path.current().distance(row);
    }
    return true;
  }
}
