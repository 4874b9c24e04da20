package org.ribsim.kernel.method.published.tilted;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.ribsim.kernel.engine.Backbone;
import org.ribsim.kernel.engine.Chain;
import org.ribsim.kernel.engine.Site;
import org.ribsim.kernel.engine.Sites;
import org.ribsim.kernel.method.MarkovMethod;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.sampling.Planning;
import org.ribsim.kernel.sampling.Sampler;

/**
 * Importance sampling on A-cycles (Hsu 2006, chapters 4 and 5), with each group of moves at a site
 * made f times as fast. A move of group g then multiplies the weight by (Σ f·rate / Σ rate) / f(g).
 * A row's estimate is the ribs' weighted reward over the backbone's exposure. The methods differ
 * only in how they find the factors.
 */
public abstract class TiltedMethod extends MarkovMethod {
  protected TiltedMethod(String name, Class<?> needs) {
    super(name, needs, /* revision= */ 3);
  }

  /** For each of the sites, in order: the factor on each of its groups. All have entries. */
  protected abstract List<double[]> factors(
      Model model, List<CycleEntries> sites, Planning planning);

  /** Whether the final ribs are split above their {@link SplitThresholds}. */
  protected boolean splitsHeavyRibs() {
    return true;
  }

  @Override
  protected Sampler plan(Model model, Chain chain, Planning planning) {
    Map<Integer, Double> certain = chain.certain();
    Backbone.Warmed warmed = Backbone.warmUp(chain, model.rows().size(), planning);
    List<Site> sites = model.as(Sites.class).all();
    List<CycleEntries> entries = new ArrayList<>();
    List<int[]> rowsOfSite = new ArrayList<>();
    for (int index = 0; index < sites.size(); index++) {
      int[] wanted =
          Arrays.stream(sites.get(index).rows())
              .filter(row -> planning.wants(row) && !certain.containsKey(row))
              .toArray();
      if (wanted.length > 0) {
        planning.deadline().check();
        CycleSet cycle =
            CycleSet.of(sites.get(index), index, warmed.backbone(), warmed.snapshots());
        entries.add(CycleEntries.harvest(cycle, warmed.backbone(), planning));
        rowsOfSite.add(wanted);
      }
    }
    List<CycleEntries> entered = entries.stream().filter(site -> !site.states().isEmpty()).toList();
    List<double[]> found = factors(model, entered, planning);
    List<SiteStratum> strata = new ArrayList<>();
    for (int i = 0, next = 0; i < entries.size(); i++) {
      CycleEntries site = entries.get(i);
      if (site.states().isEmpty()) {
        strata.add(SiteStratum.withoutRibs(site.cycle(), rowsOfSite.get(i)));
      } else {
        double[] factors = found.get(next++);
        SplitThresholds ceilings =
            splitsHeavyRibs()
                ? SplitThresholds.piloted(site, factors, planning)
                : SplitThresholds.NONE;
        strata.add(SiteStratum.piloted(site, factors, ceilings, rowsOfSite.get(i), planning));
      }
    }
    return new TiltedSampler(warmed.backbone(), strata, certain);
  }
}
