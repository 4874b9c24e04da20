package org.ribsim.kernel.method.surge;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.ribsim.kernel.engine.Chain;
import org.ribsim.kernel.method.Fit;
import org.ribsim.kernel.method.Method;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.Refusal;
import org.ribsim.kernel.model.admission.PathTable;
import org.ribsim.kernel.model.traffic.CallNetwork;
import org.ribsim.kernel.model.traffic.CertainRows;
import org.ribsim.kernel.model.traffic.WarmStates;
import org.ribsim.kernel.sampling.Planning;
import org.ribsim.kernel.sampling.Sampler;
import org.ribsim.kernel.sampling.Settled;

/**
 * Importance sampling of the offered calls, which leaves the policy a black box. A network's state
 * is a function of the calls offered before, and those are a Poisson process. A rib starts from the
 * backbone a few holding times before time 0, and multiplies the rate of the offers in each cell
 * (by kind, age and end) by some m. Its score is the share of a row's traffic that would be refused
 * at time 0, and its log likelihood ratio is
 *
 * <pre>Σ over cells of N log m - A (m - 1)</pre>
 *
 * where N offers came and A were to be expected. The factors are learnt, and the estimate is
 * unbiased whatever they are. This is the Poisson change of measure (Asmussen and Glynn 2007,
 * chapter V), with the cross-entropy method of Rubinstein and Kroese (2004).
 */
public final class Surge extends Method {
  /** With more offers than this in one memory, a rib takes a tenth of a second, and a row hours. */
  private static final double SLOW_OFFERS = 300_000;

  /** With more than this, a rib's calls take gigabytes. */
  private static final double MOST_OFFERS = 5e6;

  /** Up to this many events are planned at once, without a search for their order. */
  private static final int FEW_EVENTS = 32;

  /** The clusters of the first batch. Each later one is half as large again. */
  private static final int FIRST_BATCH = 8;

  public Surge() {
    super("surge", CallNetwork.class, /* revision= */ 3);
  }

  @Override
  public void check(Model model) {
    double offers = offersPerMemory(model.as(CallNetwork.class));
    if (offers > MOST_OFFERS) {
      throw new Refusal(
          String.format(
              Locale.ROOT,
              "surge holds every call that arrives while the longest ones last, which is %.2g calls here, above its limit of %.2g",
              offers,
              MOST_OFFERS));
    }
  }

  private static double offersPerMemory(CallNetwork network) {
    return network.meanArrivalRate() * network.memory();
  }

  @Override
  public Fit fit(Model model) {
    if (offersPerMemory(model.as(CallNetwork.class)) > SLOW_OFFERS) {
      return Fit.BY_NAME;
    }
    // Guides for a chain whose calls have one path each are cheap, and far more efficient.
    PathTable paths = model.as(CallNetwork.class).paths();
    boolean choices = IntStream.range(0, paths.kinds()).anyMatch(kind -> paths.paths(kind) > 1);
    return choices || !model.offers(Chain.class) ? Fit.GOOD : Fit.POOR;
  }

  /** Rows share mixtures, the more so the more of them there are. Mixed widths take more ribs. */
  @Override
  public long learningEvents(Model model, int rows) {
    CallNetwork network = model.as(CallNetwork.class);
    boolean mixed = network.paths().hasMixedWidths();
    return (long)
        (Math.pow(rows, 0.75) * 25_000 * ((mixed ? 4 : 1) * offersPerMemory(network) + 50));
  }

  @Override
  public long checkEvents(Model model, int rows) {
    return learningEvents(model, rows) / 3;
  }

  @Override
  public double breakEvenPrecision() {
    return 0.08;
  }

  @Override
  public List<int[]> laterBatches(Model model, Planning planning) {
    CallNetwork network = model.as(CallNetwork.class);
    int[] rows = planning.uncertainRows(network.rows().size(), CertainRows.of(network));
    SurgePlanner planner = new SurgePlanner(network, rows, planning);
    List<int[]> clusters = planner.events() <= FEW_EVENTS ? List.of() : planner.clusters();
    List<int[]> batches = new ArrayList<>();
    for (int first = 0, size = FIRST_BATCH;
        first < clusters.size();
        first += size, size += size / 2) {
      List<int[]> some = clusters.subList(first, Math.min(clusters.size(), first + size));
      batches.add(planner.withSameEvents(some.stream().flatMapToInt(IntStream::of).toArray()));
    }
    return batches.stream().skip(1).toList();
  }

  @Override
  public Sampler plan(Model model, Planning planning) {
    CallNetwork network = model.as(CallNetwork.class);
    Map<Integer, Double> certain = CertainRows.of(network);
    int[] rows = planning.uncertainRows(network.rows().size(), certain);
    if (rows.length == 0) {
      return new Settled(certain);
    }
    WarmStates states = new WarmStates(network, planning);
    SurgePlanner planner = new SurgePlanner(network, rows, planning);
    return new SurgeSampler(states, planner.mixtures(states), planner::withSameEvents, certain);
  }
}
