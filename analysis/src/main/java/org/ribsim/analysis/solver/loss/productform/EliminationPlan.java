package org.ribsim.analysis.solver.loss.productform;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.ribsim.analysis.solver.SolverLimits;
import org.ribsim.analysis.solver.wide.Wide;
import org.ribsim.analysis.solver.wide.WideArray;

/**
 * The order in which a convolution sums out its axes, chosen greedily to keep the tables small,
 * with the memory and work that this takes. A plan that is too costly is refused as it is made.
 */
final class EliminationPlan {
  /** All calls with the same demands, as one Poisson stream. */
  record Stream(Map<Integer, Integer> units, BitSet span, Wide load) {}

  /** Brings the streams into a table over the open axes, and then sums one axis out. */
  record Step(int axis, BitSet open, List<Stream> streams) {}

  final List<Axis> axes;
  final List<Step> steps = new ArrayList<>();
  final int calls;

  private final List<Stream> waiting;
  private double operations;
  private double cells;
  private double largest;

  /** Calls that have had equal limits on every axis so far share a branch, and so their tables. */
  private final int[] branch;

  private int branches = 1;

  EliminationPlan(List<Axis> axes, List<Wide> loads) {
    this.axes = axes;
    calls = loads.size();
    branch = new int[calls];
    waiting = streams(axes, loads);
    BitSet left = new BitSet();
    left.set(0, axes.size());
    BitSet open = new BitSet();
    while (!left.isEmpty()) {
      Step step = next(left, open);
      account(step);
      steps.add(step);
      left.clear(step.axis());
      open = (BitSet) step.open().clone();
      open.clear(step.axis());
    }
  }

  private static List<Stream> streams(List<Axis> axes, List<Wide> loads) {
    Map<Integer, Map<Integer, Integer>> byCall = new TreeMap<>();
    for (int axis = 0; axis < axes.size(); axis++) {
      for (Map.Entry<Integer, Integer> held : axes.get(axis).units().entrySet()) {
        byCall.computeIfAbsent(held.getKey(), unused -> new TreeMap<>()).put(axis, held.getValue());
      }
    }
    Map<Map<Integer, Integer>, Wide> merged = new LinkedHashMap<>();
    byCall.forEach((call, units) -> merged.merge(units, loads.get(call), Wide::plus));
    List<Stream> streams = new ArrayList<>();
    merged.forEach(
        (units, load) -> {
          BitSet span = new BitSet();
          units.keySet().forEach(span::set);
          streams.add(new Stream(units, span, load));
        });
    return streams;
  }

  private Step next(BitSet left, BitSet open) {
    List<BitSet> needed = axes.stream().map(axis -> (BitSet) open.clone()).toList();
    int[] passing = new int[axes.size()];
    for (Stream stream : waiting) {
      for (int axis : stream.units().keySet()) {
        needed.get(axis).or(stream.span());
        passing[axis]++;
      }
    }
    double[] remainder = new double[axes.size()];
    left.stream().forEach(axis -> remainder[axis] = size(needed.get(axis)) / axes.get(axis).size());
    int best =
        left.stream()
            .boxed()
            .min(
                Comparator.<Integer>comparingDouble(axis -> remainder[axis])
                    .thenComparingInt(axis -> passing[axis]))
            .orElseThrow();
    BitSet table = needed.get(best);
    List<Stream> taken = new ArrayList<>();
    List<Stream> kept = new ArrayList<>();
    for (Stream stream : waiting) {
      // The first table comes from a recursion, to which a further stream adds next to no work.
      boolean inside = steps.isEmpty() && stream.span().stream().allMatch(table::get);
      (inside || stream.span().get(best) ? taken : kept).add(stream);
    }
    waiting.clear();
    waiting.addAll(kept);
    return new Step(best, table, taken);
  }

  private void account(Step step) {
    Axis axis = axes.get(step.axis());
    double size = size(step.open());
    double slice = size / axis.size();
    int before = branches;
    Map<List<Integer>, Integer> split = new HashMap<>();
    for (int call = 0; call < calls; call++) {
      branch[call] =
          split.computeIfAbsent(List.of(branch[call], axis.limit(call)), unused -> split.size());
    }
    branches = split.size();
    if (steps.isEmpty()) {
      long passing = step.streams().stream().filter(s -> s.span().get(step.axis())).count();
      operations += size * (2 + (double) passing) + slice * branches * branches;
      cells += slice * (window(axis) + branches + 3);
    } else {
      double terms = step.streams().stream().mapToDouble(s -> 1 + mostCalls(s) / 2.0).sum();
      operations += size * (2 * before * (1 + terms) + branches);
      cells += (step.streams().isEmpty() ? 0 : 3 * size) + 3 * slice;
    }
    largest = Math.max(largest, size);
    SolverLimits.require(
        "convolution over " + SolverLimits.count(largest) + " occupancies",
        operations,
        cells * WideArray.BYTES);
  }

  /** The slices that the recursion along an axis must remember. */
  static double window(Axis axis) {
    return 1.0 + axis.units().values().stream().mapToInt(Integer::intValue).max().orElse(0);
  }

  /** The most calls of the stream that fit at once. */
  int mostCalls(Stream stream) {
    return stream.units().entrySet().stream()
        .mapToInt(held -> axes.get(held.getKey()).capacity() / held.getValue())
        .min()
        .orElseThrow();
  }

  /** The open axes of a step, in the order in which they are summed out. */
  int[] layout(int step) {
    return IntStream.range(step, steps.size())
        .map(later -> steps.get(later).axis())
        .filter(steps.get(step).open()::get)
        .toArray();
  }

  private double size(BitSet open) {
    return open.stream().mapToDouble(axis -> axes.get(axis).size()).reduce(1, (a, b) -> a * b);
  }
}
