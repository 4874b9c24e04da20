package org.ribsim.kernel.method.guided.tabulated;

import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.ribsim.kernel.engine.Backbone;
import org.ribsim.kernel.engine.JumpChain;
import org.ribsim.kernel.engine.WarmStarts;
import org.ribsim.kernel.random.RandomStream;

/**
 * A chain's backbone, carried on over the graph of its states.
 *
 * @param ending by state, the rate at which cycles end
 * @param starts by group, the number of its warm state
 * @param exposures by row
 */
record GraphBackbone(
    Backbone backbone,
    StateGraph graph,
    double[] ending,
    int[] starts,
    Map<Integer, StateFunction> exposures)
    implements WarmStarts<GraphBackbone.ListedState> {

  /** A live state, by its number. */
  final class ListedState implements JumpChain {
    private int number;

    ListedState(int number) {
      this.number = number;
    }

    int number() {
      return number;
    }

    @Override
    public void run(long events, RandomStream random) {
      for (long left = events; left > 0; left--) {
        number = graph.step(number, random.nextDouble());
      }
    }

    @Override
    public double holdingTime() {
      return 1 / graph.total()[number];
    }
  }

  @Override
  public ListedState start(int group) {
    return new ListedState(starts[group]);
  }

  @Override
  public long memoryEvents() {
    return backbone.memoryEvents();
  }

  @Override
  public double exposure(int row, ListedState state) {
    StateFunction exposure = Objects.requireNonNull(exposures.get(row));
    return exposure.largest() * exposure.share(state.number);
  }

  @Override
  public Optional<String> objection() {
    return backbone.objection();
  }
}
