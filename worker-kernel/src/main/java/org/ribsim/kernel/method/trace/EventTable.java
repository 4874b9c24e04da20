package org.ribsim.kernel.method.trace;

import java.util.Arrays;
import org.ribsim.kernel.random.AliasTable;
import org.ribsim.kernel.random.RandomStream;

/** An alias table whose draw has no branch, since a cycle's step is little more than that draw. */
final class EventTable {
  private static final int FRACTION_BITS = 40;

  private final long[] keep;
  private final int[] toAlias;

  EventTable(double[] rates) {
    AliasTable table = new AliasTable(rates);
    keep = new long[rates.length];
    toAlias = new int[rates.length];
    Arrays.setAll(keep, column -> Math.round(Math.scalb(table.keep(column), FRACTION_BITS)));
    Arrays.setAll(toAlias, column -> table.alias(column) - column);
  }

  int pick(RandomStream random) {
    long scaled = (random.nextLong() >>> (Long.SIZE - FRACTION_BITS)) * keep.length;
    int column = (int) (scaled >>> FRACTION_BITS);
    long fraction = scaled & ((1L << FRACTION_BITS) - 1);
    return column + (toAlias[column] & ~(int) ((fraction - keep[column]) >> 63));
  }
}
