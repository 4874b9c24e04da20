package org.ribsim.kernel.method.surge.rib;

import java.util.Arrays;

/**
 * For each of some keys, a number for each tilt. In a large network most tilts leave a kind of call
 * alone, so a key with few numbers lists just those. It is immutable.
 */
final class TiltTable {
  /** A dense row is added with vector instructions, so it is quicker down to this share. */
  private static final double DENSE = 0.15;

  private static final int[] ALL = new int[0];

  /** By key: the tilts of its values, ascending; or {@link #ALL}, if it has one for every tilt. */
  private final int[][] tilts;

  private final double[][] values;

  private TiltTable(int[][] tilts, double[][] values) {
    this.tilts = tilts;
    this.values = values;
  }

  void addTo(double[] sums, int key) {
    int[] which = tilts[key];
    double[] row = values[key];
    if (which.length == 0) {
      for (int tilt = 0; tilt < row.length; tilt++) {
        sums[tilt] += row[tilt];
      }
    } else {
      for (int i = 0; i < which.length; i++) {
        sums[which[i]] += row[i];
      }
    }
  }

  double get(int key, int tilt) {
    int at = tilts[key].length == 0 ? tilt : Arrays.binarySearch(tilts[key], tilt);
    return at >= 0 && at < values[key].length ? values[key][at] : 0;
  }

  /** Takes each key's values in the order of their tilts. */
  static final class Builder {
    private final int allTilts;
    private final int[] sizes;
    private final int[][] tilts;
    private final double[][] values;

    Builder(int keys, int allTilts) {
      this.allTilts = allTilts;
      sizes = new int[keys];
      tilts = new int[keys][];
      values = new double[keys][];
      Arrays.fill(tilts, ALL);
      Arrays.fill(values, new double[0]);
    }

    void add(int key, int tilt, double value) {
      if (sizes[key] == tilts[key].length) {
        tilts[key] = Arrays.copyOf(tilts[key], 2 * sizes[key] + 8);
        values[key] = Arrays.copyOf(values[key], tilts[key].length);
      }
      tilts[key][sizes[key]] = tilt;
      values[key][sizes[key]++] = value;
    }

    TiltTable build() {
      for (int key = 0; key < sizes.length; key++) {
        if (sizes[key] >= DENSE * allTilts) {
          double[] row = new double[allTilts];
          for (int i = 0; i < sizes[key]; i++) {
            row[tilts[key][i]] = values[key][i];
          }
          tilts[key] = ALL;
          values[key] = row;
        } else if (sizes[key] > 0) {
          tilts[key] = Arrays.copyOf(tilts[key], sizes[key]);
          values[key] = Arrays.copyOf(values[key], sizes[key]);
        }
      }
      return new TiltTable(tilts, values);
    }
  }
}
