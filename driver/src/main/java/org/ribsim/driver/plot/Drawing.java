package org.ribsim.driver.plot;

import static org.ribsim.driver.plot.CurveChart.ENTRY_HEIGHT;
import static org.ribsim.driver.plot.CurveChart.ENTRY_LINE;
import static org.ribsim.driver.plot.CurveChart.ENTRY_PADDING;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Lays a graph out on a page: the axes, the curves, and a legend where it hides none of them. */
final class Drawing {
  /** XChart lays out in whole units, so a unit is much less than a point. */
  static final int POINT = 8;

  private static final double MILLIMETRE = 72 / 25.4 * POINT;
  private static final int INSET = 5 * POINT;

  private final CurveChart curves;
  private final PlotAxes axes;
  private final Typeface legendType;
  private final double width;
  private final double asked;
  private final double height;
  private final Rectangle2D area;
  private final Rectangle2D legend;

  Drawing(Graph graph, PlotLook look, Consumer<String> notes) {
    String xLabel = Objects.requireNonNullElse(look.xLabel(), inWords(graph.x()));
    String yLabel = Objects.requireNonNullElse(look.yLabel(), graph.yLabel());
    StringBuilder texts = new StringBuilder(xLabel + yLabel + look.title());
    graph.places().forEach(texts::append);
    graph.curves().forEach(curve -> texts.append(curve.name()));
    Typeface type = Typeface.covering(texts.toString(), 9 * POINT, notes);
    legendType = new Typeface(type.font().deriveFont(8f * POINT));
    Placement place = new Placement(graph);
    curves = new CurveChart(graph, place);
    axes = new PlotAxes(place.x, place.y, type, xLabel, yLabel, look.title());

    double text = curves.entries.stream().mapToDouble(legendType::width).max().orElse(0);
    double legendWidth = ENTRY_LINE + 3 * ENTRY_PADDING + text;
    double legendHeight = curves.entries.size() * (ENTRY_HEIGHT + ENTRY_PADDING) + ENTRY_PADDING;
    width = look.width() * MILLIMETRE;
    asked = look.height() * MILLIMETRE;
    Rectangle2D whole = axes.area(width, asked);
    Optional<Rectangle2D> corner = freeCorner(whole, legendWidth, legendHeight);
    if (curves.entries.isEmpty() || corner.isPresent()) {
      height = asked;
      area = whole;
      legend = corner.orElse(whole);
    } else if (legendWidth < 0.36 * width && legendHeight < asked - whole.getY()) {
      height = asked;
      area = axes.area(width - legendWidth, height);
      legend = new Rectangle2D.Double(width - legendWidth, area.getY(), legendWidth, legendHeight);
    } else {
      height = asked + legendHeight;
      area = whole;
      double left = Math.max(0, Math.min(area.getX(), width - legendWidth));
      legend = new Rectangle2D.Double(left, asked, legendWidth, legendHeight);
    }
  }

  /** In points. */
  double width() {
    return width / POINT;
  }

  /** In points. It is more than was asked for if the legend had to go below. */
  double height() {
    return height / POINT;
  }

  /** Paints on a surface whose unit is a point. */
  void paint(Graphics2D page) {
    Graphics2D g = (Graphics2D) page.create();
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    g.setFont(legendType.font());
    g.scale(1.0 / POINT, 1.0 / POINT);
    g.setColor(Color.WHITE);
    g.fill(new Rectangle2D.Double(0, 0, width, height));
    curves.paintCurves(g, area);
    if (!curves.entries.isEmpty()) {
      curves.paintLegend(g, legend, legendType.font());
    }
    axes.paint(g, area, asked);
    g.dispose();
  }

  private Optional<Rectangle2D> freeCorner(Rectangle2D whole, double across, double down) {
    double w = (across + 2 * INSET) / whole.getWidth();
    double h = (down + 2 * INSET) / whole.getHeight();
    if (w > 1 || h > 1) {
      return Optional.empty();
    }
    return Stream.of(
            new Rectangle2D.Double(1 - w, 0, w, h),
            new Rectangle2D.Double(1 - w, 1 - h, w, h),
            new Rectangle2D.Double(0, 1 - h, w, h),
            new Rectangle2D.Double(0, 0, w, h))
        .filter(curves::isFree)
        .findFirst()
        .map(
            box ->
                new Rectangle2D.Double(
                    whole.getX() + box.getX() * whole.getWidth() + INSET,
                    whole.getMaxY() - box.getMaxY() * whole.getHeight() + INSET,
                    across,
                    down));
  }

  /** A plain key, such as {@code load_factor}, as words; a path as it is. */
  private static String inWords(String key) {
    return switch (key) {
      case "load" -> "Offered load (Erlang)";
      case "failed" -> "Failed link";
      default ->
          key.matches("[a-z_]+")
              ? key.substring(0, 1).toUpperCase(Locale.ROOT) + key.substring(1).replace('_', ' ')
              : key;
    };
  }
}
