package org.ribsim.kernel.method.guided.learned;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.ribsim.kernel.engine.Backbone.Snapshot;
import org.ribsim.kernel.engine.Chain;
import org.ribsim.kernel.engine.Coordinate;
import org.ribsim.kernel.engine.LinearForm;
import org.ribsim.kernel.engine.Prior;
import org.ribsim.kernel.engine.Rates;
import org.ribsim.kernel.engine.Target;
import org.ribsim.kernel.numerics.Quantiles;
import org.ribsim.kernel.sampling.Deadline;

/**
 * A target in its chain, with what the backbone shows to be typical.
 *
 * @param low by coordinate, the least typical value
 * @param high by coordinate, the greatest
 * @param endingRate the rate at which cycles end in typical states: between the rates at which the
 *     watched coordinates and the whole system forget their state
 */
record Projection(
    Chain chain,
    Target target,
    List<Coordinate> coordinates,
    Prior prior,
    MoveGroups groups,
    int[] low,
    int[] high,
    double endingRate)
    implements Serializable {

  private static final double ATYPICAL = 0.005;
  private static final int RATE_SNAPSHOTS = 128;

  static Projection survey(
      Chain chain,
      List<LinearForm> effects,
      Target target,
      List<Snapshot> seen,
      Deadline deadline) {
    List<Coordinate> coordinates = target.coordinates();
    MoveGroups groups = MoveGroups.of(effects, target, deadline);
    double[] times = seen.stream().mapToDouble(Snapshot::time).toArray();
    double total = Arrays.stream(times).sum();
    int[] low = new int[coordinates.size()];
    int[] high = new int[coordinates.size()];
    double variance = 0;
    for (int i = 0; i < low.length; i++) {
      deadline.check();
      LinearForm form = coordinates.get(i).form();
      double[] values = seen.stream().mapToDouble(snapshot -> form.dot(snapshot.state())).toArray();
      Quantiles quantiles = new Quantiles(values, times);
      low[i] = (int) quantiles.at(ATYPICAL);
      high[i] = (int) quantiles.at(1 - ATYPICAL);
      double mean = 0;
      for (int s = 0; s < values.length; s++) {
        mean += values[s] * times[s] / total;
      }
      for (int s = 0; s < values.length; s++) {
        variance += Math.pow(values[s] - mean, 2) * times[s] / total;
      }
    }
    double rate = variance > 0 ? diffusion(chain, groups, seen, deadline) / (2 * variance) : 0;
    Prior prior = target.prior();
    double forgetting = Math.sqrt(Math.max(rate * chain.memory(), 1)) / chain.memory();
    double endingRate = prior.terms() > 0 ? 8 / prior.horizon() : 2 * forgetting;
    return new Projection(chain, target, coordinates, prior, groups, low, high, endingRate);
  }

  /** The mean rate at which the coordinates gather squared change. */
  private static double diffusion(
      Chain chain, MoveGroups groups, List<Snapshot> seen, Deadline deadline) {
    Rates rates = new Rates(groups.groupOfMove(), groups.shifts().length + 1);
    double sum = 0;
    double time = 0;
    for (int s = 0; s < seen.size(); s += Math.max(1, seen.size() / RATE_SNAPSHOTS)) {
      deadline.check();
      chain.setRates(seen.get(s).state(), rates);
      time += seen.get(s).time();
      for (int group = 1; group < groups.shifts().length; group++) {
        LinearForm shift = groups.shifts()[group];
        sum += seen.get(s).time() * rates.total(group) * shift.dot(shift);
      }
    }
    return sum / time;
  }

  /** The coordinates' values in a state. */
  int[] of(int[] state) {
    return project(state, new int[coordinates.size()]);
  }

  int[] project(int[] state, int[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = coordinates.get(i).form().dot(state);
    }
    return values;
  }

  boolean isTypical(int[] values) {
    int outside = 0;
    for (int i = 0; i < values.length; i++) {
      outside |= (values[i] - low[i]) | (high[i] - values[i]);
    }
    return outside >= 0;
  }
}
