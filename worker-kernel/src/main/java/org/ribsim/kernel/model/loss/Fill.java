package org.ribsim.kernel.model.loss;

import java.io.Serializable;

/** The condition that a resource has at least so many units in use. */
record Fill(int resource, int units) implements Serializable {
  boolean holds(int[] state) {
    return state[resource] >= units;
  }
}
