package org.ribsim.analysis.solver.loss.approximation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.special.Erf;
import org.ribsim.analysis.result.Finding;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.LossNetwork.Call;
import org.ribsim.kernel.model.loss.LossNetwork.Demand;
import org.ribsim.kernel.model.loss.LossNetwork.Overflow;

/**
 * Warns of the rows where independent links are known to be wrong by orders of magnitude.
 *
 * <p>Overflow comes in bursts, just when the alternates are busy too, so a rare row that depends on
 * it comes out far too low. With fixed routes, a link is far too high if the traffic that would
 * fill it cannot get through another link. That is judged from a normal law of the occupancies,
 * with the moments of the carried traffic.
 */
final class Caveats {
  /** A value above this cannot be ten times too low. */
  private static final double COMMON = 0.1;

  /** By how much a full link must raise another's chance of being past its capacity. */
  private static final double SHIELDING = 3;

  private static final String REMEDY = "; check it with `ribsim validate`, or use `ribsim run`";
  private static final String OVERFLOW =
      "warning: this may be wrong by orders of magnitude, most often too low. Alternate routes, and"
          + " wavelengths under first fit, are full at the same moments, and the method takes them"
          + " as independent";
  private static final String SHIELDED =
      "warning: this may be too high by orders of magnitude. The calls that would fill %s are held"
          + " back by other links, which the method takes as independent";

  private final LossNetwork network;
  private final double[] mean;
  private final List<Map<Integer, Double>> covariance = new ArrayList<>();
  private final boolean[] takesOverflow;

  private Caveats(LossNetwork network, List<Finding> findings) {
    this.network = network;
    mean = new double[network.resources().size()];
    takesOverflow = new boolean[mean.length];
    network.resources().forEach(resource -> covariance.add(new HashMap<>()));
    for (int c = 0; c < network.calls().size(); c++) {
      Call call = network.calls().get(c);
      call.routes().stream()
          .skip(1)
          .flatMap(route -> route.demands().stream())
          .forEach(demand -> takesOverflow[demand.resource()] = true);
      double carried = call.load() * (1 - value(findings.get(c)));
      for (Demand one : call.demands()) {
        mean[one.resource()] += carried * one.units();
        for (Demand other : call.demands()) {
          double shared = carried * one.units() * other.units();
          covariance.get(one.resource()).merge(other.resource(), shared, Double::sum);
        }
      }
    }
  }

  /** The findings of all the network's events, with a warning on each that deserves one. */
  static List<Finding> added(LossNetwork network, List<Finding> findings) {
    Caveats caveats = new Caveats(network, findings);
    List<Overflow> events = network.events();
    Map<Integer, Boolean> shielded = new HashMap<>();
    List<Finding> warned = new ArrayList<>(findings);
    for (int i = 0; i < events.size(); i++) {
      Finding finding = findings.get(i);
      if (value(finding) == 0 || value(finding) >= COMMON) {
        continue;
      }
      Call call = network.calls().get(events.get(i).call());
      int tightest = caveats.tightest(call);
      if (events.get(i).routes() > 1 || caveats.meetsOverflow(call)) {
        warned.set(i, finding.withCaveat(OVERFLOW + REMEDY));
      } else if (shielded.computeIfAbsent(tightest, caveats::isShielded)) {
        String name = network.resources().get(tightest).name();
        warned.set(i, finding.withCaveat(SHIELDED.formatted(name) + REMEDY));
      }
    }
    return warned;
  }

  private static double value(Finding finding) {
    return finding.estimate() == null ? 0 : finding.estimate();
  }

  private boolean meetsOverflow(Call call) {
    return call.demands().stream().anyMatch(demand -> takesOverflow[demand.resource()]);
  }

  /** The link of the first route that is fewest standard deviations from full. */
  private int tightest(Call call) {
    int tightest = call.demands().get(0).resource();
    for (Demand demand : call.demands()) {
      int link = demand.resource();
      if (room(link) / Math.sqrt(variance(link)) < room(tightest) / Math.sqrt(variance(tightest))) {
        tightest = link;
      }
    }
    return tightest;
  }

  /** Compares each other link's chance of fitting with that chance when this link is full. */
  private boolean isShielded(int link) {
    for (Map.Entry<Integer, Double> shared : covariance.get(link).entrySet()) {
      int other = shared.getKey();
      double slope = shared.getValue() / variance(link);
      double usually = fits(room(other), variance(other));
      double whenFull =
          fits(room(other) - slope * room(link), variance(other) - slope * shared.getValue());
      if (other != link && usually > SHIELDING * whenFull) {
        return true;
      }
    }
    return false;
  }

  private double room(int link) {
    return network.resources().get(link).capacity() - mean[link];
  }

  private double variance(int link) {
    return covariance.get(link).getOrDefault(link, 0.0);
  }

  /** Half a unit corrects for continuity. */
  private static double fits(double room, double variance) {
    return Erf.erfc(-(room + 0.5) / Math.sqrt(2 * Math.max(variance, 1e-12))) / 2;
  }
}
