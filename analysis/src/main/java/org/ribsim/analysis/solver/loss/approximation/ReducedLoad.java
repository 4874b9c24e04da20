package org.ribsim.analysis.solver.loss.approximation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ribsim.analysis.solver.Solution;
import org.ribsim.analysis.solver.loss.link.Admission;
import org.ribsim.analysis.solver.loss.link.NilssonRecursion;
import org.ribsim.analysis.solver.loss.link.OfferedLoad;
import org.ribsim.analysis.solver.wide.Wide;
import org.ribsim.kernel.model.loss.LossNetwork;

/**
 * The Erlang fixed point, for many classes: links are independent, and all traffic is Poisson, even
 * that which overflows.
 */
final class ReducedLoad implements LinkModel {
  static Solution solve(LossNetwork network) {
    return new LinkIndependence(network, new ReducedLoad()).solve();
  }

  @Override
  public double peakedness(Wide load, Admission earlierRoutes) {
    return 1;
  }

  @Override
  public List<Admission> solve(LoadedLink link, List<Offer> offers) {
    int capacity = link.capacity();
    NilssonRecursion recursion =
        new NilssonRecursion(
            capacity, traffic(offers, false), traffic(offers, true), link.alternateCeiling());
    int reserved = capacity - link.alternateCeiling();
    Map<Integer, Admission> byNeed = new HashMap<>();
    return offers.stream()
        .map(offer -> offer.units() + (offer.alternate() ? reserved : 0))
        .map(need -> byNeed.computeIfAbsent(need, free -> recursion.admission(capacity, free)))
        .toList();
  }

  private static List<OfferedLoad> traffic(List<Offer> offers, boolean alternate) {
    return offers.stream()
        .filter(offer -> offer.alternate() == alternate)
        .map(offer -> new OfferedLoad(offer.load(), offer.units()))
        .toList();
  }

  @Override
  public double cost(boolean alternate) {
    return alternate ? 0 : 2;
  }
}
