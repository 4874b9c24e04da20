package org.ribsim.analysis.solver.loss.productform;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ribsim.analysis.solver.loss.link.Admission;
import org.ribsim.analysis.solver.loss.productform.EliminationPlan.CallStream;
import org.ribsim.analysis.solver.wide.Wide;

/**
 * Convolves the streams of a product-form network, and sums each resource out as soon as all its
 * streams are in.
 *
 * <p>The textbook blocking probability, 1 - G(C - d)/G(C), cancels to nothing at 1e-16. Here each
 * call carries two tables instead: the weight of the states in which it has fitted every resource
 * summed out so far, and of those in which it has not.
 */
final class Convolution {
  private final EliminationPlan plan;
  private final List<Wide> blocking;

  /** The distinct limits on the first axis. Its occupancies are only kept in the bins between. */
  private int[] bins = {};

  Convolution(EliminationPlan plan) {
    this.plan = plan;
    blocking = new ArrayList<>(Collections.nCopies(plan.calls, Wide.ZERO));
  }

  /** The blocking of each call that fits an empty network, by the call's index. */
  IntFunction<Wide> blocking() {
    if (!plan.steps.isEmpty()) {
      sumOut(0, firstTable(), null, IntStream.range(0, plan.calls).boxed().toList());
    }
    return blocking::get;
  }

  /**
   * The many-dimensional Kaufman-Roberts recursion, n_j q(n) = Σ A d_j q(n - d), for the Poisson
   * streams. Finite sources are convolved with its result, of which they need every slice.
   */
  private WeightTable firstTable() {
    int[] layout = plan.layout(0);
    Axis first = plan.axes.get(layout[0]);
    bins =
        IntStream.concat(
                IntStream.range(0, plan.calls).map(first::limit), IntStream.of(first.capacity()))
            .distinct()
            .sorted()
            .toArray();
    List<CallStream> finite = plan.steps.get(0).finite();
    double window = finite.isEmpty() ? EliminationPlan.window(first) : first.size();
    WeightTable ring = new WeightTable(layout, sizes(layout, (int) window));
    WeightTable binned = new WeightTable(layout, sizes(layout, bins.length));
    ring.cells.set(0, Wide.ONE);
    for (int position = layout.length - 1; position > 0; position--) {
      List<ShiftedLoad> terms = terms(layout, position);
      for (int busy = 1; busy < ring.sizes[position]; busy++) {
        recur(ring, position, busy, terms);
      }
    }
    List<ShiftedLoad> terms = terms(layout, 0);
    int slice = ring.stride(0);
    for (int busy = 0; busy <= first.capacity(); busy++) {
      int start = busy % ring.sizes[0] * slice;
      if (busy > 0) {
        ring.cells.fill(start, start + slice, Wide.ZERO);
        recur(ring, 0, busy, terms);
      }
      if (finite.isEmpty()) {
        binned.cells.addScaled(bin(busy) * slice, ring.cells, start, slice, Wide.ONE);
      }
    }
    if (!finite.isEmpty()) {
      WeightTable whole = convolved(ring, finite);
      for (int busy = 0; busy <= first.capacity(); busy++) {
        binned.cells.addScaled(bin(busy) * slice, whole.cells, busy * slice, slice, Wide.ONE);
      }
    }
    return binned;
  }

  private int bin(int busy) {
    int found = Arrays.binarySearch(bins, busy);
    return found < 0 ? -found - 1 : found;
  }

  private record ShiftedLoad(int[] shift, Wide load) {}

  /** The streams of the first step that use the axis at a position, and none before it. */
  private List<ShiftedLoad> terms(int[] layout, int position) {
    return plan.steps.get(0).streams().stream()
        .filter(CallStream::isPoisson)
        .map(stream -> new ShiftedLoad(shift(stream, layout, 1), stream.load()))
        .filter(term -> Arrays.stream(term.shift(), 0, position).allMatch(units -> units == 0))
        .filter(term -> term.shift()[position] > 0)
        .toList();
  }

  private static void recur(WeightTable table, int position, int busy, List<ShiftedLoad> terms) {
    int stride = table.stride(position);
    int size = table.sizes[position];
    for (ShiftedLoad term : terms) {
      int units = term.shift()[position];
      if (units <= busy) {
        Wide factor = term.load().times((double) units / busy);
        int from = (busy - units) % size * stride;
        table.addShifted(busy % size * stride, table, from, position + 1, term.shift(), factor);
      }
    }
  }

  private void sumOut(
      int step, WeightTable fitting, @Nullable WeightTable blocked, List<Integer> calls) {
    Axis axis = plan.axes.get(plan.steps.get(step).axis());
    TreeMap<Integer, List<Integer>> byLimit =
        calls.stream()
            .collect(Collectors.groupingBy(axis::limit, TreeMap::new, Collectors.toList()));
    int slices = fitting.sizes[0];
    byLimit.forEach(
        (limit, branch) -> {
          int fits = 1 + (step == 0 ? Arrays.binarySearch(bins, limit) : limit);
          WeightTable stillFitting = fitting.emptySlice();
          stillFitting.addSlices(fitting, 0, fits);
          WeightTable nowBlocked = null;
          if (blocked != null || fits < slices) {
            nowBlocked = fitting.emptySlice();
            nowBlocked.addSlices(fitting, fits, slices);
            if (blocked != null) {
              nowBlocked.addSlices(blocked, 0, slices);
            }
          }
          advance(step + 1, stillFitting, nowBlocked, branch);
        });
  }

  private void advance(
      int step, WeightTable fitting, @Nullable WeightTable blocked, List<Integer> calls) {
    if (step < plan.steps.size()) {
      sumOut(
          step, convolved(step, fitting), blocked == null ? null : convolved(step, blocked), calls);
    } else if (blocked != null) {
      Wide value = Admission.weighted(blocked.cells.get(0), fitting.cells.get(0)).blocked();
      calls.forEach(call -> blocking.set(call, value));
    }
  }

  private WeightTable convolved(int step, WeightTable before) {
    int[] layout = plan.layout(step);
    int[] sizes = sizes(layout, plan.axes.get(layout[0]).capacity() + 1);
    return convolved(before.widened(layout, sizes), plan.steps.get(step).streams());
  }

  private WeightTable convolved(WeightTable before, List<CallStream> streams) {
    WeightTable table = before;
    for (CallStream stream : streams) {
      WeightTable sum = new WeightTable(table.axes, table.sizes);
      Wide weight = Wide.ONE;
      for (int count = 0, most = plan.mostCalls(stream); count <= most; count++) {
        sum.addShifted(0, table, 0, 0, shift(stream, table.axes, count), weight);
        weight = weight.times(stream.growth(count));
      }
      table = sum;
    }
    return table;
  }

  private int[] sizes(int[] layout, int first) {
    int[] sizes = Arrays.stream(layout).map(axis -> plan.axes.get(axis).capacity() + 1).toArray();
    sizes[0] = first;
    return sizes;
  }

  private static int[] shift(CallStream stream, int[] layout, int calls) {
    int[] shift = new int[layout.length];
    Arrays.setAll(shift, i -> calls * stream.units().getOrDefault(layout[i], 0));
    return shift;
  }
}
