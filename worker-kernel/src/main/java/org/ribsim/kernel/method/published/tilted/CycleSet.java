package org.ribsim.kernel.method.published.tilted;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.ribsim.kernel.engine.Backbone;
import org.ribsim.kernel.engine.Backbone.Snapshot;
import org.ribsim.kernel.engine.Chain;
import org.ribsim.kernel.engine.Site;

/**
 * A site with its set A: the states with more activity than the threshold, and those with losses.
 *
 * @param index the site's position among all the chain's sites
 * @param patience the steps after which a rib counts as a runaway
 */
public record CycleSet(
    Chain chain, Site site, int index, int[] groupOfMove, int threshold, long patience)
    implements Serializable {

  static CycleSet of(Site site, int index, Backbone backbone, List<Snapshot> snapshots) {
    int[] seen = snapshots.stream().mapToInt(s -> site.activity(s.state())).sorted().toArray();
    int threshold = site.threshold(seen);

    Chain chain = backbone.chain();
    long patience = 1000 + 20 * backbone.memoryEvents() + 100L * site.distance(chain.emptyState());
    return new CycleSet(chain, site, index, site.groupOfMove(), threshold, patience);
  }

  boolean contains(int[] state) {
    return site.activity(state) > threshold || site.distance(state) == 0;
  }

  /** Factors that change nothing, one for each group. */
  public double[] plainFactors() {
    double[] factors = new double[1 + Arrays.stream(groupOfMove).max().orElse(0)];
    Arrays.fill(factors, 1);
    return factors;
  }
}
