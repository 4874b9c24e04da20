package org.ribsim.kernel.method.published.tilted;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.ribsim.kernel.engine.Backbone;
import org.ribsim.kernel.engine.Chain;
import org.ribsim.kernel.method.Method;
import org.ribsim.kernel.method.verification.SecondOpinion;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.sampling.Planning;
import org.ribsim.kernel.sampling.Sampler;
import org.ribsim.kernel.sampling.Settled;

/** A method that differs from its siblings only in how it finds each site's factors. */
abstract class TiltedMethod implements Method {

  /** For each of the sites, in order: the factor on each of its groups. All have entries. */
  abstract List<double[]> factors(List<Entries> sites, Planning planning);

  /** Whether the final ribs are split above their {@link Ceilings}. */
  boolean splitsHeavyRibs() {
    return true;
  }

  @Override
  public Sampler plan(Model model, Planning planning) {
    Chain chain = model.as(Chain.class);
    Map<Integer, Double> certain = chain.certain();
    int rows = model.rows().size();
    if (Settled.covers(certain, rows, planning)) {
      return new Settled(certain);
    }
    Backbone.Warmed warmed = Backbone.warmUp(chain, rows, planning);
    List<Site> sites = Site.of(chain);
    List<Entries> entries = new ArrayList<>();
    List<int[]> rowsOfSite = new ArrayList<>();
    for (int index = 0; index < sites.size(); index++) {
      int[] wanted =
          Arrays.stream(sites.get(index).rows())
              .filter(row -> planning.wants(row) && !certain.containsKey(row))
              .toArray();
      if (wanted.length > 0) {
        planning.deadline().check();
        Cycle cycle = Cycle.of(sites.get(index), index, warmed.backbone(), warmed.snapshots());
        entries.add(Entries.harvest(cycle, warmed.backbone(), planning));
        rowsOfSite.add(wanted);
      }
    }
    List<Entries> entered = entries.stream().filter(site -> !site.states().isEmpty()).toList();
    List<double[]> found = factors(entered, planning);
    List<Family> families = new ArrayList<>();
    for (int i = 0, next = 0; i < entries.size(); i++) {
      Entries site = entries.get(i);
      if (site.states().isEmpty()) {
        families.add(Family.withoutRibs(site.cycle(), rowsOfSite.get(i)));
      } else {
        double[] factors = found.get(next++);
        Ceilings ceilings =
            splitsHeavyRibs() ? Ceilings.piloted(site, factors, planning) : Ceilings.NONE;
        families.add(Family.piloted(site, factors, ceilings, rowsOfSite.get(i), planning));
      }
    }
    return new TiltedSampler(
        warmed.backbone(), families, certain, SecondOpinion.of(model, planning));
  }
}
