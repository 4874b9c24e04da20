package org.ribsim.analysis.headroom;

import java.util.List;
import java.util.function.DoubleFunction;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.Refusal;
import org.ribsim.kernel.random.StreamKey;

/**
 * What to find: the load factor at which the worst of the rows equals the blocking. With no time
 * limit, it fixes the result completely.
 *
 * @param models the model at any load factor. Its rows must not fall as the load rises.
 * @param rows indexes into the model's rows, ascending
 * @param start the load factor to try first
 * @param precision the relative error of the load factor
 */
public record HeadroomGoal(
    DoubleFunction<Model> models,
    List<Integer> rows,
    double blocking,
    double start,
    String method,
    double precision,
    StreamKey streams) {
  /** The precision, unless the user asks for another. */
  public static final double USUAL_PRECISION = 0.005;

  public HeadroomGoal {
    rows = List.copyOf(rows);
    requireBlocking(blocking);
  }

  public static void requireBlocking(double blocking) {
    if (!(blocking >= 1e-290 && blocking < 1)) {
      throw new Refusal(
          "the blocking is %s; give a probability from 1e-290 to below 1, such as 1e-3"
              .formatted(blocking));
    }
  }
}
