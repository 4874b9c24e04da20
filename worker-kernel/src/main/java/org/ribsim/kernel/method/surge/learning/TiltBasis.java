package org.ribsim.kernel.method.surge.learning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.ribsim.kernel.method.surge.fluid.PathIndex;
import org.ribsim.kernel.method.surge.fluid.Way;
import org.ribsim.kernel.method.surge.rib.CellTilt;
import org.ribsim.kernel.method.surge.rib.Cells;
import org.ribsim.kernel.model.traffic.Regime;

/**
 * The columns that one {@link LinearTilt} can use. Term f × EACH + c is feature f, on cell c and
 * the younger or later cells of its sort. The first two features are the tilt's own.
 */
final class TiltBasis {
  /** The log factors of the way, cell by cell. */
  static final int WAY = -1;

  /** What a call adds to the way, on all lasting cells. Raising it makes the event likelier. */
  static final int PUSH = Cells.OLDEST;

  /** How much of a way's order in time is taken on trust. */
  private static final double ORDER_SHARE = 0.7;

  /**
   * Calls that every tilt adds on top, on average, so that learning and the diagnostics get to see
   * what it leaves out: of its own kinds in each cell of ended calls, and of any kind at all.
   */
  private static final double STRAY_ENDED = 0.1;

  private static final double STRAY_LASTING = 0.2;

  /** Strays are left out where they would raise a cell's calls by less than this share. */
  private static final double LEAST_STRAY = 0.1;

  private static final double LEAST_LOG_FACTOR = -3;

  /** A sparse column over the cells. */
  record SparseColumn(int[] cells, double[] values) {}

  private final Cells cells;
  private final List<Feature> features = new ArrayList<>();
  private final SparseColumn ofWay;

  /** A tilt without a way pushes the given kinds. */
  TiltBasis(SurgeNetwork network, LinearTilt tilt, int[] nearKinds) {
    cells = network.cells();
    PathIndex paths = network.paths();
    Way way = tilt.way();
    int[] kinds = way == null ? new int[0] : way.kinds(paths);
    features.add(
        way == null
            ? Feature.of(nearKinds, kind -> 1)
            : Feature.of(kinds, kind -> way.contribution(paths, kind)));
    features.add(
        Feature.of(kinds, kind -> way == null ? 0 : Math.log(way.factor(paths, kind, 0, 1))));
    features.addAll(network.dictionary());
    ofWay =
        way == null
            ? new SparseColumn(new int[0], new double[0])
            : byAge(way, paths, features.get(1));
  }

  private SparseColumn byAge(Way way, PathIndex paths, Feature mean) {
    boolean releases = way.stages().released() != 0;
    int each = releases ? Cells.EACH : Cells.LASTING;
    SparseColumn column = spread(mean, 0, each);
    for (int i = 0; i < mean.kinds().length && way.times().length > 1; i++) {
      int kind = mean.kinds()[i];
      double load = lasting(kind);
      double to = 1;
      for (int cell = 0; cell < Cells.LASTING && load > 0; cell++) {
        double from = to - cells.usual(kind * Cells.EACH + cell) / load;
        if (to - from > 1e-6) {
          double factor =
              ORDER_SHARE * way.factor(paths, kind, from, to)
                  + (1 - ORDER_SHARE) * Math.exp(mean.values()[i]);
          column.values()[i * each + cell] = Math.log(factor);
        }
        to = from;
      }
      for (int cell = Cells.LASTING; cell < each; cell++) {
        column.values()[i * each + cell] =
            Math.log(
                way.endedFactor(
                    paths, kind, Cells.endedAtLeast(cell), Cells.endedAtLeast(cell + 1)));
      }
    }
    return column;
  }

  private double lasting(int kind) {
    double load = 0;
    for (int cell = 0; cell < Cells.LASTING; cell++) {
      load += cells.usual(kind * Cells.EACH + cell);
    }
    return load;
  }

  List<Feature> features() {
    return features;
  }

  SparseColumn column(int term) {
    if (term == WAY) {
      return ofWay;
    }
    int last = term % Cells.EACH;
    return spread(
        features.get(term / Cells.EACH), last < Cells.LASTING ? 0 : Cells.LASTING, last + 1);
  }

