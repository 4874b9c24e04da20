package org.ribsim.kernel.method.convolution;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Draws states whose mean weight is Σ Π ρⁿ/n! over the feasible states of a band, or over all.
 *
 * <p>The band's resource comes first, jointly with as many steeply priced resources as fit in a
 * table. Each other resource that binds follows with a stage of its own, so that its capacity is
 * respected and not left to luck. The calls that no stage draws are plain Poisson, from a pool that
 * all proposals share.
 */
final class Proposal implements Serializable {
  private static final long MOST_JOINT_CELLS = 500_000;

  /** Limits the time to fill a joint table, which is its cells times its kinds. */
  private static final int STEPS_PER_SPARE_ENTRY = 8;

  private final Stage[] stages;

  /** By stage: whether it is a steeply priced resource that the first stage had no room for. */
  private final boolean[] steep;

  /** The kinds that the stages draw. */
  private final int[] stagedKinds;

  private final PoissonPool background;

  /** The load that is drawn from the background. Its exponential normalises the Poisson law. */
  private final double unstagedLoad;

  /**
   * The proposal for all feasible states, whose mean weight is the normalising constant.
   *
   * @param spare the table entries allowed beyond one stage for each resource that binds
   */
  static Proposal ofAllStates(MergedCalls network, ShadowPrices tilt, long spare) {
    List<Integer> order = Arrays.stream(tilt.ranking()).filter(tilt::binds).boxed().toList();
    int[] loose =
        IntStream.range(0, network.kinds())
            .filter(network::isOffered)
            .filter(kind -> Arrays.stream(network.route[kind]).noneMatch(tilt::binds))
            .toArray();
    double[] loads = Arrays.stream(loose).mapToDouble(kind -> network.logLoad[kind]).toArray();
    return new Proposal(network, null, tilt, order, new PoissonPool(loose, loads), spare);
  }

  /**
   * The proposal for a band, made from that for all states.
   *
   * @param overall the tilt of all states, whose binding resources keep their stages
   */
  Proposal within(MergedCalls network, BlockingBand band, ShadowPrices overall, long spare) {
    ShadowPrices tilt = overall.given(band);
    List<Integer> order = new ArrayList<>(List.of(band.resource()));
    long left = spare;
    for (int resource : tilt.ranking()) {
      if (resource == band.resource()) {
        continue;
      }
      if (overall.binds(resource)) {
        order.add(resource);
      } else if (tilt.binds(resource) && network.tableSize(resource) <= left) {
        order.add(resource);
        left -= network.tableSize(resource);
      }
    }
    return new Proposal(network, band, tilt, order, background, left);
  }

  private Proposal(
      MergedCalls network,
      @Nullable BlockingBand band,
      ShadowPrices tilt,
      List<Integer> order,
      PoissonPool background,
      long spare) {
    this.background = background;
    BitSet staged = new BitSet();
    List<Integer> joint = joinable(network, tilt, order, spare);
    List<Integer> single = new ArrayList<>(order);
    single.removeAll(joint);
    double[] laterPrices = new double[network.resources()];
    single.forEach(resource -> laterPrices[resource] = tilt.price[resource]);
    List<Stage> built = new ArrayList<>();
    if (!joint.isEmpty()) {
      built.add(new JointStage(network, joint, laterPrices, staged, band));
    }
    steep = new boolean[built.size() + single.size()];
    for (int resource : single) {
      boolean first = built.isEmpty();
      steep[built.size()] = !first && tilt.isSteep(resource);
      laterPrices[resource] = 0;
      double price = first ? 0 : tilt.price[resource];
      built.add(
          new SingleStage(network, resource, price, laterPrices, staged, first ? band : null));
    }
    stages = built.toArray(Stage[]::new);
    stagedKinds = staged.stream().toArray();
    unstagedLoad =
        IntStream.range(0, network.kinds())
            .filter(kind -> !staged.get(kind))
            .mapToDouble(kind -> Math.exp(network.logLoad[kind]))
            .sum();
  }

  /** The first resource with the steep ones that fit in a table beside it; empty if none does. */
  private static List<Integer> joinable(
      MergedCalls network, ShadowPrices tilt, List<Integer> order, long spare) {
    List<Integer> joint = new ArrayList<>();
    double cells = 1;
    double kinds = 0;
    for (int resource : order) {
      double moreCells = cells * (network.capacity[resource] + 1);
      double moreKinds = kinds + network.users[resource].length;
      boolean fits =
          moreCells <= Math.min(MOST_JOINT_CELLS, spare / 2.0)
              && moreCells * moreKinds <= (double) STEPS_PER_SPARE_ENTRY * spare;
      if (joint.isEmpty() || (fits && tilt.isSteep(resource))) {
        joint.add(resource);
        cells = moreCells;
        kinds = moreKinds;
      }
    }
    return joint.size() > 1 ? joint : List.of();
  }

  /** The logarithm of a bound on the weights; minus infinity if the band holds no state. */
  double largest() {
    return unstagedLoad + Arrays.stream(stages).mapToDouble(Stage::largest).sum();
  }

  Background drawBackground(DrawnState state) {
    return Background.draw(background, state);
  }

  /** Draws a state, and returns the logarithm of its weight. */
  double draw(Background others, DrawnState state) {
    state.start(others, stagedKinds);
    double logWeight = unstagedLoad;
    for (int i = 0; i < stages.length && logWeight > Logs.ZERO; i++) {
      double factor = stages[i].draw(state);
      logWeight += factor;
      state.shortfall += steep[i] ? stages[i].largest() - factor : 0;
    }

    return state.isFeasible() ? logWeight : Logs.ZERO;
  }
}
