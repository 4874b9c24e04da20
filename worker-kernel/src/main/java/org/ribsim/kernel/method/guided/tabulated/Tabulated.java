package org.ribsim.kernel.method.guided.tabulated;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.ribsim.kernel.engine.Backbone;
import org.ribsim.kernel.engine.FiniteChain;
import org.ribsim.kernel.engine.FiniteChain.StateCount;
import org.ribsim.kernel.engine.RibSampler;
import org.ribsim.kernel.engine.SamplePath;
import org.ribsim.kernel.engine.WarmUp;
import org.ribsim.kernel.method.Fit;
import org.ribsim.kernel.method.Method;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.Refusal;
import org.ribsim.kernel.sampling.Planning;
import org.ribsim.kernel.sampling.Sampler;
import org.ribsim.kernel.sampling.Settled;

/**
 * Guided ribs for a chain so small that each row's guide can be solved on all of its states. That
 * leaves no way to the event to overlook, however few and large the calls that decide it. With the
 * exact guide, a rib's variance is zero (L'Ecuyer and Tuffin 2008).
 */
public final class Tabulated extends Method {
  private static final double MOST_STATES = 400_000;

  /** States × rows. */
  private static final double MOST_ENTRIES = 8e6;

  /** In moves looked at, for all rows: what is worth trying first, and the most. */
  private static final double CHEAP_WORK = 3e9;

  private static final double MOST_WORK = 5e10;

  /** About so many moves are looked at in the time of one simulated event. */
  private static final double MOVES_PER_EVENT = 100;

  /** Cycles end in all but the least usual states, where the backbone spends this share of time. */
  private static final double ATYPICAL = 0.2;

  /** The rate at which they end there, for each memory of the chain. */
  private static final double ENDING_RATE = 3;

  /** A guide takes about so many sweeps, and so many for each event in a memory. */
  private static final double LEAST_SWEEPS = 20;

  private static final double SWEEPS_PER_EVENT = 2;

  /**
   * A guess at the moves that solving all guides looks at; infinite if the tables are too large.
   */
  private static double work(Model model) {
    FiniteChain chain = model.as(FiniteChain.class);
    StateCount count = chain.stateCount();
    double entries = count.states() * model.rows().size();
    double sweeps = LEAST_SWEEPS + SWEEPS_PER_EVENT * count.eventRate() * chain.memory();
    return count.states() <= MOST_STATES && entries <= MOST_ENTRIES
        ? entries * count.moves() * sweeps
        : Double.POSITIVE_INFINITY;
  }

  public Tabulated() {
    super("tabulated", FiniteChain.class, /* revision= */ 4);
  }

  @Override
  public void check(Model model) {
    if (work(model) > MOST_WORK) {
      throw new Refusal(
          String.format(
              Locale.ROOT,
              "tabulated lists at most %,.0f states, and fewer with many rows or very unequal service rates; this network is too large",
              MOST_STATES));
    }
  }

  @Override
  public Fit fit(Model model) {
    if (!model.as(FiniteChain.class).hasManyWays()) {
      return Fit.BY_NAME;
    }
    return work(model) <= CHEAP_WORK ? Fit.IDEAL : Fit.POOR;
  }

  @Override
  public long learningEvents(Model model, int rows) {
    return (long) (work(model) * rows / model.rows().size() / MOVES_PER_EVENT);
  }

  @Override
  public Sampler plan(Model model, Planning planning) {
    FiniteChain chain = model.as(FiniteChain.class);
    Map<Integer, Double> certain = new HashMap<>(chain.certain());
    int[] rows = planning.uncertainRows(model.rows().size(), certain);
    if (rows.length == 0) {
      return new Settled(certain);
    }
    StateGraph.Listed listed = StateGraph.of(chain, planning.deadline());
    StateGraph graph = listed.graph();
    double tick =
        1 / Math.max(WarmUp.LEAST_MEMORY_EVENTS, chain.stateCount().eventRate() * chain.memory());
    SamplePath<ListedState> path =
        new SamplePath<>(
            new ListedState(graph, tick, 0), planning.stream("graph").open(), planning.deadline());
    WarmUp<Integer> warm =
        WarmUp.of(path, 1, WarmUp.SNAPSHOTS_PER_GROUP, () -> path.current().number(), planning);
    planning.charge(path.events());
    int[] seen = warm.snapshots().stream().mapToInt(state -> state).toArray();
    List<Backbone.Snapshot> usual =
        IntStream.of(seen)
            .mapToObj(state -> new Backbone.Snapshot(listed.states().get(state), tick))
            .toList();
    Map<Integer, StateFunction> exposures = new HashMap<>();
    GraphBackbone backbone =
        new GraphBackbone(
            graph,
            tick,
            endingRates(seen, listed.states()),
            warm.starts().stream().mapToInt(state -> state).toArray(),
            exposures,
            warm.memoryEvents(),
            chain.hiddenMode(planning).orElse(null));
    long mostSweeps = (long) (MOST_WORK / Math.max(1, graph.to().length));
    List<TabulatedGuide> guides = new ArrayList<>();
    for (int row : rows) {
      StateFunction reward = StateFunction.of(listed.states(), state -> chain.reward(row, state));
      if (reward.support().isEmpty()) {
        certain.put(row, 0.0);
      } else {
        exposures.put(row, StateFunction.of(listed.states(), chain.exposure(row, usual)));
        guides.add(
            TabulatedGuide.solve(backbone, seen, row, reward, mostSweeps, planning.deadline()));
      }
    }
    return new RibSampler<>(backbone, guides, certain);
  }

  /** A state is as usual as the product of the times that the backbone had each of its counts. */
  private static double[] endingRates(int[] seen, List<int[]> states) {
    double[] logUsual = new double[states.size()];
    for (int i = 0; i < states.get(0).length; i++) {
      int count = i;
      double[] logTime = new double[1 + states.stream().mapToInt(s -> s[count]).max().orElse(0)];
      for (int state : seen) {
        logTime[states.get(state)[count]]++;
      }
      Arrays.setAll(logTime, value -> Math.log(logTime[value]));
      Arrays.setAll(logUsual, state -> logUsual[state] + logTime[states.get(state)[count]]);
    }
    double[] ofSeen = IntStream.of(seen).mapToDouble(state -> logUsual[state]).sorted().toArray();
    double least = ofSeen[(int) (ATYPICAL * seen.length)];
    return Arrays.stream(logUsual).map(log -> log < least ? 0 : ENDING_RATE).toArray();
  }
}
