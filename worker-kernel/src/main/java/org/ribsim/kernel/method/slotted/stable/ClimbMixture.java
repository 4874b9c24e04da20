package org.ribsim.kernel.method.slotted.stable;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ribsim.kernel.model.stable.ImpulseResponse;
import org.ribsim.kernel.model.stable.UnitQueue;
import org.ribsim.kernel.random.AliasTable;
import org.ribsim.kernel.sampling.Deadline;

/**
 * A mixture of exponential tilts of the innovations in a window, one for each length of climb that
 * ends with the window. Its likelihood ratio is 1 / Σ p·exp(θ·S - Λ(θ)), over the climbs' chances
 * p, sums S and cumulants Λ.
 *
 * @param window the slots that are tilted
 * @param ending by lag, the last slots of the window, over which the loss is averaged
 * @param logScale the logarithm of a typical likelihood ratio on a path that loses work
 */
record ClimbMixture(
    List<ClimbTilt> parts,
    AliasTable chooser,
    int window,
    List<SlotTilt> ending,
    double largestTilt,
    double logScale)
    implements Serializable {

  /** Longer climbs, which have about 1e-5 of the loss, are left to arise under the other tilts. */
  static final double COST_MARGIN = 10;

  /** The most variance, and drift, of the log likelihood ratio over the scored slots. */
  private static final double COHERENCE = 2;

  /** Below 1, so that unlikely climbs are sampled more than their share. */
  private static final double FLATTENING = 0.7;

  /**
   * One tilt.
   *
   * @param cost theta × the barrier, less the cumulant over the window
   * @param squares the sum over the window of the innovations' squared weights
   */
  record ClimbTilt(int slots, double theta, double cost, double squares, double logChance)
      implements Serializable {}

  /** The likeliest climb's tilt of one innovation. */
  record SlotTilt(double tilt, double cumulant) implements Serializable {
    double density(double innovation) {
      return Math.exp(tilt * innovation - cumulant);
    }
  }

  static ClimbMixture of(UnitQueue queue, Body body, Climbs climbs, Deadline deadline) {
    ImpulseResponse response = queue.response();
    Climbs.Climb likeliest = climbs.likeliest();
    int scored = coherentSlots(queue, body, likeliest);
    long[] range = climbs.range(COST_MARGIN);
    List<Climbs.Climb> chosen = new ArrayList<>();
    long first = likeliest.slots() - (likeliest.slots() - range[0]) / scored * scored;
    long window = scored;
    for (long slots = first; slots <= range[1]; slots += scored) {
      deadline.check();
      Climbs.Climb climb = climbs.of(slots);
      if (climb.cost() <= likeliest.cost() + COST_MARGIN) {
        chosen.add(climb);
        double tolerance = 0.05 + Math.max(0, climb.cost() - likeliest.cost()) / 2;
        window = Math.max(window, reach(response, body, climb, tolerance));
      }
    }
    double[] chances =
        chosen.stream()
            .mapToDouble(c -> Math.exp(FLATTENING * (likeliest.cost() - c.cost())))
            .toArray();
    double total = Arrays.stream(chances).sum();
    List<ClimbTilt> parts = new ArrayList<>();
    double largestTilt = 0;
    for (int i = 0; i < chances.length; i++) {
      deadline.check();
      long slots = chosen.get(i).slots();
      double theta = chosen.get(i).theta();
      double cumulant = 0;
      double squares = 0;
      // Weights are constant from the response's end to the climb's, and 0 a response later.
      for (long lag = 0; lag < Math.min(window, slots + response.length()); ) {
        long count = lag >= response.length() && lag < slots ? slots - lag : 1;
        double weight = response.weight(slots, lag);
        cumulant += count * body.cumulant(theta * weight);
        squares += count * weight * weight;
        largestTilt = Math.max(largestTilt, Math.abs(theta * weight));
        lag += count;
      }
      double cost = theta * queue.barrier(slots) - cumulant;
      parts.add(new ClimbTilt((int) slots, theta, cost, squares, Math.log(chances[i] / total)));
    }
    List<SlotTilt> ending =
        IntStream.range(0, scored)
            .mapToDouble(lag -> likeliest.theta() * response.accumulated(lag))
            .mapToObj(tilt -> new SlotTilt(tilt, body.cumulant(tilt)))
            .toList();
    return new ClimbMixture(
        List.copyOf(parts),
        new AliasTable(chances),
        (int) window,
        ending,
        largestTilt,
        -likeliest.cost());
  }

  /** The slots over which the likelihood ratio changes little, so that one tilt serves them all. */
  private static int coherentSlots(UnitQueue queue, Body body, Climbs.Climb climb) {
    int slots = 1;
    while (true) {
      int more = (int) Math.ceil(1.2 * slots);
      double variance = body.variance() * queue.response().weights(more).powerSum(2);
      if (more > climb.slots() / 2
          || climb.theta() * climb.theta() * variance > COHERENCE
          || climb.theta() * queue.drain() * more > COHERENCE) {
        return slots;
      }
      slots = more;
    }
  }

  /**
   * The lag beyond which untilted innovations add only the tolerance to the log ratio's variance.
   */
  private static long reach(
      ImpulseResponse response, Body body, Climbs.Climb climb, double tolerance) {
    long lag = climb.slots() + response.length();
    for (double variance = 0; lag > climb.slots(); lag--) {
      double tilt = climb.theta() * response.weight(climb.slots(), lag - 1);
      variance += body.variance() * tilt * tilt;
      if (variance > tolerance) {
        break;
      }
    }
    return lag;
  }
}
