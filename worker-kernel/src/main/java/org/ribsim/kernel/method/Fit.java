package org.ribsim.kernel.method;

/** How well a method suits a model, best first. {@code auto} tries the methods in this order. */
public enum Fit {
  /** It rests on the model's own structure, and has next to nothing to learn. */
  IDEAL,

  /** It was made for models like this one. */
  GOOD,

  /** A general method. */
  FAIR,

  /** It serves the model, but slowly, or with rows that it cannot vouch for. */
  POOR,

  /** For the rows that every other method has failed. */
  LAST_RESORT,

  /** It runs only when the user names it. */
  BY_NAME
}
