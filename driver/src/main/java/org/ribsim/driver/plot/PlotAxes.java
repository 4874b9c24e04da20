package org.ribsim.driver.plot;

import static org.ribsim.driver.plot.Drawing.POINT;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.ribsim.driver.plot.PlotScale.Tick;

/** The frame of a figure: its ticks, their labels and its titles, and the room that they need. */
final class PlotAxes {
  private static final double LINE = 13 * POINT;
  private static final double GAP = 3.5 * POINT;
  private static final double DIGIT_HEIGHT = 6.4 * POINT;
  private static final double LONGEST_NAME = 80 * POINT;

  private final PlotScale x;
  private final PlotScale y;
  private final Typeface type;
  private final String xLabel;
  private final String yLabel;
  private final String title;

  PlotAxes(PlotScale x, PlotScale y, Typeface type, String xLabel, String yLabel, String title) {
    this.x = x;
    this.y = y;
    this.type = type;
    this.xLabel = xLabel;
    this.yLabel = yLabel;
    this.title = title;
  }

  /** What is left for the curves in a figure of this size. */
  Rectangle2D area(double width, double height) {
    double left = LINE + widest(y) + 2 * GAP;
    double top = GAP + (title.isEmpty() ? 0 : LINE);
    double right = Math.max(GAP, widest(x) / 2 - 10 * POINT);
    double labels = DIGIT_HEIGHT + GAP;
    if (isSlanted(width - left - right)) {
      double reach = widest(x) * Math.sqrt(0.5);
      labels += reach;
      right = GAP;
      left = Math.max(left, reach);
    }
    double bottom = GAP + labels + LINE;
    return new Rectangle2D.Double(left, top, width - left - right, height - top - bottom);
  }

  /** The height is that for which the area was worked out. */
  void paint(Graphics2D g, Rectangle2D area, double height) {
    g.setColor(Color.BLACK);
    g.setStroke(new BasicStroke(0.6f * POINT));
    g.draw(area);
    for (Tick tick : y.ticks()) {
      double at = area.getMaxY() - y.share(tick.value()) * area.getHeight();
      g.draw(new Line2D.Double(area.getX(), at, area.getX() + length(tick), at));
      g.draw(new Line2D.Double(area.getMaxX(), at, area.getMaxX() - length(tick), at));
      write(g, label(tick), area.getX() - GAP, at + DIGIT_HEIGHT / 2, 1, 0);
    }
    boolean slanted = isSlanted(area.getWidth());
    // Of names too many to stand side by side even when slanted, every n-th is written.
    int stride = slanted ? (int) Math.ceil(LINE * labelled(x).size() / area.getWidth()) : 1;
    int count = 0;
    for (Tick tick : x.ticks()) {
      double at = area.getX() + x.share(tick.value()) * area.getWidth();
      g.draw(new Line2D.Double(at, area.getMaxY(), at, area.getMaxY() - length(tick)));
      if (!tick.isMinor() && count++ % stride == 0) {
        double baseline = area.getMaxY() + GAP + DIGIT_HEIGHT + (slanted ? -POINT : POINT);
        write(
            g,
            label(tick),
            at + (slanted ? 2 * POINT : 0),
            baseline,
            slanted ? 1 : 0.5,
            slanted ? -45 : 0);
      }
    }
    double across = area.getWidth();
    write(g, type.outline(type.fitted(xLabel, across)), area.getCenterX(), height - GAP, 0.5, 0);
    write(g, type.outline(type.fitted(title, across)), area.getCenterX(), LINE - POINT, 0.5, 0);
    Shape upright = type.outline(type.fitted(yLabel, height - 2 * GAP));
    double middle = Math.max(area.getCenterY(), GAP + upright.getBounds2D().getWidth() / 2);
    write(g, upright, LINE - GAP, middle, 0.5, -90);
  }

  private boolean isSlanted(double width) {
    List<Tick> ticks = labelled(x);
    for (int i = 1; i < ticks.size(); i++) {
      double room = (x.share(ticks.get(i).value()) - x.share(ticks.get(i - 1).value())) * width;
      if ((width(ticks.get(i)) + width(ticks.get(i - 1))) / 2 + GAP > room) {
        return true;
      }
    }
    return false;
  }

  private double widest(PlotScale scale) {
    return labelled(scale).stream().mapToDouble(this::width).max().orElse(0);
  }

  private double width(Tick tick) {
    return label(tick).getBounds2D().getMaxX();
  }

  private Shape label(Tick tick) {
    return type.outline(type.fitted(tick.text(), LONGEST_NAME), tick.exponent());
  }

  private static List<Tick> labelled(PlotScale scale) {
    return scale.ticks().stream().filter(tick -> !tick.isMinor()).toList();
  }

  private static double length(Tick tick) {
    return (tick.isMinor() ? 1.6 : 3.2) * POINT;
  }

  /** Puts the point of the baseline that lies at the share {@code anchor} of the text at x, y. */
  private static void write(
      Graphics2D g, Shape text, double x, double y, double anchor, double degrees) {
    if (!text.getBounds2D().isEmpty()) {
      AffineTransform place = AffineTransform.getTranslateInstance(x, y);
      place.rotate(Math.toRadians(degrees));
      place.translate(-anchor * text.getBounds2D().getMaxX(), 0);
      g.fill(place.createTransformedShape(text));
    }
  }
}
