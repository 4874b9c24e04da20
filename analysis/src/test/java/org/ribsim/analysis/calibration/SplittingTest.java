package org.ribsim.analysis.calibration;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ribsim.analysis.Solvers;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.result.Status;
import org.ribsim.kernel.engine.Dynamics;
import org.ribsim.kernel.engine.ModelState;
import org.ribsim.kernel.model.Capabilities;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.Row;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.LossNetwork.Call;
import org.ribsim.kernel.model.loss.LossNetwork.Resource;
import org.ribsim.kernel.model.loss.LossNetwork.Route;
import org.ribsim.kernel.random.RandomStream;

/**
 * {@code splitting} on a model that offers only step, copy and a distance, against Kaufman-Roberts.
 * False alarm: 1 in 200,000.
 */
class SplittingTest {
  /** A link whose calls of class c take c + 1 units. */
  record SteppedLink(int capacity, List<Double> loads) implements Model, Dynamics {
    LossNetwork asNetwork() {
      return new LossNetwork(
          List.of(new Resource("link", capacity, 0)),
          IntStream.range(0, loads.size())
              .mapToObj(c -> new Call("c" + c, loads.get(c), 1, List.of(Route.of(c + 1, 0))))
              .toList());
    }

    @Override
    public String kind() {
      return "stepped-link";
    }

    @Override
    public List<Row> rows() {
      return asNetwork().rows();
    }

    @Override
    public Capabilities capabilities() {
      return new Capabilities().with(Dynamics.class, () -> this);
    }

    @Override
    public ModelState start() {
      return new CallsInProgress(this, List.of());
    }

    @Override
    public double memory() {
      return 1;
    }

    @Override
    public Map<Integer, Double> certain() {
      return Map.of();
    }
  }

  private static final class CallsInProgress implements ModelState {
    private static final long serialVersionUID = 1L;

    private final SteppedLink link;
    private final List<Integer> sizes;
    private final double load;
    private int free;

    CallsInProgress(SteppedLink link, List<Integer> sizes) {
      this.link = link;
      this.sizes = new ArrayList<>(sizes);
      load = link.loads().stream().mapToDouble(Double::doubleValue).sum();
      free = link.capacity() - sizes.stream().mapToInt(Integer::intValue).sum();
    }

    @Override
    public void step(RandomStream random) {
      double u = random.nextDouble() * (sizes.size() + load);
      if (u < sizes.size()) {
        free += sizes.remove((int) u);
        return;
      }
      int size = 1;
      for (u -= sizes.size();
          size < link.loads().size() && u >= link.loads().get(size - 1);
          size++) {
        u -= link.loads().get(size - 1);
      }
      if (size <= free) {
        sizes.add(size);
        free -= size;
      }
    }

    @Override
    public double holdingTime() {
      return 1 / (sizes.size() + load);
    }

    @Override
    public ModelState copy() {
      return new CallsInProgress(link, sizes);
    }

    @Override
    public int distance(int row) {
      return Math.max(0, free - row);
    }

    @Override
    public double reward(int row) {
      return free <= row ? 1 : 0;
    }
  }

  @Test
  void findsRareBlocking() {
    assertRight(new SteppedLink(40, List.of(2.0, 1.0, 0.3)));
  }

  @Test
  void isRightInOverload() {
    assertRight(new SteppedLink(10, List.of(20.0, 5.0)));
  }

  @Test
  void isRightWhereTheSystemIsNearlyAlwaysEmpty() {
    assertRight(new SteppedLink(6, List.of(0.01)));
  }

  /** Calls of two units never fill a link of nine, so the pilot cannot pass the last level. */
  @Test
  void claimsNothingOfAnEventThatItNeverReaches() {
    List<Finding> found =
        Agreement.simulate(new SteppedLink(9, List.of(0.0, 1.0)), "splitting", 0.1, 3_000_000);
    assertThat(found.get(0).status()).isEqualTo(Status.NO_HITS);
  }

  private static void assertRight(SteppedLink link) {
    Agreement.assertRight(
        Agreement.simulate(link, "splitting", 0.04), Solvers.exact(link.asNetwork()), link);
  }
}
