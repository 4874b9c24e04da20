package org.ribsim.kernel.method.convolution;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ribsim.kernel.numerics.KaufmanRoberts;
import org.ribsim.kernel.numerics.LogSum;

/**
 * Draws the calls on one resource that earlier stages have not drawn: first the units that they
 * hold together, within what is left, and then the calls of each size by undoing the convolution
 * one size at a time (Lassila and Virtamo 2000).
 */
final class SingleStage implements Stage {
  private final int resource;
  private final double price;
  private final int[] sizes;
  private final PoissonPool[] pools;

  /** At [k][j], the log weight of the states in which the sizes up to the k-th hold j units. */
  private final double[][] partial;

  /** By size: the calls of it for each unit that it and the smaller sizes hold, roughly. */
  private final double[] callsPerUnit;

  /** By occupancy, the logarithm of Σ f·q up to it. */
  private final double[] cumulative;

  private final double @Nullable [] preference;
  private final double largest;

  /**
   * Takes over the resource's kinds that are not yet drawn, and marks them so.
   *
   * @param price what earlier stages were charged for a unit of this resource
   * @param laterPrices by resource, the prices of the later stages, and 0 elsewhere
   * @param band the occupancies to draw from, or null for all
   */
  SingleStage(
      MergedCalls network,
      int resource,
      double price,
      double[] laterPrices,
      BitSet drawn,
      @Nullable BlockingBand band) {
    this.resource = resource;
    this.price = price;
    int[] users = network.users[resource];
    int[] units = network.userUnits[resource];
    int[] own =
        IntStream.range(0, users.length)
            .filter(i -> !drawn.get(users[i]) && network.isOffered(users[i]))
            .toArray();
    Arrays.stream(own).forEach(i -> drawn.set(users[i]));
    sizes = Arrays.stream(own).map(i -> units[i]).distinct().sorted().toArray();
    pools = new PoissonPool[sizes.length];
    for (int k = 0; k < sizes.length; k++) {
      int size = sizes[k];
      int[] kinds = Arrays.stream(own).filter(i -> units[i] == size).map(i -> users[i]).toArray();
      double[] loads =
          Arrays.stream(kinds).mapToDouble(c -> network.tiltedLogLoad(c, laterPrices)).toArray();
      pools[k] = new PoissonPool(kinds, loads);
    }
    double[] logLoads = Arrays.stream(pools).mapToDouble(pool -> pool.logLoad).toArray();
    int capacity = network.capacity[resource];
    partial = new double[Math.max(1, sizes.length)][];
    Arrays.setAll(
        partial,
        k ->
            KaufmanRoberts.logWeights(
                capacity, Arrays.copyOf(sizes, Math.min(k + 1, sizes.length)), logLoads));
    double[] q = partial[partial.length - 1];
    preference = band == null ? null : band.logPreference(q);
    cumulative = new double[capacity + 1];
    double sum = Logs.ZERO;
    for (int j = 0; j <= capacity; j++) {
      sum = LogSum.of(sum, q[j] + (preference == null ? 0 : preference[j]));
      cumulative[j] = sum;
    }
    largest =
        preference != null
            ? sum - BlockingBand.least(preference)
            : IntStream.rangeClosed(0, capacity)
                .mapToDouble(room -> cumulative[room] + price * (capacity - room))
                .max()
                .orElseThrow();
    callsPerUnit = new double[sizes.length];
    int typical = Stage.quantile(cumulative, sum - Math.log(2), capacity);
    double held = 0;
    for (int k = 0; k < sizes.length && sizes[k] <= typical; k++) {
      double calls = Math.exp(logLoads[k] + q[typical - sizes[k]] - q[typical]);
      held += calls * sizes[k];
      callsPerUnit[k] = held > 0 ? calls / held : 0;
    }
  }

  @Override
  public double largest() {
    return largest;
  }

  @Override
  public double draw(DrawnState state) {
    if (state.free[resource] < 0) {
      return Logs.ZERO;
    }
    int room = (int) state.free[resource];
    double level = cumulative[room] + Math.log(1 - state.random.nextDouble());
    int held = Stage.quantile(cumulative, level, room);
    double logWeight = cumulative[room] + price * (cumulative.length - 1 - room);
    if (preference != null) {
      logWeight -= preference[held];
    }
    state.events += 4;
    for (int k = sizes.length - 1; held > 0; k--) {
      int calls = k == 0 ? held / sizes[0] : callsOfSize(k, held, state);
      pools[k].scatter(calls, state);
      held -= calls * sizes[k];
    }
    return logWeight;
  }

  /**
   * Inverts P(n) = (ρⁿ/n!)·partial[k-1][held - n·d] / partial[k][held], from a likely n outwards.
   */
  private int callsOfSize(int k, int held, DrawnState state) {
    int most = held / sizes[k];
    int start = Math.min(most, (int) (held * callsPerUnit[k]));
    double left = state.random.nextDouble();
    int likeliest = 0;
    double best = Logs.ZERO;
    for (int turn = 0; turn <= 2 * Math.max(start, most - start); turn++) {
      int n = turn % 2 == 0 ? start - turn / 2 : start + (turn + 1) / 2;
      if (n >= 0 && n <= most) {
        double logChance =
            n * pools[k].logLoad
                - Logs.factorial(n)
                + partial[k - 1][held - n * sizes[k]]
                - partial[k][held];
        state.events++;
        left -= logChance > -45 ? Math.exp(logChance) : 0;
        if (left < 0) {
          return n;
        }
        if (logChance > best) {
          best = logChance;
          likeliest = n;
        }
      }
    }
    return likeliest; // Rounding left the chances a little short of 1.
  }
}
