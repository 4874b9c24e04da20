package org.ribsim.driver.scenario.format;

import java.math.BigDecimal;
import java.util.Locale;
import org.ribsim.driver.scenario.format.Shape.Field;
import org.ribsim.driver.scenario.format.Shape.Real;
import org.ribsim.driver.scenario.format.Shape.Text;
import org.ribsim.driver.scenario.format.Shape.Whole;
import org.ribsim.driver.text.Node;
import org.ribsim.driver.text.Node.Mapping;

/** The values and keys that several models share. */
public final class Shapes {
  public static final Shape RATE = new Real(0, false, Limits.RATE);
  public static final Shape POSITIVE = new Real(1 / Limits.RATE, false, Limits.RATE);
  public static final Shape NUMBER = new Real(-Limits.RATE, false, Limits.RATE);
  public static final Shape FRACTION = new Real(0, true, 1);
  public static final Shape UNITS = new Whole(0, Limits.CAPACITY);
  public static final Shape SOME_UNITS = new Whole(1, Limits.CAPACITY);
  public static final Shape STATIONS = new Whole(1, Limits.STATIONS);
  public static final Shape NAME = new Text(true);
  public static final Shape TEXT = new Text(false);

  public static final Field NAMED = required("name", NAME, "The name in results and in keys");
  public static final Field LOAD_FACTOR =
      optional("load_factor", POSITIVE, "Scales every arrival rate");

  private Shapes() {}

  public static Field required(String key, Shape shape, String meaning) {
    return new Field(key, true, shape, meaning);
  }

  public static Field optional(String key, Shape shape, String meaning) {
    return new Field(key, false, shape, meaning);
  }

  /** An arrival rate times the document's {@code load_factor}. */
  public static double loaded(Node rate, Mapping document) {
    BigDecimal factor =
        document.has("load_factor") ? document.get("load_factor").decimal() : BigDecimal.ONE;
    double loaded = rate.decimal().multiply(factor).doubleValue();
    if (loaded > Limits.RATE) {
      throw rate.place()
          .refuse("this rate, scaled, is " + loaded + ", above the limit of " + Limits.RATE);
    }
    return loaded;
  }

  /** A constant as a scenario spells it, such as {@code log-fsn}. */
  public static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The constant for a value that has passed a {@link Choice} of its {@link #word}s. */
  public static <E extends Enum<E>> E constant(Class<E> type, Node word) {
    return Enum.valueOf(type, word.text().toUpperCase(Locale.ROOT).replace('-', '_'));
  }

  /** Whether an optional key has the given word. */
  public static boolean says(Mapping owner, String key, String word) {
    return owner.has(key) && owner.get(key).text().equals(word);
  }
}
