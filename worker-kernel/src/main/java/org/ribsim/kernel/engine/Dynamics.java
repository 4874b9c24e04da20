package org.ribsim.kernel.engine;

import java.io.Serializable;
import java.util.Map;

/**
 * The capability of a model whose state can be stepped and copied, and knows its distance from each
 * row's event. That is all that splitting needs. Every {@link Chain} has it.
 */
public interface Dynamics extends Serializable {
  /** A new state with nobody in the system. */
  ModelState start();

  /** A time over which the slowest part of the system forgets its state by a factor e, or more. */
  double memory();

  /** The rows that are 0 or 1 by construction. */
  Map<Integer, Double> certain();
}
