package org.ribsim.driver.plot;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.ribsim.driver.plot.Graph.Curve;
import org.ribsim.driver.text.Decimals;

/** The two scales of a graph, and where its rows lie on them, as shares from 0 to 1. */
final class Placement {
  private static final double FLOOR = 0.045;

  final PlotScale x;
  final PlotScale y;

  /** Whether the horizontal axis holds names, which no line should join. */
  final boolean named;

  private final Graph graph;
  private final Map<String, Double> positions = new HashMap<>();

  Placement(Graph graph) {
    this.graph = graph;
    List<String> places = graph.places();
    named = !places.stream().allMatch(Decimals::isNumber);
    for (int i = 0; i < places.size(); i++) {
      positions.put(places.get(i), named ? i : Double.parseDouble(places.get(i)));
    }
    x =
        named
            ? PlotScale.ofNames(places)
            : PlotScale.ofSweep(places.stream().mapToDouble(Double::parseDouble).toArray());
    DoubleSummaryStatistics values =
        graph.rows().stream()
            .filter(Placement::hasValue)
            .flatMap(row -> Stream.of(row.estimate(), row.low(), row.high()))
            .filter(value -> value != null && value > 0 && Double.isFinite(value))
            .mapToDouble(Double::doubleValue)
            .summaryStatistics();
    double floor = graph.rows().stream().allMatch(Placement::hasValue) ? 0 : 0.12;
    y =
        graph.logarithmic()
            ? PlotScale.logarithmic(values.getMin(), values.getMax(), floor)
            : PlotScale.linear(
                values.getMin() - floor * (values.getMax() - values.getMin()),
                values.getMax(),
                false);
  }

  static boolean hasValue(Observation row) {
    return row.size() > 0;
  }

  /** Along names, the curves stand side by side. */
  double across(Curve curve, Observation row) {
    double position = Objects.requireNonNull(positions.get(row.get(graph.x())));
    if (named) {
      int count = graph.curves().size();
      int index = graph.curves().indexOf(curve);
      position += (index - (count - 1) / 2.0) * Math.min(0.15, 0.7 / count);
    }
    return x.share(position);
  }

  /** A row without a value lies on the floor. */
  double up(Observation row) {
    return hasValue(row) ? y.share(row.size()) : FLOOR;
  }

  List<Observation> leftToRight(Curve curve) {
    return curve.rows().stream()
        .sorted(Comparator.comparingDouble(row -> across(curve, row)))
        .toList();
  }
}
