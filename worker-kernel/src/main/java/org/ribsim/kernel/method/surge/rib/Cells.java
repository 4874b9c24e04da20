package org.ribsim.kernel.method.surge.rib;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.ribsim.kernel.model.traffic.CallKind;
import org.ribsim.kernel.model.traffic.CallNetwork;
import org.ribsim.kernel.model.traffic.Holding;
import org.ribsim.kernel.model.traffic.Regime;

/**
 * Sorts the calls of a rib by their kind, and by where they stand at the rib's end: still in
 * progress, by age, or ended, by how long ago. The numbers of offers in the cells are independent
 * Poisson variables. Cell c of kind k has the index k × {@link #EACH} + c.
 */
public final class Cells {
  /** In mean holding times of the kind. */
  private static final double[] AGES = {0, 1 / 32.0, 1 / 8.0, 0.5, 1.5, Double.POSITIVE_INFINITY};

  private static final double[] ENDINGS = {0, 1 / 8.0, 0.5, 1.5, 3, 6};

  /** The cells of a kind: the lasting ones first, youngest first, then the latest to end first. */
  public static final int EACH = 10;

  public static final int LASTING = 5;
  public static final int OLDEST = LASTING - 1;

  /** The cell of a call that ended too long ago to be tilted. */
  public static final int NONE = -1;

  /** What kinds with the same cells share. */
  private record TimeScale(double serviceRate, Holding holding, DoubleUnaryOperator olderThan) {}

  private final CallNetwork network;
  private final List<TimeScale> scales = new ArrayList<>();
  private final int[] scaleOf;
  private final double[] meanTime;
  private final double[] arrivalRate;
  private final double meanArrivalRate;

  /** By index: the mean number of offers, with a rib that is longer than any call. */
  private final double[] usual;

  public Cells(CallNetwork network) {
    this.network = network;
    int kinds = network.kinds().size();
    scaleOf = new int[kinds];
    meanTime = new double[kinds];
    arrivalRate = new double[kinds];
    Map<TimeScale, Integer> known = new HashMap<>();
    Map<Holding, DoubleUnaryOperator> tails = new HashMap<>();
    // Only then does each rib have means of its own to work out.
    boolean tabulates = network.hasFiniteSources() || !network.regimes().isEmpty();
    for (int kind = 0; kind < kinds; kind++) {
      CallKind calls = network.kinds().get(kind);
      TimeScale scale =
          new TimeScale(
              calls.serviceRate(),
              calls.holding(),
              tails.computeIfAbsent(
                  calls.holding(), law -> tabulates ? TailTable.of(law) : law::olderThan));
      if (known.putIfAbsent(scale, scales.size()) == null) {
        scales.add(scale);
      }
      scaleOf[kind] = known.getOrDefault(scale, 0);
      meanTime[kind] = calls.holding().mean() / calls.serviceRate();
      arrivalRate[kind] = calls.arrivalRate();
    }
    double[] masses = masses(0, Double.POSITIVE_INFINITY);
    meanArrivalRate = network.meanArrivalRate();
    double factor = Regime.meanFactor(network.regimes());
    usual = new double[kinds * EACH];
    for (int index = 0; index < usual.length; index++) {
      usual[index] = factor * mean(index, masses);
    }
  }

  public CallNetwork network() {
    return network;
  }

  public int kinds() {
    return scaleOf.length;
  }

  public int size() {
    return usual.length;
  }

  /** The mean number of offers in a cell, under the model's own law. */
  public double usual(int index) {
    return usual[index];
  }

  /** The cell of a call, from the times between its start and end and the rib's end. */
  int cellOf(int kind, double age, double endedAgo) {
    boolean lasts = endedAgo <= 0;
    double[] edges = lasts ? AGES : ENDINGS;
    double time = (lasts ? age : endedAgo) / meanTime[kind];
    int cell = lasts ? 0 : LASTING;
    for (int edge = 1; edge < LASTING; edge++) {
      cell += time >= edges[edge] ? 1 : 0;
    }
    return time >= edges[LASTING] ? NONE : cell;
  }

  /** In mean holding times: the least time since the end of a call in a cell of ended calls. */
  public static double endedAtLeast(int cell) {
    return ENDINGS[cell - LASTING];
  }

  /** The least age of a lasting cell, or the least time since the end of another. */
  double from(int kind, int cell) {
    return meanTime[kind] * (cell < LASTING ? AGES[cell] : ENDINGS[cell - LASTING]);
  }

  double to(int kind, int cell) {
    return meanTime[kind] * (cell < LASTING ? AGES[cell + 1] : ENDINGS[cell - LASTING + 1]);
  }

  /**
   * By time scale and cell: the mean number of offers, at an arrival rate of 1, among those that
   * arrive between two times before the rib's end.
   */
  double[] masses(double youngest, double oldest) {
    double[] masses = new double[places()];
    for (int at = 0; at < masses.length; at++) {
      masses[at] = mass(scales.get(at / EACH), at % EACH, youngest, oldest);
    }
    return masses;
  }

  /** One of {@link #masses}, for the cell with this index. */
  double mass(int index, double youngest, double oldest) {
    return mass(scales.get(scaleOf[index / EACH]), index % EACH, youngest, oldest);
  }

  /** The mean number of offers in a cell, from masses by time scale. */
  double mean(int index, double[] masses) {
    return arrivalRate[index / EACH] * masses[place(index)];
  }

  /** Where a cell stands in an array of {@link #masses}. */
  int place(int index) {
    return scaleOf[index / EACH] * EACH + index % EACH;
  }

  /** The length of an array of {@link #masses}. */
  int places() {
    return scales.size() * EACH;
  }

  double meanArrivalRate() {
    return meanArrivalRate;
  }

  double meanTime(int kind) {
    return meanTime[kind];
  }

  double arrivalRate(int kind) {
    return arrivalRate[kind];
  }

  /**
   * An offer of age a is still there with the chance S(a), and ended between d and e ago with the
   * chance S(a - e) - S(a - d). The integral of the survival function S is -olderThan.
   */
  private static double mass(TimeScale scale, int cell, double youngest, double oldest) {
    Holding law = scale.holding();
    double from = youngest * scale.serviceRate();
    double to = oldest * scale.serviceRate();
    double mass;
    if (cell < LASTING) {
      mass =
          between(
              scale.olderThan(),
              Math.max(from, law.mean() * AGES[cell]),
              Math.min(to, law.mean() * AGES[cell + 1]));
    } else {
      double near = law.mean() * ENDINGS[cell - LASTING];
      double far = law.mean() * ENDINGS[cell - LASTING + 1];
      mass =
          between(scale.olderThan(), from - far, to - far)
              - between(scale.olderThan(), from - near, to - near);
    }
    return Math.max(0, mass) / scale.serviceRate();
  }

  private static double between(DoubleUnaryOperator olderThan, double from, double to) {
    return from < to
        ? olderThan.applyAsDouble(from) - (Double.isFinite(to) ? olderThan.applyAsDouble(to) : 0)
        : 0;
  }
}
