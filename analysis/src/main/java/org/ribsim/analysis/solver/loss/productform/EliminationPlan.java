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
  /** The number of sources that stands for Poisson arrivals. */
  static final int POISSON = -1;

  /**
   * All Poisson calls with the same demands, or one call from finite sources, each of that load.
   */
  record CallStream(Map<Integer, Integer> units, BitSet span, Wide load, int sources) {
    boolean isPoisson() {
      return sources == POISSON;
    }

    /** The weight of one call more, over that of so many. */
    Wide growth(int count) {
      return load.times(isPoisson() ? 1 : sources - count).over(count + 1);
    }
  }

  /** Brings the streams into a table over the open axes, and then sums one axis out. */
  record Step(int axis, BitSet open, List<CallStream> streams) {
    List<CallStream> finite() {
      return streams.stream().filter(stream -> !stream.isPoisson()).toList();
    }
  }

  final List<Axis> axes;
  final List<Step> steps = new ArrayList<>();
  final int calls;

  private final List<CallStream> waiting;
  private double operations;
  private double cells;
  private double largest;

  /** Calls that have had equal limits on every axis so far share a branch, and so their tables. */
  private final int[] branch;

  private int branches = 1;

  /** A plan for Poisson calls. */
  EliminationPlan(List<Axis> axes, List<Wide> loads) {
    this(axes, loads, loads.stream().mapToInt(load -> POISSON).toArray());
  }

  EliminationPlan(List<Axis> axes, List<Wide> loads, int[] sources) {
    this.axes = axes;
    calls = loads.size();
    branch = new int[calls];
    waiting = streams(axes, loads, sources);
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

  private static List<CallStream> streams(List<Axis> axes, List<Wide> loads, int[] sources) {
    Map<Integer, Map<Integer, Integer>> byCall = new TreeMap<>();
    for (int axis = 0; axis < axes.size(); axis++) {
      for (Map.Entry<Integer, Integer> held : axes.get(axis).units().entrySet()) {
        byCall.computeIfAbsent(held.getKey(), unused -> new TreeMap<>()).put(axis, held.getValue());
      }
    }
    Map<Map<Integer, Integer>, Wide> merged = new LinkedHashMap<>();
    List<CallStream> streams = new ArrayList<>();
    byCall.forEach(
        (call, units) -> {
          if (sources[call] == POISSON) {
            merged.merge(units, loads.get(call), Wide::plus);
          } else {
            streams.add(stream(units, loads.get(call), sources[call]));
          }
        });
    merged.forEach((units, load) -> streams.add(stream(units, load, POISSON)));
    return streams;
  }

  private static CallStream stream(Map<Integer, Integer> units, Wide load, int sources) {
    BitSet span = new BitSet();
    units.keySet().forEach(span::set);
    return new CallStream(units, span, load, sources);
  }

  private Step next(BitSet left, BitSet open) {
    List<BitSet> needed = axes.stream().map(axis -> (BitSet) open.clone()).toList();
    int[] passing = new int[axes.size()];
    for (CallStream stream : waiting) {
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
    List<CallStream> taken = new ArrayList<>();
    List<CallStream> kept = new ArrayList<>();
    for (CallStream stream : waiting) {
      // The first table comes from a recursion, to which a further stream adds next to no work.
      boolean inside =
          steps.isEmpty() && stream.isPoisson() && stream.span().stream().allMatch(table::get);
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
      List<CallStream> finite = step.finite();
      operations += size * terms(finite);
      cells += slice * (branches + 3) + (finite.isEmpty() ? slice * window(axis) : 2 * size);
    } else {
      operations += size * (2 * before * (1 + terms(step.streams())) + branches);
      cells += (step.streams().isEmpty() ? 0 : 3 * size) + 3 * slice;
    }
    largest = Math.max(largest, size);
    requireRoomFor(1);
  }

  private double terms(List<CallStream> streams) {
    return streams.stream().mapToDouble(stream -> 1 + mostCalls(stream) / 2.0).sum();
  }

  /** Refuses the plan if it is too costly to carry out so many times. */
  void requireRoomFor(double runs) {
    SolverLimits.require(
        "convolution over " + SolverLimits.count(largest) + " occupancies",
        runs * operations,
        cells * WideArray.BYTES);
  }

  /** The slices that the recursion along an axis must remember. */
  static double window(Axis axis) {
    return 1.0 + axis.units().values().stream().mapToInt(Integer::intValue).max().orElse(0);
  }

  /** The most calls of the stream that fit at once. */
  int mostCalls(CallStream stream) {
    return stream.units().entrySet().stream()
        .mapToInt(held -> axes.get(held.getKey()).capacity() / held.getValue())
        .reduce(stream.isPoisson() ? Integer.MAX_VALUE : stream.sources(), Math::min);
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
