package org.ribsim.kernel.model.stable;

import java.io.Serializable;
import org.ribsim.kernel.random.RandomStream;

/** A source of independent innovations. */
public interface Innovations extends Serializable {
  double next(RandomStream random);

  /** Stable variates by the textbook formula. */
  record Direct(double alpha) implements Innovations {
    @Override
    public double next(RandomStream random) {
      return StableLaw.variate(alpha, random);
    }
  }
}
