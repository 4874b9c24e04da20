package org.ribsim.kernel.model.loss;

import java.util.List;
import org.ribsim.kernel.model.loss.LossNetwork.Call;

/**
 * The capability of a loss network whose stationary law is π(n) ∝ Π ρⁿ/n! on the feasible states
 * (Kelly 1991). Only the loads ρ matter then, whatever the law of the holding times.
 *
 * @param network one with that law, whose calls are Poisson and exponential, and have one route
 *     each
 */
public record ProductForm(LossNetwork network) {
  static ProductForm of(LossNetwork given) {
    List<Call> calls =
        given.calls().stream()
            .map(
                c ->
                    new Call(
                        c.name(),
                        c.arrivalRate(),
                        c.serviceRate() / c.holding().mean(),
                        c.routes()))
            .toList();
    return new ProductForm(new LossNetwork(given.resources(), calls));
  }
}
