package org.ribsim.kernel.method.published.annealed;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.ribsim.kernel.method.published.tilted.CycleEntries;
import org.ribsim.kernel.method.published.tilted.TiltedMethod;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.burst.BurstNetwork;
import org.ribsim.kernel.sampling.Parallel;
import org.ribsim.kernel.sampling.Planning;
import org.ribsim.kernel.sampling.TuningTable;

/**
 * SA-ISSC (Hsu 2006, section 4.2.2): simulated annealing finds the through, cross and service rates
 * that minimise a rib's variance. At temperature T, a candidate whose objective is higher by Δ is
 * accepted with chance exp(-Δ / T). Each link has its own search, and all candidates of a
 * temperature run in parallel.
 */
public final class AnnealedIssc extends TiltedMethod {
  /** The thesis starts its single node from λ* = 40 and μ* = 16, for λ = 4 and μ = 16. */
  private static final Annealing.RateFactors SINGLE_NODE = new Annealing.RateFactors(10, 1, 1);

  /** It starts its line from 600, 110 and 240, for rates of 200, 100 and 700. */
  private static final Annealing.RateFactors LINE = new Annealing.RateFactors(3, 1.1, 240.0 / 700);

  public AnnealedIssc() {
    super("sa-issc", BurstNetwork.class);
  }

  @Override
  protected List<double[]> factors(Model model, List<CycleEntries> sites, Planning planning) {
    List<Annealing> searches = new ArrayList<>();
    BurstNetwork network = model.as(BurstNetwork.class);
    Annealing.RateFactors start = network.nodes() == 1 ? SINGLE_NODE : LINE;
    sites.forEach(site -> searches.add(new Annealing(network, site, start, planning)));
    if (searches.isEmpty()) {
      return List.of();
    }
    for (int stage = 0; stage < Annealing.STAGES; stage++) {
      planning.deadline().check();
      List<Parallel.Trial<CycleEntries.TrialResult>> trials = new ArrayList<>();
      int[] ends = new int[searches.size() + 1];
      for (int s = 0; s < searches.size(); s++) {
        trials.addAll(searches.get(s).propose(stage));
        ends[s + 1] = trials.size();
      }
      List<CycleEntries.TrialResult> results = planning.run(trials);
      for (int s = 0; s < searches.size(); s++) {
        searches.get(s).accept(stage, results.subList(ends[s], ends[s + 1]));
      }
    }
    List<double[]> rows = searches.stream().flatMap(s -> s.trajectory().stream()).toList();
    planning.record(new TuningTable("annealing", Annealing.COLUMNS, rows));
    planning.note(
        searches.stream()
            .map(search -> String.format(Locale.ROOT, "%.2g", search.varianceRatio()))
            .collect(Collectors.joining(", ", "annealing multiplied a rib's variance by ", "")));
    return searches.stream().map(Annealing::factors).toList();
  }
}