  private static SparseColumn spread(Feature feature, int from, int to) {
    int each = to - from;
    SparseColumn column =
        new SparseColumn(
            new int[feature.kinds().length * each], new double[feature.kinds().length * each]);
    for (int at = 0; at < column.cells().length; at++) {
      column.cells()[at] = feature.kinds()[at / each] * Cells.EACH + from + at % each;
      column.values()[at] = feature.values()[at / each];
    }
    return column;
  }

  /** By cell: log m, without strays. */
  double[] logFactors(LinearTilt tilt) {
    double[] logs = new double[cells.size()];
    for (int i = 0; i < tilt.terms().length; i++) {
      SparseColumn column = column(tilt.terms()[i]);
      for (int at = 0; at < column.cells().length; at++) {
        logs[column.cells()[at]] += tilt.coefficients()[i] * column.values()[at];
      }
    }
    return logs;
  }

  /** The change of measure, with strays. */
  CellTilt expand(LinearTilt tilt) {
    double[] logs = logFactors(tilt);
    double[] added = new double[cells.kinds()];
    for (int index = 0; index < logs.length; index++) {
      logs[index] = cells.usual(index) > 0 ? Math.max(LEAST_LOG_FACTOR, logs[index]) : 0;
      if (logs[index] > 0 && index % Cells.EACH < Cells.LASTING) {
        added[index / Cells.EACH] += cells.usual(index) * Math.expm1(logs[index]);
      }
    }
    double total = Math.max(Double.MIN_NORMAL, Arrays.stream(added).sum());
    double stray = STRAY_LASTING / added.length;
    // A tilt that moves the regimes is likely to meet the busiest, which multiplies its strays.
    List<Regime> cycle = tilt.movesRegimes() ? cells.network().regimes() : List.of();
    double strays = tilt.strays() * Regime.meanFactor(cycle) / Regime.peakFactor(cycle);
    for (int kind = 0; kind < added.length; kind++) {
      double load = lasting(kind);
      for (int index = kind * Cells.EACH; index < (kind + 1) * Cells.EACH && load > 0; index++) {
        double more =
            index % Cells.EACH < Cells.LASTING
                ? strays * stray / load
                : strays
                    * (STRAY_ENDED * added[kind] / total + stray / Cells.EACH)
                    / cells.usual(index);
        if (more >= LEAST_STRAY) {
          logs[index] = Math.log(Math.exp(logs[index]) + more);
        }
      }
    }
    return CellTilt.of(logs, tilt.movesRegimes());
  }

  /** The lasting calls that the tilt adds on average, without strays. */
  double extraCalls(LinearTilt tilt) {
    double[] logs = logFactors(tilt);
    double extra = 0;
    for (int index = 0; index < logs.length; index++) {
      extra += logs[index] > 0 ? cells.usual(index) * Math.expm1(logs[index]) : 0;
    }
    return extra;
  }

  /** The usual number of lasting calls of the kinds that {@link #PUSH} moves. */
  double pushedLoad() {
    return IntStream.of(features.get(0).kinds()).mapToDouble(this::lasting).sum();
  }

  /** The tilt with so much more of {@link #PUSH} that it adds about this many calls. */
  LinearTilt pushed(LinearTilt tilt, double extra) {
    int[] terms =
        IntStream.concat(IntStream.of(tilt.terms()), IntStream.of(PUSH)).distinct().toArray();
    int place =
        IntStream.range(0, terms.length).filter(i -> terms[i] == PUSH).findFirst().orElseThrow();
    return adjusted(
        amount -> {
          double[] coefficients = Arrays.copyOf(tilt.coefficients(), terms.length);
          coefficients[place] += Math.expm1(4 * amount);
          return tilt.with(terms, coefficients);
        },
        extra);
  }

  /** The tilt with all its terms scaled down, until it adds about this many calls. */
  LinearTilt weakened(LinearTilt tilt, double extra) {
    return adjusted(
        scale ->
            tilt.with(
                tilt.terms(), Arrays.stream(tilt.coefficients()).map(c -> c * scale).toArray()),
        extra);
  }

  private LinearTilt adjusted(DoubleFunction<LinearTilt> rising, double extra) {
    double low = 0;
    double high = 1;
    for (int step = 0; step < 9; step++) {
      double middle = (low + high) / 2;
      if (extraCalls(rising.apply(middle)) < extra) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return rising.apply((low + high) / 2);
  }
}
