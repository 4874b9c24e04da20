package org.ribsim.kernel.model.loss;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.ribsim.kernel.model.admission.PathTable;
import org.ribsim.kernel.model.admission.Spectrum;
import org.ribsim.kernel.model.loss.LossNetwork.Call;
import org.ribsim.kernel.model.loss.LossNetwork.Demand;
import org.ribsim.kernel.model.policy.BuiltInPolicy;
import org.ribsim.kernel.model.policy.PolicySource;

/**
 * A loss network that spells out first fit over W wavelengths, held as a spectrum. Resource l·W + w
 * is wavelength w of link l, and a call's route p·W + w is that wavelength of its path p.
 */
final class WavelengthGrid extends Spectrum {
  private final int wavelengths;

  WavelengthGrid(PathTable table, PolicySource policy) {
    super(table, policy);
    wavelengths = table.capacity(0);
  }

  /** The largest W, above 1, for which the network has this form. */
  static OptionalInt wavelengths(LossNetwork network) {
    if (network.policy() != BuiltInPolicy.FIRST_FIT
        || !network.resources().stream().allMatch(r -> r.capacity() == 1 && r.reserved() == 0)) {
      return OptionalInt.empty();
    }
    int most = network.calls().get(0).routes().size();
    return IntStream.iterate(most, count -> count > 1, count -> count - 1)
        .filter(count -> network.resources().size() % count == 0)
        .filter(count -> network.calls().stream().allMatch(call -> spellsOut(call, count)))
        .findFirst();
  }

  private static boolean spellsOut(Call call, int count) {
    if (call.sources() > 0 || call.routes().size() % count != 0) {
      return false;
    }
    for (int route = 0; route < call.routes().size(); route++) {
      int wavelength = route % count;
      List<Demand> expected =
          call.routes().get(route - wavelength).demands().stream()
              .map(demand -> new Demand(demand.resource() / count * count + wavelength, 1))
              .toList();
      if (!call.routes().get(route).demands().equals(expected)) {
        return false;
      }
    }
    return true;
  }

  /** Counts routes as the network lists them: one for each wavelength of each path. */
  @Override
  public int fullPaths(int kind, int most) {
    int full = super.fullPaths(kind, pathsBehind(most));
    return full * wavelengths + (full < paths() ? Math.max(0, firstFit(full)) : 0);
  }

  @Override
  public int pathsBehind(int fullPaths) {
    return (fullPaths - 1) / wavelengths + 1;
  }
}
