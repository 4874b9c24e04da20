package org.ribsim.kernel.method.convolution;

import java.io.Serializable;

/** Draws the calls on some resources that earlier stages have not drawn. */
sealed interface Stage extends Serializable permits SingleStage, JointStage {

  /** Adds this stage's calls to the state, and returns its factor of the weight as a logarithm. */
  double draw(DrawnState state);

  /** The most that {@link #draw} can return; minus infinity if there is nothing to draw. */
  double largest();

  /** The first index up to the last whose cumulative weight reaches the level. */
  static int quantile(double[] cumulative, double level, int last) {
    int low = 0;
    int high = last;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (cumulative[middle] >= level) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }
}
