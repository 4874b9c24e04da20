package org.ribsim.kernel.method.mc;

import java.util.Arrays;
import java.util.Optional;
import org.ribsim.kernel.model.admission.Occupancy;
import org.ribsim.kernel.model.traffic.CallKind;
import org.ribsim.kernel.model.traffic.CallNetwork;
import org.ribsim.kernel.model.traffic.Replay;
import org.ribsim.kernel.random.ArrivalTable;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.sampling.Deadline;

/**
 * Carries a {@link Replay} on without drawing any time, under any policy. If a Erlang are offered
 * and all calls end at one rate, the next event ends one of the n in progress with chance n / (n +
 * a). It stands just before an arrival, which sees the same law as a fixed moment does.
 */
final class PolicyClock {
  /** Kinds are drawn this far ahead, in a loop of their own. */
  static final int BATCH = 512;

  private final Occupancy occupancy;
  private final ArrivalTable arrivals;
  private final int[] kinds = new int[BATCH];
  private long[] placements;
  private int count;

  /** By number of calls in progress: the chance that the next event ends one, out of 2^63. */
  private long[] endsBelow = new long[0];

  /** Takes over the network of a replay that stands between two stretches. */
  PolicyClock(Replay start, ArrivalTable arrivals) {
    this.arrivals = arrivals;
    occupancy = start.occupancy();
    count = start.trace().carried;
    placements = Arrays.copyOf(start.trace().placement, count);
  }

  /** The network's arrivals, if they are Poisson and all its calls end at one rate. */
  static Optional<ArrivalTable> arrivals(CallNetwork network) {
    double rate = network.kinds().get(0).serviceRate();
    boolean markov =
        network.regimes().isEmpty()
            && network.kinds().stream()
                .allMatch(
                    k ->
                        k.sources() == 0 && k.holding().isExponential() && k.serviceRate() == rate);
    return markov
        ? Optional.of(
            new ArrivalTable(network.kinds().stream().mapToDouble(CallKind::load).toArray()))
        : Optional.empty();
  }

  /** Runs so many arrivals, and adds them to the counts by kind. */
  void run(long calls, double[] offered, double[] blocked, RandomStream random, Deadline deadline) {
    for (long left = calls; left > 0; left -= BATCH) {
      deadline.check();
      int batch = (int) Math.min(left, BATCH);
      if (endsBelow.length <= count + batch) {
        endsBelow = new long[2 * (count + batch)];
        Arrays.setAll(endsBelow, n -> (long) (0x1p63 * n / (n + arrivals.total())));
        placements = Arrays.copyOf(placements, endsBelow.length);
      }
      for (int i = 0; i < batch; i++) {
        kinds[i] = arrivals.pick(random.nextLong());
        offered[kinds[i]]++;
      }
      admit(batch, blocked, random);
    }
  }

  private void admit(int batch, double[] blocked, RandomStream random) {
    long[] placements = this.placements;
    int n = count;
    for (int i = 0; i < batch; i++) {
      long placement = occupancy.choose(kinds[i], random);
      if (placement == Occupancy.BLOCKED) {
        blocked[kinds[i]]++;
      } else {
        occupancy.occupy(placement);
        placements[n++] = placement;
      }
      for (long bits = random.nextLong(); bits >>> 1 < endsBelow[n]; bits = random.nextLong()) {
        int ending = (int) (((bits & 0xffffffffL) * n) >>> 32);
        occupancy.release(placements[ending]);
        placements[ending] = placements[--n];
      }
    }
    count = n;
  }
}
