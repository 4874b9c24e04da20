package org.ribsim.driver.topology;

import java.util.Locale;

/** The values of {@code --node-order}: which node each row of a matrix without names stands for. */
public enum NodeOrder {
  /** As the topology lists the nodes, or else as its links first name them. */
  LISTED,
  /** By the nodes' numbers, or else alphabetically. */
  SORTED;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
