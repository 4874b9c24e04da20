package org.ribsim.kernel.model;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A stochastic system, with the probabilities that can be asked of it. Code outside a model's own
 * packages never tests its type, but asks for one of its {@link Capabilities}.
 */
public interface Model extends Serializable {
  /** The value of {@code model:} in a scenario. */
  String kind();

  /** The result rows in output order. Everything else refers to a row by its index here. */
  List<Row> rows();

  Capabilities capabilities();

  /** By target: the load in Erlang of the traffic that its rows describe, where they have one. */
  default Map<String, Double> offeredLoads() {
    return Map.of();
  }

  /** What is valid but seldom meant, such as a call that can never fit, each with its remedy. */
  default List<String> warnings() {
    return List.of();
  }

  /** Whether the row is a probability, or a share that cannot exceed 1 either. */
  default boolean isProbability(Row row) {
    return true;
  }

  default boolean offers(Class<?> capability) {
    return capabilities().offers(capability);
  }

  /** A capability that the model is known to offer. */
  default <C> C as(Class<C> capability) {
    return capabilities().build(capability);
  }

  /** The capability, if the model offers it. */
  default <C> Optional<C> find(Class<C> capability) {
    return offers(capability) ? Optional.of(as(capability)) : Optional.empty();
  }
}
