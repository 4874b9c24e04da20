package org.ribsim.kernel.model.traffic;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.ribsim.kernel.model.Row;
import org.ribsim.kernel.model.admission.Occupancy;
import org.ribsim.kernel.random.RandomStream;

/**
 * What a network's row counts: Σ weight × refused arrivals / Σ weight × arrivals, over its kinds of
 * call. If none of them ever arrives, it is what one would meet, averaged over the kinds.
 *
 * @param weights by entry of {@code kinds}: 1, or the bandwidth
 * @param fullPaths {@link #BLOCKED}, or the k of an overflow: the first k paths have no room
 */
public record BlockingRow(Row row, int[] kinds, double[] weights, int fullPaths)
    implements Serializable {
  /** The arrivals that count are those that the policy blocks. */
  public static final int BLOCKED = 0;

  /** The row {@code blocking} of the kinds. */
  public static BlockingRow blocking(String target, int... kinds) {
    return counting(new Row(target, "blocking"), kinds, kind -> 1, BLOCKED);
  }

  /** The rows {@code blocking} and {@code bandwidth-blocking} of the kinds. */
  public static List<BlockingRow> both(String target, int[] kinds, IntToDoubleFunction bandwidth) {
    return List.of(
        blocking(target, kinds),
        counting(new Row(target, "bandwidth-blocking"), kinds, bandwidth, BLOCKED));
  }

  /** The row {@code overflow} or {@code overflow-k} of one kind. */
  public static BlockingRow overflow(String target, int kind, int fullPaths) {
    Row row = new Row(target, fullPaths == 1 ? "overflow" : "overflow-" + fullPaths);
    return counting(row, new int[] {kind}, any -> 1, fullPaths);
  }

  private static BlockingRow counting(
      Row row, int[] kinds, IntToDoubleFunction weight, int fullPaths) {
    double[] weights = new double[kinds.length];
    Arrays.setAll(weights, i -> weight.applyAsDouble(kinds[i]));
    return new BlockingRow(row, kinds, weights, fullPaths);
  }

  /** Whether a call of the kind, were it to arrive now, would count in the numerator. */
  public boolean refuses(int kind, Occupancy occupancy, RandomStream random) {
    return fullPaths == BLOCKED
        ? occupancy.blocks(kind, random)
        : occupancy.fullPaths(kind, fullPaths) >= fullPaths;
  }

  /** By entry of {@code kinds}: its share of the row, were the kinds to arrive at these rates. */
  public double[] shares(IntToDoubleFunction arrivalRate) {
    double[] shares = new double[kinds.length];
    Arrays.setAll(shares, i -> weights[i] * arrivalRate.applyAsDouble(kinds[i]));
    double[] basis = Arrays.stream(shares).sum() > 0 ? shares : weights;
    double total = Arrays.stream(basis).sum();
    return Arrays.stream(basis).map(share -> share / total).toArray();
  }
}
