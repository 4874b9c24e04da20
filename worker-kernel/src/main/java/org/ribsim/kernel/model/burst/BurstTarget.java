package org.ribsim.kernel.model.burst;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ribsim.kernel.engine.Coordinate;
import org.ribsim.kernel.engine.Distance;
import org.ribsim.kernel.engine.LinearForm;
import org.ribsim.kernel.engine.Prior;
import org.ribsim.kernel.engine.Target;

/** A node and its successor that hold all wavelengths between them. */
record BurstTarget(BurstChain chain, int node, int[] rows) implements Target {
  static List<Target> all(BurstChain chain, BitSet wanted) {
    int nodes = chain.network().nodes();
    List<Target> targets = new ArrayList<>();
    for (int node = 0; node < Math.max(1, nodes - 1); node++) {
      int[] rows = IntStream.of(chain.rowsAt(node)).filter(wanted::get).toArray();
      if (rows.length > 0) {
        targets.add(new BurstTarget(chain, node, rows));
      }
    }
    return targets;
  }

  @Override
  public String name() {
    return "node-" + (node + 1) + " full";
  }

  @Override
  public double reward(int i, int[] state) {
    return chain.rewardAt(node, rows[i], state);
  }

  @Override
  public double source(int[] state) {
    if (!chain.isFull(node, state)) {
      return 0;
    }
    double arriving = chain.outsideRate(node) + chain.transitRate(node, state);
    return arriving / chain.offered(node) + (chain.network().crossRate() > 0 ? 0.5 : 0);
  }

  /** The pair's sum, as -1, and then every node that can affect it directly or from upstream. */
  private int[] watched() {
    int last = Math.min(node + 2, chain.network().nodes() - 1);
    return IntStream.rangeClosed(-1, last == 0 ? -1 : last).toArray();
  }

  @Override
  public List<Coordinate> coordinates() {
    int most = chain.network().wavelengths();
    boolean learned = prior().terms() == 0;
    List<Coordinate> coordinates = new ArrayList<>();
    for (int other : watched()) {
      if (other < 0) {
        coordinates.add(
            Coordinate.plain(sum(node, Math.min(node + 2, chain.network().nodes())), most));
      } else if (other >= node - 1 && other != node + 1 && learned) {
        coordinates.add(Coordinate.shaped(sum(other, other + 1), most, 1, most / 4, most / 2));
      } else {
        coordinates.add(Coordinate.plain(sum(other, other + 1), most));
      }
    }
    return coordinates;
  }

  @Override
  public Prior prior() {
    return BurstPulse.prior(chain, node, watched());
  }

  private static LinearForm sum(int from, int to) {
    Map<Integer, Integer> weights = new HashMap<>();
    IntStream.range(from, to).forEach(index -> weights.put(index, 1));
    return LinearForm.of(weights);
  }

  @Override
  public List<Distance> approaches() {
    return List.of(Distance.to(0, chain.network().wavelengths()));
  }

  @Override
  public boolean followsOrigin(int i) {
    return rows[i] == chain.network().nodes();
  }
}
