package org.ribsim.driver.text;

import java.math.BigDecimal;
import java.util.regex.Pattern;
import org.ribsim.kernel.model.Refusal;

/** Reads and writes decimal numbers, whatever the locale. */
public final class Decimals {
  private static final int LONGEST = 400;
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d++([.,]\\d*+)?|[.,]\\d++)([eE][+-]?\\d{1,4})?");
  private static final Pattern THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");

  private static final Pattern GROUPED =
      Pattern.compile(
          "[+-]?[1-9]\\d{0,2}([,.' \\u2019\\u2009\\u202F])\\d{3}(?:\\1\\d{3}){0,20}(?:(?!\\1)[.,]\\d++)?");

  private Decimals() {}

  /** Whether the text is a number with a decimal point, a decimal comma or neither. */
  public static boolean isNumber(String text) {
    return text.length() <= LONGEST && NUMBER.matcher(text).matches();
  }

  /** Whether the point or comma in the number could as well separate thousands, as in 1,250. */
  public static boolean mayGroupThousands(String number) {
    return THOUSANDS.matcher(number).matches();
  }

  /** Whether marks separate thousands beyond doubt, as in 1,250.5, 1.250.000 or 1 250. */
  static boolean isGrouped(String text) {
    return GROUPED.matcher(text).matches() && !mayGroupThousands(text);
  }

  /** The mark between the thousands of a number that {@link #isGrouped}. */
  static char groupMark(String grouped) {
    return grouped.replaceFirst("[+-]?\\d+", "").charAt(0);
  }

  /** A number that {@link #isGrouped}, without the marks and with a decimal point. */
  static String ungroup(String grouped) {
    return grouped.replace(String.valueOf(groupMark(grouped)), "").replace(',', '.');
  }

  /** As {@link #parse}, for a number that must fit a double, and whose thousands may be marked. */
  public static double finite(String text, String what, Place place) {
    double value = parse(isGrouped(text) ? ungroup(text) : text, what, place).doubleValue();
    if (Double.isInfinite(value)) {
      throw place.refuse(what + " is " + text + ", which is too large");
    }
    return value;
  }

  /**
   * Reads a number that has no column of others to explain its comma.
   *
   * @param what names the number in a refusal
   */
  public static BigDecimal parse(String text, String what, Place place) {
    if (!isNumber(text)) {
      throw place.refuse(
          what + " is " + Place.quote(text) + "; give a finite number, such as 12, 0.5 or 1e-9");
    }
    if (text.indexOf(',') >= 0 && mayGroupThousands(text)) {
      throw ambiguous(text, what, place);
    }
    return new BigDecimal(text.replace(',', '.'));
  }

  static Refusal ambiguous(String text, String what, Place place) {
    return place.refuse(
        "%s is '%s', which has either a decimal mark or a thousands separator; write %s0 or %s"
            .formatted(what, text, text.replace(',', '.'), text.replaceAll("[.,]", "")));
  }

  /** A text that reads back as the same double, in YAML 1.1, YAML 1.2 and JSON alike. */
  public static String format(double value) {
    BigDecimal decimal = BigDecimal.valueOf(value).stripTrailingZeros();
    int exponent = decimal.precision() - decimal.scale() - 1;
    if (exponent >= -5 && exponent < 15) {
      return decimal.toPlainString();
    }
    String digits = decimal.movePointLeft(exponent).toPlainString();
    return digits + (digits.contains(".") ? "" : ".0") + (exponent < 0 ? "e" : "e+") + exponent;
  }
}
