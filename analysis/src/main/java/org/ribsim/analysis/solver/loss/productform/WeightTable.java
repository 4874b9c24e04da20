package org.ribsim.analysis.solver.loss.productform;

import java.util.Arrays;
import org.ribsim.analysis.solver.wide.Wide;
import org.ribsim.analysis.solver.wide.WideArray;

/** A weight for each combination of occupancies. The first axis varies slowest. */
final class WeightTable {
  final int[] axes;
  final int[] sizes;
  final WideArray cells;

  /** At i, the number of cells that the axes from i on span. */
  private final int[] spans;

  WeightTable(int[] axes, int[] sizes) {
    this.axes = axes;
    this.sizes = sizes;
    spans = new int[axes.length + 1];
    spans[axes.length] = 1;
    for (int i = axes.length - 1; i >= 0; i--) {
      spans[i] = Math.multiplyExact(spans[i + 1], sizes[i]);
    }
    cells = new WideArray(spans[0]);
  }

  /** The distance between neighbouring cells along the axis at a position. */
  int stride(int position) {
    return spans[position + 1];
  }

  /** An empty table without the first axis. */
  WeightTable emptySlice() {
    return new WeightTable(
        Arrays.copyOfRange(axes, 1, axes.length), Arrays.copyOfRange(sizes, 1, sizes.length));
  }

  /**
   * Adds to this the slices of a table with one axis more, from {@code from} to before {@code to}.
   */
  void addSlices(WeightTable source, int from, int to) {
    for (int slice = from; slice < to; slice++) {
      cells.addScaled(0, source.cells, slice * spans[0], spans[0], Wide.ONE);
    }
  }

  /**
   * Adds a block of the source, moved by {@code shift} and scaled, to a block of this table. What
   * moves past a capacity is dropped. A block spans the axes from {@code position} on, which the
   * two tables must share.
   */
  void addShifted(int to, WeightTable source, int from, int position, int[] shift, Wide factor) {
    int last = shift.length - 1;
    while (last >= position && shift[last] == 0) {
      last--;
    }
    if (last < position) {
      cells.addScaled(to, source.cells, from, spans[position], factor);
    } else {
      addRuns(to, source, from, position, last, shift, factor);
    }
  }

  private void addRuns(
      int to, WeightTable source, int from, int position, int last, int[] shift, Wide factor) {
    int stride = stride(position);
    int count = sizes[position] - shift[position];
    int start = to + shift[position] * stride;
    if (position == last) {
      cells.addScaled(start, source.cells, from, count * stride, factor);
      return;
    }
    for (int i = 0; i < count; i++) {
      addRuns(start + i * stride, source, from + i * stride, position + 1, last, shift, factor);
    }
  }

  /** The same weights over more axes, of which the new ones are unoccupied. */
  WeightTable widened(int[] wideAxes, int[] wideSizes) {
    if (wideAxes.length == axes.length) {
      return this;
    }
    WeightTable wide = new WeightTable(wideAxes, wideSizes);
    int[] strides = new int[axes.length];
    for (int own = 0, position = 0; own < axes.length; position++) {
      if (wideAxes[position] == axes[own]) {
        strides[own++] = wide.stride(position);
      }
    }
    for (int cell = 0; cell < spans[0]; cell++) {
      int target = 0;
      for (int i = 0; i < axes.length; i++) {
        target += cell / stride(i) % sizes[i] * strides[i];
      }
      wide.cells.set(target, cells.get(cell));
    }
    return wide;
  }
}
