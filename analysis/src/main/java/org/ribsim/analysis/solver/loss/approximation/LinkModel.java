package org.ribsim.analysis.solver.loss.approximation;

import java.util.List;
import org.ribsim.analysis.solver.loss.link.Admission;
import org.ribsim.analysis.solver.wide.Wide;

/** How an approximation that takes links to be independent solves one of them. */
interface LinkModel {
  /** A link, counted in the greatest common divisor of its demands. */
  record LoadedLink(int capacity, int alternateCeiling) {}

  /**
   * Traffic as a link sees it: thinned by the rest of its route, and perhaps burstier than Poisson.
   */
  record Offer(Wide load, int units, boolean alternate, double peakedness) {}

  /** The variance over the mean of what overflows, when Poisson traffic meets that admission. */
  double peakedness(Wide load, Admission earlierRoutes);

  /** The admission of each offer. Every offer fits the empty link. */
  List<Admission> solve(LoadedLink link, List<Offer> offers);

  /** The operations that one offer costs for each unit of capacity. */
  double cost(boolean alternate);
}
