package org.ribsim.driver.plot;

import static org.ribsim.driver.plot.Drawing.POINT;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.Styler.LegendPosition;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;
import org.ribsim.driver.plot.Graph.Curve;

/** A graph's grid, curves, intervals and legend entries, as the series of an XChart. */
final class CurveChart {
  static final int ENTRY_HEIGHT = 8 * POINT;
  static final int ENTRY_PADDING = 3 * POINT;
  static final int ENTRY_LINE = 16 * POINT;

  /** Those of the report: distinct under the common kinds of colour blindness. */
  private static final List<Color> PALETTE =
      Stream.of(0x1764ab, 0xe69f00, 0x009e73, 0x8e5bb5, 0x56b4e9, 0x7a5230, 0xcc79a7, 0x4d4d4d)
          .map(Color::new)
          .toList();

  private static final List<float[]> DASHES =
      List.of(new float[] {4, 2}, new float[] {1, 1.5f}, new float[] {5, 1.5f, 1, 1.5f});
  private static final Color GRID = new Color(0xe2e2e2);
  private static final int MOST_SYMBOLS = 40;
  private static final double CAP = 0.009;
  private static final double GAP = Double.NaN;

  private final XYChart chart = bareChart();

  /** A chart of its own, which can be put anywhere on the page. */
  private final XYChart legend = bareChart();

  /** The texts in the legend. */
  final List<String> entries = new ArrayList<>();

  private final Graph graph;
  private final Placement place;
  private final List<Line2D> ink = new ArrayList<>();

  CurveChart(Graph graph, Placement place) {
    this.graph = graph;
    this.place = place;
    grid();
    graph.curves().forEach(this::intervals);
    // A solver's line passes beneath the simulated marks.
    graph.curves().stream().filter(curve -> !curve.isSimulated()).forEach(this::curve);
    graph.curves().stream().filter(Curve::isSimulated).forEach(this::curve);
    for (Curve curve : graph.curves()) {
      if (graph.curves().size() > 1) {
        entry(curve.name(), colour(curve), stroke(curve), symbol(curve));
      }
    }
    explain(CurveChart::isImprecise, PlotMarker.symbol(0, true), "");
    explain(CurveChart::isDiscredited, PlotMarker.CROSS, "");
    explain(row -> !Placement.hasValue(row), PlotMarker.EMPTY, "no value: ");
  }

  /** A unit square that fills the whole chart. */
  private static XYChart bareChart() {
    XYChart chart = new XYChart(1, 1);
    XYStyler style = chart.getStyler();
    style.setXAxisMin(0.0).setXAxisMax(1.0).setYAxisMin(0.0).setYAxisMax(1.0);
    style.setAxisTicksVisible(false).setAxisTitlesVisible(false).setPlotGridLinesVisible(false);
    style.setPlotTicksMarksVisible(false).setPlotMargin(0).setPlotContentSize(1);
    style.setChartTitleVisible(false).setChartPadding(0).setPlotBorderVisible(false);
    style.setChartBackgroundColor(Color.WHITE).setLegendVisible(false);
    return chart;
  }

  /** XChart measures even ticks that it does not draw, so it must have a font that exists. */
  void paintCurves(Graphics2D page, Rectangle2D area) {
    Graphics2D g = (Graphics2D) page.create();
    g.translate(area.getX(), area.getY());
    chart.getStyler().setAxisTickLabelsFont(g.getFont());
    chart.paint(g, (int) area.getWidth(), (int) area.getHeight());
    g.dispose();
  }

  void paintLegend(Graphics2D page, Rectangle2D box, Font font) {
    XYStyler style = legend.getStyler();
    style.setLegendVisible(true).setLegendPosition(LegendPosition.InsideNW).setLegendFont(font);
    style.setLegendPadding(ENTRY_PADDING).setLegendSeriesLineLength(ENTRY_LINE);
    style.setAxisTickLabelsFont(font);
    style.setMarkerSize(ENTRY_HEIGHT).setLegendBorderColor(Color.WHITE);
    Graphics2D g = (Graphics2D) page.create();
    g.clip(box);
    g.translate(box.getX(), box.getY());
    // XChart shortens a label that takes over 45% of the chart's width.
    legend.paint(g, (int) (3 * box.getWidth()), (int) box.getHeight());
    g.dispose();
  }

  /** Whether nothing but the grid is drawn in a box, given in shares of the axes. */
  boolean isFree(Rectangle2D box) {
    return ink.stream().noneMatch(box::intersectsLine);
  }

  private static boolean isImprecise(Observation row) {
    return Placement.hasValue(row) && row.status().equals("imprecise");
  }

  private static boolean isDiscredited(Observation row) {
    return Placement.hasValue(row) && !row.isOk() && !isImprecise(row);
  }

  private void grid() {
    List<double[]> points = new ArrayList<>();
    for (PlotScale.Tick tick : place.y.ticks()) {
      if (!tick.isMinor()) {
        double at = place.y.share(tick.value());
        points.addAll(segment(0, at, 1, at));
      }
    }
    for (PlotScale.Tick tick : place.x.ticks()) {
      if (!tick.isMinor() && !place.named) {
        double at = place.x.share(tick.value());
        points.addAll(segment(at, 0, at, 1));
      }
    }
    add(points, GRID, new BasicStroke(0.4f * POINT), SeriesMarkers.NONE);
    ink.clear();
  }

