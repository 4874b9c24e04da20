package org.ribsim.kernel.method.guided.tabulated;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.ribsim.kernel.engine.Backbone;
import org.ribsim.kernel.engine.Chain;
import org.ribsim.kernel.method.Fit;
import org.ribsim.kernel.method.MarkovMethod;
import org.ribsim.kernel.method.guided.tabulated.TabulatedSampler.Family;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.Refusal;
import org.ribsim.kernel.model.loss.LossChain;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.ProductForm;
import org.ribsim.kernel.numerics.Quantiles;
import org.ribsim.kernel.sampling.Block;
import org.ribsim.kernel.sampling.Layout;
import org.ribsim.kernel.sampling.Planning;
import org.ribsim.kernel.sampling.Sampler;

/**
 * Guided ribs for a network so small that each row's guide can be solved on all of its states. That
 * leaves no way to the event to overlook, however few and large the calls that decide it.
 */
public final class Tabulated implements MarkovMethod {
  private static final double MOST_STATES = 400_000;

  /** States × rows. */
  private static final double MOST_ENTRIES = 8e6;

  /** In moves looked at, for all rows: what is worth trying first, and the most. */
  private static final double CHEAP_WORK = 3e9;

  private static final double MOST_WORK = 5e10;

  /** Cycles end in all but the least usual states, where the backbone spends this share of time. */
  private static final double ATYPICAL = 0.2;

  /** The rate at which they end there, in the slowest call's service rate. */
  private static final double ENDING_RATE = 3;

  /** Whether the guides take so little time that this method should be tried first. */
  public static boolean suits(LossNetwork network) {
    Census census = Census.of(network);
    return fits(census) && census.work() <= CHEAP_WORK;
  }

  private static boolean fits(Census census) {
    return census.states() <= MOST_STATES
        && census.states() * census.rows() <= MOST_ENTRIES
        && census.work() <= MOST_WORK;
  }

  @Override
  public String name() {
    return "tabulated";
  }

  @Override
  public Class<?> needs() {
    return LossChain.class;
  }

  @Override
  public void check(Model model) {
    if (!fits(Census.of((LossNetwork) model))) {
      throw new Refusal(
          String.format(
              Locale.ROOT,
              "tabulated lists at most %,.0f states, and fewer with many rows or very unequal service rates; this network is too large, so use --method auto",
              MOST_STATES));
    }
  }

  @Override
  public Fit fit(Model model) {
    if (model.offers(ProductForm.class)) {
      return Fit.BY_NAME;
    }
    return suits((LossNetwork) model) ? Fit.IDEAL : Fit.POOR;
  }

  @Override
  public Sampler plan(Model model, Chain chain, Planning planning) {
    int rows = model.rows().size();
    Backbone.Warmed warmed = Backbone.warmUp(chain, rows, planning);
    StateGraph.Listed listed = StateGraph.of(chain, planning.deadline());
    StateGraph graph = listed.graph();
    int[] seen = warmed.snapshots().stream().mapToInt(s -> listed.numberOf(s.state())).toArray();
    double[] ending = endingRates(seen, listed);
    long mostSweeps = (long) (MOST_WORK / Math.max(1, graph.to().length));
    Map<Integer, Double> certain = new HashMap<>(chain.certain());
    List<Family> families = new ArrayList<>();
    List<Layout.Term> terms = new ArrayList<>();
    for (int row = 0; row < rows; row++) {
      if (!planning.wants(row) || certain.containsKey(row)) {
        continue;
      }
      BitSet event = event(chain, row, listed.states());
      if (event.isEmpty()) {
        certain.put(row, 0.0);
        continue;
      }
      Table table = Table.solve(graph, ending, event, mostSweeps, planning.deadline());
      double meanEntry =
          IntStream.of(seen)
              .mapToDouble(state -> ending[state] * table.values()[state] / graph.total()[state])
              .map(entry -> entry / seen.length)
              .reduce(Table.LEAST, Double::sum);
      terms.add(
          new Layout.Term(families.size(), row, Math.log(meanEntry) - Math.log(Table.REWARD)));
      families.add(new Family(table, meanEntry));
    }
    int[] starts =
        IntStream.range(0, Block.GROUPS)
            .map(group -> listed.numberOf(warmed.backbone().start(group)))
            .toArray();
    Layout layout = new Layout(families.size(), terms, certain);
    return new TabulatedSampler(warmed.backbone(), graph, ending, starts, families, layout);
  }

  private static BitSet event(Chain chain, int row, List<int[]> states) {
    BitSet event = new BitSet();
    IntStream.range(0, states.size())
        .filter(state -> chain.reward(row, states.get(state)) > 0)
        .forEach(event::set);
    return event;
  }

  /** A state is as usual as the product of the times that the backbone had each of its counts. */
  private static double[] endingRates(int[] seen, StateGraph.Listed listed) {
    List<int[]> states = listed.states();
    double[] times = IntStream.of(seen).mapToDouble(s -> 1 / listed.graph().total()[s]).toArray();
    double[] logUsual = new double[states.size()];
    for (int i = 0; i < states.get(0).length; i++) {
      int count = i;
      double[] logTime = new double[1 + states.stream().mapToInt(s -> s[count]).max().orElse(0)];
      for (int s = 0; s < seen.length; s++) {
        logTime[states.get(seen[s])[count]] += times[s];
      }
      Arrays.setAll(logTime, value -> Math.log(logTime[value]));
      Arrays.setAll(logUsual, state -> logUsual[state] + logTime[states.get(state)[count]]);
    }
    double least =
        new Quantiles(IntStream.of(seen).mapToDouble(s -> logUsual[s]).toArray(), times)
            .at(ATYPICAL);
    return Arrays.stream(logUsual).map(log -> log < least ? 0 : ENDING_RATE).toArray();
  }
}
