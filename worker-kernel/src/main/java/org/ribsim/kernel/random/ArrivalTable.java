package org.ribsim.kernel.random;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Picks one of some calls in proportion to its load, from 64 random bits and without a branch. */
public final class ArrivalTable implements Serializable {
  private final int shift;

  /** By column: the top 63 bits below which it yields its own call. */
  private final long[] ownBelow;

  /** At 2·column: its alias; at 2·column+1: its own call. */
  private final int[] choice;

  private final double total;

  /** For all the calls, or events, that have these loads or rates. */
  public ArrivalTable(double[] loads) {
    this(IntStream.range(0, loads.length).toArray(), loads);
  }

  /** The loads are indexed by call. */
  public ArrivalTable(int[] calls, double[] loads) {
    int columns = Math.max(2, Integer.highestOneBit(Math.max(1, 2 * calls.length - 1)));
    int[] padded = Arrays.copyOf(calls, columns);
    double[] weights = new double[columns];
    Arrays.setAll(weights, column -> column < calls.length ? loads[calls[column]] : 0);
    total = Arrays.stream(weights).sum();
    shift = Long.SIZE - Integer.numberOfTrailingZeros(columns);
    AliasTable table = new AliasTable(weights);
    ownBelow = new long[columns];
    choice = new int[2 * columns];
    for (int column = 0; column < columns; column++) {
      long kept = (long) Math.scalb(Math.min(1, table.keep(column)), shift - 1);
      ownBelow[column] = ((long) column << (shift - 1)) + kept;
      choice[2 * column] = padded[table.alias(column)];
      choice[2 * column + 1] = padded[column];
    }
  }

  public int pick(long bits) {
    int column = (int) (bits >>> shift);
    return choice[2 * column + (int) (((bits >>> 1) - ownBelow[column]) >>> 63)];
  }

  /** The sum of the calls' loads. */
  public double total() {
    return total;
  }
}
