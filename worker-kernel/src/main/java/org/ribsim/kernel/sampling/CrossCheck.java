package org.ribsim.kernel.sampling;

/**
 * The check that a sampler's rows need from outside. A change of measure can miss a path to the
 * event altogether, and then no statistic of its own samples shows it.
 */
public enum CrossCheck {
  /** It cannot miss a path: it follows the model's own law, or its weights are bounded. */
  NONE,

  /** It holds separately trained replicas, and compares them in {@link Sampler#objection}. */
  OWN_REPLICAS,

  /** A row must not fall clearly short of a brief run of another method, or of a replica. */
  SHORTFALL,

  /** It is often overbiased, so a row must agree with a run that is about as precise. */
  CONFIRMATION
}