  /** XChart's own error bars are symmetric, and cannot reach 0 on a logarithmic axis. */
  private void intervals(Curve curve) {
    List<double[]> points = new ArrayList<>();
    for (Observation row : curve.rows()) {
      if (Placement.hasValue(row) && row.low() != null && row.high() != null) {
        double x = place.across(curve, row);
        double low = place.y.share(row.low());
        double high = place.y.share(row.high());
        points.addAll(segment(x, low, x, high));
        if (curve.rows().size() <= MOST_SYMBOLS) {
          points.addAll(segment(x - CAP, low, x + CAP, low));
          points.addAll(segment(x - CAP, high, x + CAP, high));
        }
      }
    }
    add(points, colour(curve), new BasicStroke(0.6f * POINT), SeriesMarkers.NONE);
  }

  /** The line leaves out the rows that cannot be trusted. */
  private void curve(Curve curve) {
    List<double[]> line = new ArrayList<>();
    for (Observation row : place.leftToRight(curve)) {
      boolean joined = Placement.hasValue(row) && !isDiscredited(row);
      line.add(new double[] {place.across(curve, row), joined ? place.up(row) : GAP});
    }
    if (isJoined(curve)) {
      add(line, colour(curve), stroke(curve), SeriesMarkers.NONE);
    }
    if (hasSymbols(curve)) {
      marks(curve, row -> row.isOk() && Placement.hasValue(row), symbol(curve));
    }
    marks(curve, CurveChart::isImprecise, PlotMarker.symbol(symbolIndex(curve), true));
    marks(curve, CurveChart::isDiscredited, PlotMarker.CROSS);
    marks(curve, row -> !Placement.hasValue(row), PlotMarker.EMPTY);
  }

  private void marks(Curve curve, Predicate<Observation> wanted, Marker marker) {
    List<double[]> points = new ArrayList<>();
    for (Observation row : curve.rows()) {
      if (wanted.test(row)) {
        double x = place.across(curve, row);
        points.add(new double[] {x, place.up(row)});
        points.add(new double[] {x, GAP});
      }
    }
    add(points, colour(curve), SeriesLines.NONE, marker);
  }

  /** A legend entry that names the statuses which a marker stands for. */
  private void explain(Predicate<Observation> marked, Marker marker, String prefix) {
    List<String> statuses =
        graph.rows().stream()
            .filter(marked)
            .map(row -> row.isOk() ? "exactly 0" : row.status())
            .distinct()
            .toList();
    if (!statuses.isEmpty()) {
      entry(prefix + String.join(", ", statuses), Color.BLACK, SeriesLines.NONE, marker);
    }
  }

  /** Beside a solver's line of the same colour, simulation shows as marks alone. */
  private boolean isJoined(Curve curve) {
    boolean solved =
        graph.curves().stream()
            .anyMatch(other -> other.family() == curve.family() && !other.isSimulated());
    boolean dense = curve.rows().size() > MOST_SYMBOLS;
    return !place.named && !graph.x().equals("seed") && !(curve.isSimulated() && solved && !dense);
  }

  /** A line alone would lose a row that has no neighbour to be joined to. */
  private boolean hasSymbols(Curve curve) {
    long valued = curve.rows().stream().filter(Placement::hasValue).count();
    return !isJoined(curve) || valued < 2 || (curve.isSimulated() && valued <= MOST_SYMBOLS);
  }

  private Marker symbol(Curve curve) {
    return hasSymbols(curve) ? PlotMarker.symbol(symbolIndex(curve), false) : SeriesMarkers.NONE;
  }

  private int symbolIndex(Curve curve) {
    return graph.curves().stream().filter(this::hasSymbols).toList().indexOf(curve)
        + (hasSymbols(curve) ? 0 : 1);
  }

  /** Lines of one colour differ in their dashes. */
  private BasicStroke stroke(Curve curve) {
    if (!isJoined(curve)) {
      return SeriesLines.NONE;
    }
    int earlier =
        graph.curves().stream()
            .filter(other -> isJoined(other) && colour(other).equals(colour(curve)))
            .toList()
            .indexOf(curve);
    if (earlier == 0) {
      return new BasicStroke(POINT, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
    }
    float[] dash = DASHES.get((earlier - 1) % DASHES.size()).clone();
    for (int i = 0; i < dash.length; i++) {
      dash[i] *= POINT;
    }
    return new BasicStroke(POINT, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dash, 0);
  }

  private static Color colour(Curve curve) {
    return PALETTE.get(curve.family() % PALETTE.size());
  }

  private static List<double[]> segment(double x1, double y1, double x2, double y2) {
    return List.of(new double[] {x1, y1}, new double[] {x2, y2}, new double[] {x2, GAP});
  }

  private void entry(String text, Color colour, BasicStroke stroke, Marker marker) {
    entries.add(text);
    // XChart cannot draw an empty label.
    series(legend, List.of(new double[] {0, GAP}), colour, stroke, marker)
        .setLabel(text.replaceAll("\\p{Cntrl}", " ") + " ");
  }

  private void add(List<double[]> points, Color colour, BasicStroke stroke, Marker marker) {
    if (points.isEmpty()) {
      return;
    }
    series(chart, points, colour, stroke, marker).setShowInLegend(false);
    for (int i = 0; i < points.size(); i++) {
      double[] to = points.get(i);
      double[] from = i == 0 || Double.isNaN(points.get(i - 1)[1]) ? to : points.get(i - 1);
      if (!Double.isNaN(to[1])) {
        ink.add(new Line2D.Double(from[0], from[1], to[0], to[1]));
      }
    }
  }

  private static XYSeries series(
      XYChart chart, List<double[]> points, Color colour, BasicStroke stroke, Marker marker) {
    XYSeries series =
        chart.addSeries(
            "series " + chart.getSeriesCollection().size(),
            points.stream().mapToDouble(point -> point[0]).toArray(),
            points.stream().mapToDouble(point -> point[1]).toArray());
    series.setMarker(marker).setMarkerColor(colour).setLineColor(colour).setLineStyle(stroke);
    return series;
  }
}
