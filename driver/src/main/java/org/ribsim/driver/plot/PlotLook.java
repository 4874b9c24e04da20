package org.ribsim.driver.plot;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.ribsim.kernel.model.Refusal;

/**
 * The size of a figure in millimetres, and the texts that replace its own.
 *
 * @param title empty for none, as a paper has its caption
 */
public record PlotLook(
    double width, double height, String title, @Nullable String xLabel, @Nullable String yLabel) {
  public static final String USUAL_SIZE = "120x80";

  private static final Pattern SIZE = Pattern.compile("(\\d+(?:\\.\\d+)?)x(\\d+(?:\\.\\d+)?)");

  /** Refuses a size that would leave no room for the axes, or not fit a poster's panel. */
  public PlotLook {
    if (Math.min(width, height) < 50 || Math.max(width, height) > 500) {
      throw new Refusal("--size: width and height are millimetres, from 50 to 500");
    }
  }

  /** With a size such as {@code 120x80}. */
  public static PlotLook of(
      String size, String title, @Nullable String xLabel, @Nullable String yLabel) {
    Matcher parts = SIZE.matcher(size);
    if (!parts.matches()) {
      throw new Refusal("--size " + size + ": write WIDTHxHEIGHT in millimetres, as in 88x66");
    }
    return new PlotLook(
        Double.parseDouble(parts.group(1)),
        Double.parseDouble(parts.group(2)),
        title,
        xLabel,
        yLabel);
  }
}
