package org.ribsim.kernel.model.optical;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ribsim.kernel.engine.Dynamics;
import org.ribsim.kernel.engine.ModelState;
import org.ribsim.kernel.model.Refusal;
import org.ribsim.kernel.model.admission.Occupancy;
import org.ribsim.kernel.model.traffic.CallNetwork;
import org.ribsim.kernel.model.traffic.CertainRows;
import org.ribsim.kernel.random.AliasTable;
import org.ribsim.kernel.random.RandomStream;

/**
 * An optical network as a Markov process, event by event. With n requests in progress, the next
 * event ends one of them with chance nμ / (λ + nμ), and is otherwise an arrival. A row's distance
 * is the least number of places, over its kinds of request, that one of them could still take.
 */
final class SpectrumDynamics implements Dynamics {
  private final CallNetwork network;
  private final double arrivalRate;
  private final double serviceRate;
  private final AliasTable arrivals;

  /** By row, then entry of its kinds. */
  private final double[][] shares;

  SpectrumDynamics(OpticalNetwork model) {
    network = OpticalCalls.of(model);
    arrivalRate = network.arrivalRate();
    serviceRate = model.serviceRate();
    double[] rates = model.arrivalRates();
    arrivals = new AliasTable(rates);
    shares =
        IntStream.range(0, network.rows().size())
            .mapToObj(network::shares)
            .toArray(double[][]::new);
    Occupancy empty = network.empty();
    if (IntStream.range(0, rates.length).anyMatch(k -> rates[k] > 0 && empty.places(k, 1) == 0)) {
      throw new Refusal(
          "splitting cannot steer by the room that is left, since some requests never have any");
    }
  }

  /** The distance sees only room, so it would be blind to a regime or to a policy's own reasons. */
  static Optional<String> obstacle(OpticalNetwork network) {
    if (!network.policy().takesAnyRoom()) {
      return Optional.of("its policy, " + network.policy().label() + ", may refuse what fits");
    }
    if (!network.classes().stream().allMatch(requests -> requests.holding().isExponential())) {
      return Optional.of("its holding times are not exponential");
    }
    return network.regimes().isEmpty() ? Optional.empty() : Optional.of("its traffic has regimes");
  }

  @Override
  public ModelState start() {
    return new Lightpaths(new long[0], 0);
  }

  @Override
  public double memory() {
    return 1 / serviceRate;
  }

  @Override
  public Map<Integer, Double> certain() {
    return CertainRows.of(network);
  }

  /** The placements of the requests in progress. Their spectrum is laid out when first needed. */
  private final class Lightpaths implements ModelState {
    private long[] placements;
    private int count;
    private transient @Nullable Occupancy spectrum;

    Lightpaths(long[] placements, int count) {
      this.placements = Arrays.copyOf(placements, count + 8);
      this.count = count;
    }

    private Occupancy spectrum() {
      if (spectrum == null) {
        spectrum = network.empty();
        Arrays.stream(placements, 0, count).forEach(spectrum::occupy);
      }
      return spectrum;
    }

    @Override
    public void step(RandomStream random) {
      Occupancy held = spectrum();
      double ending = random.nextDouble() * (count + arrivalRate / serviceRate);
      if (ending < count) {
        held.release(placements[(int) ending]);
        placements[(int) ending] = placements[--count];
        return;
      }
      long placement = held.choose(arrivals.pick(random.nextDouble()), random);
      if (placement != Occupancy.BLOCKED) {
        held.occupy(placement);
        placements = count < placements.length ? placements : Arrays.copyOf(placements, 2 * count);
        placements[count++] = placement;
      }
    }

    @Override
    public double holdingTime() {
      return 1 / (arrivalRate + count * serviceRate);
    }

    @Override
    public ModelState copy() {
      return new Lightpaths(placements, count);
    }

    @Override
    public int distance(int row) {
      int[] kinds = network.rows().get(row).kinds();
      int least = Integer.MAX_VALUE;
      for (int i = 0; i < kinds.length; i++) {
        least = shares[row][i] > 0 ? spectrum().places(kinds[i], least) : least;
      }
      return least;
    }

    @Override
    public double reward(int row) {
      int[] kinds = network.rows().get(row).kinds();
      double blocked = 0;
      for (int i = 0; i < kinds.length; i++) {
        blocked += spectrum().places(kinds[i], 1) == 0 ? shares[row][i] : 0;
      }
      return blocked;
    }
  }
}
