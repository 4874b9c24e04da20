package org.ribsim.kernel.method.convolution;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.ribsim.kernel.numerics.LogSum;

/**
 * A range of one resource's occupancies, which one proposal samples. A resource's bands partition
 * the occupancies at which it blocks a wanted call.
 *
 * @param sizes the wanted demands that begin to be blocked within the band, in increasing order
 * @param highest the band's last occupancy
 * @param kinds the wanted kinds that the resource blocks somewhere in the band
 * @param units their demands on the resource
 */
record BlockingBand(int resource, int[] sizes, int highest, int[] kinds, int[] units)
    implements Serializable {

  /** Demands within this share of the capacity are blocked by like states, so they share a band. */
  private static final double WIDTH = 0.08;

  /** The bands of all resources, without those above a resource's reach. */
  static List<BlockingBand> covering(MergedCalls network, BitSet wantedKinds) {
    List<BlockingBand> bands = new ArrayList<>();
    for (int resource = 0; resource < network.resources(); resource++) {
      int[] users = network.users[resource];
      int[] units = network.userUnits[resource];
      int[] wanted =
          IntStream.range(0, users.length).filter(i -> wantedKinds.get(users[i])).toArray();
      int capacity = network.capacity[resource];
      int highest = network.ceiling(resource);
      int reachable = capacity - highest;
      int[] sizes =
          Arrays.stream(wanted)
              .map(i -> units[i])
              .filter(d -> d > reachable)
              .distinct()
              .sorted()
              .toArray();
      int first = 0;
      while (first < sizes.length) {
        int least = sizes[first];
        int[] own =
            Arrays.stream(sizes).filter(d -> d >= least && d <= least + WIDTH * capacity).toArray();
        int[] blocked = Arrays.stream(wanted).filter(i -> units[i] >= least).toArray();
        bands.add(
            new BlockingBand(
                resource,
                own,
                highest,
                Arrays.stream(blocked).map(i -> users[i]).toArray(),
                Arrays.stream(blocked).map(i -> units[i]).toArray()));
        first += own.length;
        highest = capacity - sizes[first - 1];
      }
    }
    return bands;
  }

  /** The part of a state of this band that counts for its i-th kind: 1/m if m resources refuse. */
  double share(int i, DrawnState state) {
    return state.free[resource] < units[i] ? 1.0 / state.refusals(kinds[i]) : 0;
  }

  /**
   * By occupancy j, the logarithm of f(j) = Σ 1{j blocks d} / q(j blocks d) over the band's sizes
   * d. Drawing j in proportion to f·q serves rare and common sizes alike.
   */
  double[] logPreference(double[] logWeights) {
    int capacity = logWeights.length - 1;
    double[] preference = new double[capacity + 1];
    Arrays.fill(preference, Logs.ZERO);
    double mass = Logs.ZERO;
    int j = highest;
    for (int size : sizes) {
      for (; j > capacity - size; j--) {
        mass = LogSum.of(mass, logWeights[j]);
      }
      if (mass > Logs.ZERO) {
        preference[j + 1] = -mass;
      }
    }
    for (j += 2; j <= highest; j++) {
      preference[j] = LogSum.of(preference[j], preference[j - 1]);
    }
    return preference;
  }

  /** The least preference of an occupancy that can be drawn. */
  static double least(double[] logPreference) {
    return Arrays.stream(logPreference).filter(value -> value > Logs.ZERO).min().orElse(0);
  }
}
