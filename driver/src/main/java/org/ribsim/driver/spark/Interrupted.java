package org.ribsim.driver.spark;

import java.util.concurrent.CancellationException;

/** The work was stopped by a signal or an interrupt, after storing what was done. */
public final class Interrupted extends CancellationException {
  public Interrupted() {
    super("interrupted");
  }
}
