package org.ribsim.kernel.model.optical;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ribsim.kernel.model.admission.PathTable;
import org.ribsim.kernel.model.admission.Spectrum;
import org.ribsim.kernel.model.admission.UnitPools;
import org.ribsim.kernel.model.optical.OpticalNetwork.NodePair;
import org.ribsim.kernel.model.optical.OpticalNetwork.Path;
import org.ribsim.kernel.model.optical.OpticalNetwork.RequestClass;
import org.ribsim.kernel.model.traffic.CallKind;
import org.ribsim.kernel.model.traffic.CallNetwork;

/** Presents an optical network as a {@link CallNetwork}, with paths and widths worked out once. */
final class OpticalCalls {
  private OpticalCalls() {}

  static CallNetwork of(OpticalNetwork network) {
    int[] slots = network.fibreSlots();
    double[] rates = network.arrivalRates();
    PathTable.Builder table = new PathTable.Builder(slots, new int[slots.length]);
    List<CallKind> kinds = new ArrayList<>();
    for (NodePair demand : network.demands()) {
      List<Path> paths = demand.paths();
      double[] lengths = paths.stream().mapToDouble(network::length).toArray();
      int[][] fibres =
          paths.stream()
              .map(path -> path.hops().stream().mapToInt(network::fibre).toArray())
              .toArray(int[][]::new);
      for (RequestClass requests : network.classes()) {
        kinds.add(new CallKind(rates[kinds.size()], network.serviceRate(), requests.holding(), 0));
        table.kind(demand.name(), requests.name());
        for (int path = 0; path < fibres.length; path++) {
          int[] units = new int[fibres[path].length];
          Arrays.fill(units, network.width(requests, lengths[path]));
          if (units[0] > 0) {
            table.path(fibres[path], units, lengths[path]);
          }
        }
      }
    }
    return new CallNetwork(
        List.copyOf(kinds),
        network.regimes(),
        table.build(),
        network.policy(),
        network.conversion() ? UnitPools::new : Spectrum::new,
        network.blockingRows());
  }
}
