package org.ribsim.analysis.solver.loss.approximation;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.ribsim.analysis.solver.Solution;
import org.ribsim.analysis.solver.TimeBox;
import org.ribsim.analysis.solver.loss.link.Admission;
import org.ribsim.analysis.solver.loss.link.ErlangB;
import org.ribsim.analysis.solver.loss.link.NilssonRecursion;
import org.ribsim.analysis.solver.loss.link.OfferedLoad;
import org.ribsim.analysis.solver.wide.Wide;
import org.ribsim.kernel.model.Refusal;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.LossNetwork.Resource;

/**
 * Washington's decomposition for alternate routing (2005, chapter 5). Links are independent. A
 * stream that overflows with mean M and peakedness Z is replaced by M/Z Erlang of Poisson calls
 * that are Z times as wide (Basharin and Kurenkov).
 */
final class OverflowDecomposition implements LinkModel {
  /** If a smaller share is admitted, the overflow is Poisson to within Riordan's rounding error. */
  private static final double NEGLIGIBLE = 1e-4;

  /** Overflow that is rarer than this reaches only rows that underflow, whatever its peakedness. */
  private static final double MOST_SURPRISE = 1000;

  private static final int MOST_EVALUATIONS = 5000;

  /**
   * All the network's units. An unsettled sweep may claim that more calls than this are carried.
   */
  private final double units;

  private OverflowDecomposition(LossNetwork network) {
    units = network.resources().stream().mapToDouble(Resource::capacity).sum();
  }

  static Solution solve(LossNetwork network) {
    if (network.hasFixedRoutes()) {
      throw new Refusal("no call has an alternate route, so nothing overflows; use reduced-load");
    }
    for (Resource resource : network.resources()) {
      if (resource.reserved() > 0) {
        throw new Refusal(
            "it has no model of the units that %s reserves; use reduced-load"
                .formatted(resource.name()));
      }
    }
    return new LinkIndependence(network, new OverflowDecomposition(network)).solve();
  }

  /**
   * Riordan's V/M = 1 - M + A/(N + 1 - A + M), for the N servers, not always whole, that would let
   * as much of this load overflow if it had them to itself (equations 27 to 29).
   */
  @Override
  public double peakedness(Wide load, Admission earlierRoutes) {
    double admitted = earlierRoutes.admitted().value();
    double offered = load.value();
    if (offered < Double.MIN_NORMAL || earlierRoutes.blocked().isZero() || admitted < NEGLIGIBLE) {
      return 1;
    }
    double carried = offered * admitted;
    if (carried > 2 * units) {
      return 1;
    }
    double idle = equivalentServers(load, earlierRoutes) - carried;
    double overflow = load.times(earlierRoutes.blocked()).value();
    return Math.max(1, 1 + (carried - overflow * idle) / (1 + idle));
  }

  private static double equivalentServers(Wide load, Admission admission) {
    double target = Math.min(surprise(admission), MOST_SURPRISE);
    UnivariateFunction excess = servers -> surprise(ErlangB.of(load, servers)) - target;
    double high = 1;
    while (excess.value(high) < 0) {
      high *= 2;
    }
    return new BrentSolver(1e-16, Double.MIN_NORMAL, 0)
        .solve(MOST_EVALUATIONS, excess, high > 1 ? high / 2 : 0, high);
  }

  /** Minus the logarithm of the blocking, with all its digits even where that is nearly 1. */
  private static double surprise(Admission admission) {
    double admitted = admission.admitted().value();
    return admitted < 0.5 ? -Math.log1p(-admitted) : -admission.blocked().log();
  }

  @Override
  public List<Admission> solve(LoadedLink link, List<Offer> offers) {
    int capacity = link.capacity();
    if (offers.size() == 1) {
      // Fredericks and Hayward (equation 21): a lone stream needs no rounding.
      Offer lone = offers.get(0);
      int servers = capacity / lone.units();
      return List.of(ErlangB.of(lone.load().over(lone.peakedness()), servers / lone.peakedness()));
    }
    List<Width> widths = offers.stream().map(offer -> Width.of(offer, capacity)).toList();
    List<OfferedLoad> traffic = new ArrayList<>();
    for (int i = 0; i < offers.size(); i++) {
      TimeBox.check();
      Wide work = offers.get(i).load().times(offers.get(i).units());
      Width width = widths.get(i);
      traffic.add(
          new OfferedLoad(work.times((1 - width.fraction()) / width.whole()), width.whole()));
      traffic.add(
          new OfferedLoad(work.times(width.fraction() / (width.whole() + 1)), width.whole() + 1));
    }
    NilssonRecursion recursion = new NilssonRecursion(capacity, traffic);
    return widths.stream().map(width -> width.admission(recursion, capacity)).toList();
  }

  /**
   * A demand d Z that lies between two whole numbers. The stream's offered units are shared between
   * them in the proportions 1 - fraction and fraction, which keeps both their mean and their
   * variance, and so is its blocking.
   */
  private record Width(int whole, double fraction) {
    static Width of(Offer offer, int capacity) {
      double scaled = Math.min(capacity, offer.units() * offer.peakedness());
      return new Width((int) scaled, scaled % 1);
    }

    Admission admission(NilssonRecursion recursion, int capacity) {
      Admission narrow = recursion.admission(capacity, whole);
      Admission broad = recursion.admission(capacity, whole + 1);
      return Admission.weighted(
          narrow.blocked().times(1 - fraction).plus(broad.blocked().times(fraction)),
          narrow.admitted().times(1 - fraction).plus(broad.admitted().times(fraction)));
    }
  }

  @Override
  public double cost(boolean alternate) {
    return alternate ? 100 : 2;
  }
}
