package org.ribsim.kernel.model.loss;

import java.util.List;
import java.util.stream.IntStream;
import org.ribsim.kernel.model.admission.PathTable;
import org.ribsim.kernel.model.admission.UnitPools;
import org.ribsim.kernel.model.loss.LossNetwork.Call;
import org.ribsim.kernel.model.loss.LossNetwork.Demand;
import org.ribsim.kernel.model.loss.LossNetwork.Resource;
import org.ribsim.kernel.model.traffic.CallKind;
import org.ribsim.kernel.model.traffic.CallNetwork;

/** Presents a loss network as a {@link CallNetwork}. */
final class LossCalls {
  private LossCalls() {}

  static CallNetwork of(LossNetwork network) {
    int grid = WavelengthGrid.wavelengths(network).orElse(1);
    List<Resource> resources = network.resources();
    int links = resources.size() / grid;
    PathTable.Builder table =
        new PathTable.Builder(
            IntStream.range(0, links).map(l -> grid * resources.get(l * grid).capacity()).toArray(),
            IntStream.range(0, links).map(l -> resources.get(l * grid).reserved()).toArray());
    for (Call call : network.calls()) {
      table.kind(call.name(), call.trafficClass());
      for (int route = 0; route < call.routes().size(); route += grid) {
        List<Demand> demands = call.routes().get(route).demands();
        table.path(
            demands.stream().mapToInt(demand -> demand.resource() / grid).toArray(),
            demands.stream().mapToInt(Demand::units).toArray(),
            demands.size());
      }
    }
    return new CallNetwork(
        network.calls().stream().map(LossCalls::kind).toList(),
        network.regimes(),
        table.build(),
        network.policy(),
        grid > 1 ? WavelengthGrid::new : UnitPools::new,
        network.blockingRows());
  }

  private static CallKind kind(Call call) {
    double rate = call.arrivalRate() * Math.max(1, call.sources());
    return new CallKind(rate, call.serviceRate(), call.holding(), call.sources());
  }
}
