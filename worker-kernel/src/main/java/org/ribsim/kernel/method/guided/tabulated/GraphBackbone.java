package org.ribsim.kernel.method.guided.tabulated;

import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ribsim.kernel.engine.WarmStarts;

/**
 * A chain's backbone, on the graph of its states.
 *
 * @param tick the time for which one event of the backbone stands
 * @param ending by state, the rate at which cycles end
 * @param starts by group, the number of its warm state
 * @param exposures by row
 */
record GraphBackbone(
    StateGraph graph,
    double tick,
    double[] ending,
    int[] starts,
    Map<Integer, StateFunction> exposures,
    long memoryEvents,
    @Nullable String hiddenMode)
    implements WarmStarts<ListedState> {

  @Override
  public ListedState start(int group) {
    return new ListedState(graph, tick, starts[group]);
  }

  @Override
  public double exposure(int row, ListedState state) {
    StateFunction exposure = Objects.requireNonNull(exposures.get(row));
    return exposure.largest() * exposure.share(state.number());
  }

  @Override
  public Optional<String> objection() {
    return Optional.ofNullable(hiddenMode);
  }
}
