package org.ribsim.kernel.method.published.tilted;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.ribsim.kernel.engine.Backbone;
import org.ribsim.kernel.engine.Walker;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.sampling.Block;
import org.ribsim.kernel.sampling.BlockSums;
import org.ribsim.kernel.sampling.CrossCheck;
import org.ribsim.kernel.sampling.Deadline;
import org.ribsim.kernel.sampling.Layout;
import org.ribsim.kernel.sampling.Sampler;

/** For each site, extends the backbone and runs a rib from its entries into A. */
final class TiltedSampler implements Sampler {
  private final Backbone backbone;
  private final List<SiteStratum> strata;
  private final Layout layout;

  TiltedSampler(Backbone backbone, List<SiteStratum> strata, Map<Integer, Double> certain) {
    this.backbone = backbone;
    this.strata = strata;
    List<Layout.Term> terms = new ArrayList<>();
    for (int stratum = 0; stratum < strata.size(); stratum++) {
      for (int row : strata.get(stratum).rows()) {
        terms.add(new Layout.Term(stratum, row, strata.get(stratum).logUnit()));
      }
    }
    layout = new Layout(strata.size(), terms, certain);
  }

  @Override
  public Layout layout() {
    return layout;
  }

  @Override
  public BlockSums run(Block block, Deadline deadline) {
    BlockSums sums = new BlockSums(layout);
    for (int stratum = 0, term = 0; stratum < strata.size(); stratum++) {
      if (block.effort()[stratum] > 0) {
        deadline.check();
        run(block, stratum, term, sums, deadline);
      }
      term += strata.get(stratum).rows().length;
    }
    return sums;
  }

  private void run(Block block, int stratum, int firstTerm, BlockSums sums, Deadline deadline) {
    SiteStratum site = strata.get(stratum);
    CycleSet cycle = site.cycle();
    int[] rows = site.rows();
    long steps = site.steps() * block.effort()[stratum];
    RandomStream random = block.stream().child(stratum).open();
    Walker walker = backbone.extend(block.group(), steps, random, deadline);
    TiltedRib rib = new TiltedRib(cycle, site.factors(), site.ceilings(), random, deadline);
    int[] state = walker.state();
    double[] rewards = new double[rows.length];
    boolean inside = cycle.contains(state);
    for (long step = 0; step < steps; step++) {
      double holding = walker.holdingTime();
      boolean scoresItself = site.ribChance() == 0 && cycle.site().distance(state) == 0;
      for (int i = 0; i < rows.length; i++) {
        sums.denominator[firstTerm + i] += holding * backbone.exposure(rows[i], state);
        if (scoresItself) {
          sums.score(firstTerm + i, holding * cycle.site().reward(rows[i], state));
        }
      }
      walker.step();
      boolean wasInside = inside;
      inside = cycle.contains(state);
      if (inside && !wasInside && random.nextDouble() < site.ribChance()) {
        sums.samples[stratum]++;
        rib.run(state, site.logUnit(), rows, rewards);
        for (int i = 0; i < rows.length; i++) {
          sums.score(firstTerm + i, rewards[i] / site.ribChance());
        }
      }
    }
    sums.events[stratum] = walker.events() + rib.steps();
  }

  @Override
  public CrossCheck crossCheck() {
    return CrossCheck.CONFIRMATION;
  }
}
