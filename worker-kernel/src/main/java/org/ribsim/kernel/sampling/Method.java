package org.ribsim.kernel.sampling;

import org.ribsim.kernel.model.Model;

/** A way to estimate a model's rows by simulation. Implementations hold no state. */
public interface Method {
  /** The value of {@code --method}. Methods for different kinds of model may share a name. */
  String name();

  /** Whether this method is meant for the model's kind. */
  boolean serves(Model model);

  /**
   * Refuses, at once and before Spark starts, a served model that the method cannot handle.
   *
   * @throws org.ribsim.kernel.model.Refusal with the reason and a method to use instead
   */
  default void check(Model model) {}

  /** Whether {@code auto} should let a pilot decide between this first choice and the next. */
  default boolean isOftenOutdone() {
    return false;
  }

  /**
   * Warms up the backbone, builds guides and tunes. The result depends only on the model, the
   * wanted rows and the planning streams, and no sample drawn here enters an estimate.
   */
  Sampler plan(Model model, Planning planning);
}
