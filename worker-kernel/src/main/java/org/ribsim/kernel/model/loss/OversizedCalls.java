package org.ribsim.kernel.model.loss;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ribsim.kernel.model.loss.LossNetwork.Call;
import org.ribsim.kernel.model.loss.LossNetwork.Demand;
import org.ribsim.kernel.model.loss.LossNetwork.Resource;

/** Calls that do not fit even an empty network. Their blocking of 1 is seldom what was meant. */
final class OversizedCalls {
  /** How {@code conversion: none} names the wavelengths of a link. */
  private static final Pattern WAVELENGTH = Pattern.compile(".*-w\\d+");

  private OversizedCalls() {}

  /** One warning for those that are cut off and one for the others. Each explains its first. */
  static List<String> warnings(LossNetwork network) {
    Map<Boolean, List<Call>> byCutOff =
        network.calls().stream()
            .filter(call -> !canFit(network, call))
            .collect(
                Collectors.groupingBy(
                    call -> emptyResource(network, call).isPresent(),
                    TreeMap::new,
                    Collectors.toList()));
    return byCutOff.values().stream().map(calls -> warning(network, calls)).toList();
  }

  private static Optional<Resource> emptyResource(LossNetwork network, Call call) {
    return call.demands().stream()
        .map(demand -> network.resources().get(demand.resource()))
        .filter(resource -> resource.capacity() == 0)
        .findFirst();
  }

  private static String warning(LossNetwork network, List<Call> oversized) {
    Call call = oversized.get(0);
    Demand demand =
        call.demands().stream()
            .filter(each -> network.admissionLimit(each, false) < 0)
            .findFirst()
            .orElseThrow();
    Resource resource = network.resources().get(demand.resource());
    String others = oversized.size() > 1 ? ", like " + (oversized.size() - 1) + " more" : "";
    Optional<Resource> empty = emptyResource(network, call);
    if (empty.isPresent()) {
      return "call %s is cut off%s, so its blocking is 1: it has no way round %s, which has failed or has no capacity"
          .formatted(call.name(), others, empty.get().name());
    }
    String cause =
        WAVELENGTH.matcher(resource.name()).matches()
            ? "no wavelength holds %2$s units, as %1$s has %3$s and a call without conversion takes"
                + " one wavelength. For calls of several adjacent slots, see model: optical-network"
            : "it needs %2$s units of %1$s, which has %3$s. Lower its demand, or raise the capacity";
    return "call %s can never fit%s, so its blocking is 1: %s"
        .formatted(
            call.name(),
            others,
            cause.formatted(resource.name(), demand.units(), resource.capacity()));
  }

  private static boolean canFit(LossNetwork network, Call call) {
    return IntStream.range(0, call.routes().size())
        .anyMatch(
            turn ->
                call.routes().get(turn).demands().stream()
                    .allMatch(demand -> network.admissionLimit(demand, turn > 0) >= 0));
  }
}
