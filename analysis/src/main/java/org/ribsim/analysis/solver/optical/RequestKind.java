package org.ribsim.analysis.solver.optical;

import java.util.ArrayList;
import java.util.List;
import org.ribsim.analysis.solver.SolverLimits;
import org.ribsim.kernel.model.optical.OpticalNetwork;
import org.ribsim.kernel.model.optical.OpticalNetwork.NodePair;
import org.ribsim.kernel.model.optical.OpticalNetwork.RequestClass;
import org.ribsim.kernel.model.traffic.Holding;

/**
 * The requests of one demand and class.
 *
 * @param number as the network's rows count it
 * @param lanes the paths on which it fits an empty network, in order
 */
record RequestKind(int number, double arrivalRate, List<Lane> lanes, List<HoldingPhase> phases) {
  /**
   * What a request takes on one path.
   *
   * @param fibres sorted
   * @param band the slots that all these fibres have
   */
  record Lane(List<Integer> fibres, int width, int band) {}

  /** One of the exponential laws that a holding time is drawn from. */
  record HoldingPhase(double chance, double rate) {}

  /** Every kind of the network, whose holding times must be exponential or hyperexponential. */
  static List<RequestKind> all(OpticalNetwork network) {
    double[] rates = network.arrivalRates();
    int[] slots = network.fibreSlots();
    List<RequestKind> kinds = new ArrayList<>();
    for (NodePair demand : network.demands()) {
      List<List<Integer>> fibres =
          demand.paths().stream()
              .map(path -> path.hops().stream().map(network::fibre).sorted().toList())
              .toList();
      double[] lengths = demand.paths().stream().mapToDouble(network::length).toArray();
      for (RequestClass requests : network.classes()) {
        List<Lane> lanes = new ArrayList<>();
        for (int path = 0; path < lengths.length; path++) {
          int width = network.width(requests, lengths[path]);
          int band = fibres.get(path).stream().mapToInt(fibre -> slots[fibre]).min().orElseThrow();
          if (width > 0 && width <= band) {
            lanes.add(new Lane(fibres.get(path), width, band));
          }
        }
        List<HoldingPhase> phases = phases(requests, network.serviceRate());
        kinds.add(new RequestKind(kinds.size(), rates[kinds.size()], lanes, phases));
      }
    }
    return kinds;
  }

  private static List<HoldingPhase> phases(RequestClass requests, double rate) {
    Holding holding = requests.holding();
    if (holding.isExponential()) {
      return List.of(new HoldingPhase(1, rate));
    }
    if (holding.law() != Holding.Law.HYPEREXPONENTIAL) {
      throw SolverLimits.tooLarge(
          "class %s holds for a time that is neither exponential nor hyperexponential, so the network is no Markov chain"
              .formatted(requests.name()));
    }
    double chance = holding.shortPhase();
    return List.of(
        new HoldingPhase(chance, 2 * chance * rate),
        new HoldingPhase(1 - chance, 2 * (1 - chance) * rate));
  }
}
