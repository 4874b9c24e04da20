package org.ribsim.driver.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.util.List;
import org.knowm.xchart.style.markers.Marker;

/** A curve's symbol, filled or hollow, or one of the two for rows without a value to trust. */
final class PlotMarker extends Marker {
  private static final double RADIUS = 2.1 * Drawing.POINT;
  private static final List<Shape> SYMBOLS =
      List.of(
          new Ellipse2D.Double(-1, -1, 2, 2),
          polygon(4, 45, 1.25, 1.25),
          polygon(3, -90, 1.35, 1.35),
          polygon(4, 0, 1.3, 1.3),
          polygon(3, 90, 1.35, 1.35),
          polygon(10, -90, 1.5, 0.7),
          polygon(3, 180, 1.35, 1.35),
          polygon(3, 0, 1.35, 1.35));

  static final PlotMarker CROSS =
      new PlotMarker(strokes(-1.2, -1.2, 1.2, 1.2, -1.2, 1.2, 1.2, -1.2), false, false);
  static final PlotMarker EMPTY = new PlotMarker(slashedRing(), false, false);

  private final Shape shape;
  private final boolean closed;
  private final boolean hollow;

  private PlotMarker(Shape shape, boolean closed, boolean hollow) {
    this.shape = shape;
    this.closed = closed;
    this.hollow = hollow;
  }

  static PlotMarker symbol(int index, boolean hollow) {
    return new PlotMarker(SYMBOLS.get(index % SYMBOLS.size()), true, hollow);
  }

  /** The size that XChart passes is that of a legend's line, and is not used. */
  @Override
  public void paint(Graphics2D g, double x, double y, int size) {
    Shape placed = new AffineTransform(RADIUS, 0, 0, RADIUS, x, y).createTransformedShape(shape);
    Color colour = g.getColor();
    if (closed) {
      g.setColor(hollow ? Color.WHITE : colour);
      g.fill(placed);
      g.setColor(colour);
    }
    if (hollow || !closed) {
      g.setStroke(
          new BasicStroke(0.8f * Drawing.POINT, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
      g.draw(placed);
    }
  }

  /** Corners at equal angles from the first, by turns at the two radii. */
  private static Shape polygon(int corners, double firstDegrees, double outer, double inner) {
    Path2D path = new Path2D.Double();
    for (int i = 0; i < corners; i++) {
      double angle = Math.toRadians(firstDegrees + 360.0 * i / corners);
      double radius = i % 2 == 0 ? outer : inner;
      if (i == 0) {
        path.moveTo(radius * Math.cos(angle), radius * Math.sin(angle));
      } else {
        path.lineTo(radius * Math.cos(angle), radius * Math.sin(angle));
      }
    }
    path.closePath();
    return path;
  }

  /** An arrow down would claim that the value is small, which a row cut short does not show. */
  private static Shape slashedRing() {
    Path2D path = new Path2D.Double(strokes(-1.3, 1.3, 1.3, -1.3));
    path.append(SYMBOLS.get(0), false);
    return path;
  }

  /** Each four numbers are the two ends of a line. */
  private static Shape strokes(double... ends) {
    Path2D path = new Path2D.Double();
    for (int i = 0; i < ends.length; i += 4) {
      path.moveTo(ends[i], ends[i + 1]);
      path.lineTo(ends[i + 2], ends[i + 3]);
    }
    return path;
  }
}
