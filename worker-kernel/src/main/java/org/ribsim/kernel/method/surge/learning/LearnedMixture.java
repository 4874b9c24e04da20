package org.ribsim.kernel.method.surge.learning;

import java.io.Serializable;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ribsim.kernel.method.surge.fluid.Way;

/**
 * What learning found for some rows. It is stored as plain numbers, in a layout that belongs to the
 * method's revision.
 *
 * @param rows one row for each event that it was learnt for
 * @param outcomes by row
 * @param leastRibs the ribs of the first round
 */
public record LearnedMixture(
    int[] rows,
    List<RowOutcome> outcomes,
    List<LinearTilt> tilts,
    double[] shares,
    double leastRibs)
    implements Serializable {

  /**
   * How learning ended for a row.
   *
   * @param logPilot the logarithm of its own last estimate, or minus infinity
   * @param served false if the mixture hardly reaches the row, which then needs another
   * @param complete false if there was no room for ways that count
   */
  public record RowOutcome(double logPilot, boolean served, boolean complete)
      implements Serializable {}

  public int[] unserved() {
    return IntStream.range(0, rows.length)
        .filter(row -> !outcomes.get(row).served())
        .map(row -> rows[row])
        .toArray();
  }

  public void write(DoubleStream.Builder out) {
    write(out, Arrays.stream(rows).asDoubleStream());
    outcomes.forEach(
        row -> out.add(row.logPilot()).add(row.served() ? 1 : 0).add(row.complete() ? 1 : 0));
    out.add(leastRibs);
    write(out, Arrays.stream(shares));
    for (LinearTilt tilt : tilts) {
      write(out, Arrays.stream(tilt.terms()).asDoubleStream());
      write(out, Arrays.stream(tilt.coefficients()));
      Way way = tilt.way();
      out.add(tilt.strays()).add(tilt.movesRegimes() ? 1 : 0).add(way == null ? 0 : 1);
      if (way != null) {
        write(out, Arrays.stream(way.resources()).asDoubleStream());
        write(out, Arrays.stream(way.prices()));
        write(out, Arrays.stream(way.stages().full()).asDoubleStream());
        out.add((double) way.stages().released())
            .add(way.stages().release())
            .add(way.stages().before());
        write(out, Arrays.stream(way.times()));
        out.add(way.evasive() ? 1 : 0).add(way.logChance());
      }
    }
  }

  private static void write(DoubleStream.Builder out, DoubleStream values) {
    double[] array = values.toArray();
    out.add(array.length);
    Arrays.stream(array).forEach(out);
  }

  public static LearnedMixture read(DoubleBuffer in) {
    int[] rows = ints(in);
    List<RowOutcome> outcomes = new ArrayList<>();
    while (outcomes.size() < rows.length) {
      outcomes.add(new RowOutcome(in.get(), in.get() == 1, in.get() == 1));
    }
    double leastRibs = in.get();
    double[] shares = doubles(in);
    List<LinearTilt> tilts = new ArrayList<>();
    while (tilts.size() < shares.length) {
      int[] terms = ints(in);
      double[] coefficients = doubles(in);
      double strays = in.get();
      boolean movesRegimes = in.get() == 1;
      tilts.add(
          new LinearTilt(
              in.get() == 0 ? null : way(in), terms, coefficients, movesRegimes, strays));
    }
    return new LearnedMixture(rows, outcomes, tilts, shares, leastRibs);
  }

  private static Way way(DoubleBuffer in) {
    int[] resources = ints(in);
    double[] prices = doubles(in);
    long[] full = Arrays.stream(doubles(in)).mapToLong(bits -> (long) bits).toArray();
    Way.Stages stages = new Way.Stages(full, (long) in.get(), in.get(), (int) in.get());
    return new Way(resources, prices, stages, doubles(in), in.get() == 1, in.get());
  }

  private static double[] doubles(DoubleBuffer in) {
    double[] array = new double[(int) in.get()];
    in.get(array);
    return array;
  }

  private static int[] ints(DoubleBuffer in) {
    return Arrays.stream(doubles(in)).mapToInt(value -> (int) value).toArray();
  }
}
