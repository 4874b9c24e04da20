package org.ribsim.kernel.method.slotted.packetswitch;

import java.io.Serializable;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.sampling.BlockSums;

/** A change of measure under which the pool of converters often runs out. */
public interface ConverterLaw extends Serializable {
  /** The stratum that such a law samples. */
  int STRATUM = 0;

  /** The logarithm of the unit in which {@link #draw} gives its scores. */
  double logScale();

  /** Draws a slot, counts its events, and returns its weighted packets beyond the pool. */
  double draw(RandomStream random, BlockSums sums);
}
