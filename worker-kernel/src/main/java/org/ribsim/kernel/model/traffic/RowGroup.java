package org.ribsim.kernel.model.traffic;

/** The values of a scenario's {@code rows}. */
public enum RowGroup {
  /** The target {@code all}. */
  NETWORK,
  CLASSES,
  /** An optical network's demands, or a loss network's calls. */
  DEMANDS
}
