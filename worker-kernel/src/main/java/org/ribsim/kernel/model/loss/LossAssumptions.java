package org.ribsim.kernel.model.loss;

import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.ribsim.kernel.model.loss.LossNetwork.Call;
import org.ribsim.kernel.model.policy.BuiltInPolicy;
import org.ribsim.kernel.model.traffic.CallChain;
import org.ribsim.kernel.model.traffic.Holding;
import org.ribsim.kernel.model.traffic.RowGroup;

/** Names the first feature of a loss network that breaks an assumption of some method. */
final class LossAssumptions {
  private LossAssumptions() {}

  /** A plain network has Poisson arrivals, exponential holding times, first fit and call rows. */
  static Optional<String> obstacleToPlain(LossNetwork network) {
    boolean firstFit =
        network.policy() == BuiltInPolicy.FIRST_FIT
            || (network.policy().takesAnyRoom() && network.hasFixedRoutes());
    return obstacleToPoisson(network)
        .or(
            () ->
                call(
                    network,
                    c -> !c.holding().isExponential(),
                    "holds for a time that is not exponential"))
        .or(() -> policy(network, firstFit))
        .or(() -> sumRows(network));
  }

  static Optional<String> obstacleToProductForm(LossNetwork network) {
    return call(
            network,
            c -> c.routes().size() > 1,
            "has alternates, and a product-form law needs fixed routes")
        .or(() -> obstacleToPoisson(network))
        .or(() -> policy(network, network.policy().takesAnyRoom()))
        .or(() -> sumRows(network));
  }

  static Optional<String> obstacleToSolving(LossNetwork network) {
    boolean insensitive = network.hasFixedRoutes() && network.regimes().isEmpty();
    return policy(network, network.policy() instanceof BuiltInPolicy)
        .or(
            () ->
                call(
                    network,
                    c ->
                        !insensitive
                            && !c.holding().isExponential()
                            && c.holding().law() != Holding.Law.HYPEREXPONENTIAL,
                    "holds for a time that is not exponential or hyperexponential, in a network with "
                        + (network.hasFixedRoutes() ? "regimes" : "alternates")));
  }

  static Optional<String> obstacleToListing(LossNetwork network) {
    return CallChain.obstacle(
        network.calls().stream().map(Call::holding),
        network.policy(),
        !network.regimes().isEmpty() && network.calls().stream().anyMatch(c -> c.sources() > 0));
  }

  private static Optional<String> obstacleToPoisson(LossNetwork network) {
    return network.regimes().isEmpty()
        ? call(network, c -> c.sources() > 0, "has finite sources")
        : Optional.of("its traffic has regimes");
  }

  private static Optional<String> policy(LossNetwork network, boolean harmless) {
    return harmless ? Optional.empty() : Optional.of("its policy is " + network.policy().label());
  }

  private static Optional<String> sumRows(LossNetwork network) {
    return network.groups().equals(Set.of(RowGroup.DEMANDS))
        ? Optional.empty()
        : Optional.of("it has rows for classes or the network");
  }

  private static Optional<String> call(LossNetwork network, Predicate<Call> breaks, String what) {
    return network.calls().stream()
        .filter(breaks)
        .findFirst()
        .map(call -> "call " + call.name() + " " + what);
  }
}
