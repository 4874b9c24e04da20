package org.ribsim.driver.plot;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * An axis with its ticks. XChart's own ticks have no raised exponents, label every one of 300
 * decades, and need not fall on round values; so it is given shares of an axis, from 0 to 1.
 *
 * @param min with {@code max}, the ends; their logarithms if the scale is logarithmic
 */
record PlotScale(double min, double max, boolean logarithmic, List<Tick> ticks) {
  private static final int MOST_TICKS = 8;
  private static final int MOST_DECADES = 10;
  private static final double MARGIN = 0.04;

  /** A minor tick has no text. */
  record Tick(double value, String text, String exponent) {
    boolean isMinor() {
      return text.isEmpty();
    }
  }

  /** How far along the axis a value lies. On a logarithmic one, 0 lies at the start. */
  double share(double value) {
    double at = logarithmic ? Math.log10(Math.max(0, value)) : value;
    return Math.max(0, Math.min(1, (at - min) / (max - min)));
  }

  /** Each name at its position in the list. */
  static PlotScale ofNames(List<String> names) {
    List<Tick> ticks =
        IntStream.range(0, names.size()).mapToObj(i -> new Tick(i, names.get(i), "")).toList();
    return new PlotScale(-0.5, names.size() - 0.5, false, ticks);
  }

  /** Linear, or logarithmic where the values grow by factors. */
  static PlotScale ofSweep(double[] values) {
    double[] sorted = DoubleStream.of(values).sorted().toArray();
    double low = sorted[0];
    double high = sorted[sorted.length - 1];
    if (low > 0 && high >= 50 * low && sorted[(sorted.length - 1) / 2] < high / 5) {
      return logarithmic(low, high, 0);
    }
    return linear(low, high, Arrays.stream(sorted).allMatch(value -> value == Math.rint(value)));
  }

  static PlotScale linear(double low, double high, boolean whole) {
    double margin = high > low ? MARGIN * (high - low) : low == 0 ? 1 : Math.abs(low) / 10;
    List<Tick> ticks = new ArrayList<>();
    for (BigDecimal value : roundValues(low - margin, high + margin, whole)) {
      ticks.add(decimal(value));
    }
    return new PlotScale(low - margin, high + margin, false, ticks);
  }

  /**
   * Covers two positive values.
   *
   * @param floor the share of the range that is added below, for marks without a value
   */
  static PlotScale logarithmic(double low, double high, double floor) {
    double range = Math.log10(high) - Math.log10(low);
    double margin = range > 1e-6 ? Math.max(MARGIN * range, 0.005) : 0.5;
    double min = Math.log10(low) - margin - floor * (range + 2 * margin);
    double max = Math.log10(high) + margin;
    List<Tick> ticks =
        max - min < 1
            ? roundValues(Math.pow(10, min), Math.pow(10, max), false).stream()
                .map(PlotScale::decimal)
                .toList()
            : decades(min, max);
    // No probability is above 1, though the margin may be.
    double top = high <= 1 ? 1 : Double.MAX_VALUE;
    return new PlotScale(min, max, true, ticks.stream().filter(t -> t.value() <= top).toList());
  }

  private static List<Tick> decades(double min, double max) {
    double span = max - min;
    int step =
        IntStream.of(1, 2, 5, 10, 20).filter(n -> span / n <= MOST_DECADES).findFirst().orElse(50);
    List<Tick> ticks = new ArrayList<>();
    for (int power = (int) Math.floor(min); power <= max; power++) {
      for (int lead = 1; lead <= (span <= 8 ? 9 : 1); lead++) {
        double at = power + Math.log10(lead);
        double value = Double.parseDouble(lead + "e" + power);
        boolean labelled = lead == 1 ? power % step == 0 : span < 2 && (lead == 2 || lead == 5);
        if (at >= min && at <= max && (labelled || step <= 5)) {
          ticks.add(labelled ? power(value, "" + lead, power) : new Tick(value, "", ""));
        }
      }
    }
    return ticks;
  }

  /** The multiples of 1, 2 or 5 times a power of ten that lie between the ends. */
  private static List<BigDecimal> roundValues(double from, double to, boolean whole) {
    double least = Math.max((to - from) / MOST_TICKS, whole ? 1 : 0);
    BigDecimal unit = BigDecimal.ONE.scaleByPowerOfTen((int) Math.floor(Math.log10(least)));
    BigDecimal step =
        IntStream.of(1, 2, 5, 10)
            .mapToObj(lead -> unit.multiply(BigDecimal.valueOf(lead)).stripTrailingZeros())
            .filter(size -> size.doubleValue() >= least)
            .findFirst()
            .orElse(unit.scaleByPowerOfTen(1));
    List<BigDecimal> values = new ArrayList<>();
    BigDecimal value =
        BigDecimal.valueOf(from).divide(step, 0, RoundingMode.CEILING).multiply(step);
    for (; value.compareTo(BigDecimal.valueOf(to)) <= 0; value = value.add(step)) {
      values.add(value);
    }
    return values;
  }

  private static Tick decimal(BigDecimal value) {
    int power = value.precision() - value.scale() - 1;
    if (value.signum() == 0 || (power >= -3 && power < 6)) {
      return new Tick(value.doubleValue(), minus(value.toPlainString()), "");
    }
    return power(value.doubleValue(), value.scaleByPowerOfTen(-power).toPlainString(), power);
  }

  private static Tick power(double value, String lead, int power) {
    return new Tick(value, lead.equals("1") ? "10" : minus(lead) + "×10", minus("" + power));
  }

  private static String minus(String number) {
    return number.replace('-', '−');
  }
}
