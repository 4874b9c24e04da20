package org.ribsim.kernel.engine;

import java.io.Serializable;
import java.util.stream.IntStream;

/**
 * A count that a guide watches: a linear form of the state, from 0 to its last knot. The guide's
 * logarithm is piecewise linear in it, between the knots.
 *
 * @param shaped false if the count matters only through the distance to the target
 */
public record Coordinate(LinearForm form, int[] knots, boolean shaped) implements Serializable {

  public static Coordinate plain(LinearForm form, int most) {
    return new Coordinate(form, new int[] {0, most}, false);
  }

  /** Those of the knots that lie inside the range are kept. */
  public static Coordinate shaped(LinearForm form, int most, int... knots) {
    IntStream inside = IntStream.of(knots).filter(knot -> knot > 0 && knot < most);
    int[] all = IntStream.concat(IntStream.of(0, most), inside).distinct().sorted().toArray();
    return new Coordinate(form, all, true);
  }

  public int most() {
    return knots[knots.length - 1];
  }
}
