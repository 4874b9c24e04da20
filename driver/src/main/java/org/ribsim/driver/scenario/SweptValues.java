package org.ribsim.driver.scenario;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.AbstractList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.ribsim.driver.scenario.format.Limits;
import org.ribsim.driver.scenario.format.Shape;
import org.ribsim.driver.scenario.format.Shape.Either;
import org.ribsim.driver.scenario.format.Shape.KnownKeys;
import org.ribsim.driver.scenario.format.Shape.ListOf;
import org.ribsim.driver.scenario.format.Shape.Whole;
import org.ribsim.driver.scenario.format.Shapes;
import org.ribsim.driver.scenario.network.FailedLinks;
import org.ribsim.driver.text.Decimals;
import org.ribsim.driver.text.Node;
import org.ribsim.driver.text.Node.Mapping;

/** The values of one swept key: a list, an arithmetic or geometric range, or {@code each}. */
final class SweptValues {
  static final Shape SHAPE =
      new Either(
          List.of(
              new ListOf(Shapes.TEXT, 1, Limits.POINTS),
              new Shape.OneOf(List.of(FailedLinks.EACH)),
              KnownKeys.of(
                  Shapes.required("from", Shapes.NUMBER, "The first value"),
                  Shapes.required("to", Shapes.NUMBER, "The last value, if a step lands on it"),
                  Shapes.optional("step", Shapes.NUMBER, "Added each time; default 1"),
                  Shapes.optional(
                      "factor", Shapes.POSITIVE, "In place of step: multiplies each time"))));

  private static final MathContext GEOMETRIC_DIGITS = new MathContext(10);

  /** The part of a step by which a rounded factor, such as 3.162278, may overshoot the end. */
  private static final double OVERSHOOT = 1e-4;

  private SweptValues() {}

  static List<Node> of(Key key, Node values) {
    if (values instanceof Node.Scalar) {
      if (!key.text().equals(FailedLinks.KEY)) {
        throw values.place().refuse("only failed has an each; list the values of " + key.text());
      }
      return List.of(values);
    }
    if (values instanceof Mapping range) {
      return range.has("factor") ? geometric(key, range) : arithmetic(key, range);
    }
    Set<String> seen = new HashSet<>();
    for (Node value : values.items()) {
      if (!seen.add(value.text())) {
        throw value
            .place()
            .refuse(key.text() + " has the value " + value.text() + " twice; remove one");
      }
    }
    return values.items().stream().map(SweptValues::withDecimalPoint).toList();
  }

  /** The value as a point's label shows it, which programs must be able to read as a number. */
  static Node withDecimalPoint(Node value) {
    String text = value.text();
    return Decimals.isNumber(text) && !Decimals.mayGroupThousands(text)
        ? new Node.Scalar(value.place(), text.replace(',', '.'))
        : value;
  }

  /** Decimal arithmetic, so that 0.1 to 0.3 by 0.1 ends at 0.3. */
  private static List<Node> arithmetic(Key key, Mapping range) {
    BigDecimal from = range.get("from").decimal();
    BigDecimal span = range.get("to").decimal().subtract(from);
    BigDecimal step = range.has("step") ? range.get("step").decimal() : BigDecimal.ONE;
    if (step.signum() == 0 || step.signum() == -span.signum()) {
      throw range
          .place()
          .refuse(
              "a step of "
                  + step
                  + " never leads from 'from' to 'to'; change the step or swap them");
    }
    if (!range.has("step") && span.signum() > 0 && span.compareTo(step) < 0) {
      throw range.place().refuse("the range is shorter than the default step of 1; give a step");
    }
    double size = span.divide(step, 0, RoundingMode.FLOOR).doubleValue() + 1;
    requireSize(key, size);
    return new AbstractList<>() {
      @Override
      public Node get(int i) {
        return new Node.Scalar(
            range.place(), from.add(step.multiply(BigDecimal.valueOf(i))).toPlainString());
      }

      @Override
      public int size() {
        return (int) size;
      }
    };
  }

  /** A key that takes whole numbers gets the nearest ones, each once. */
  private static List<Node> geometric(Key key, Mapping range) {
    if (range.has("step")) {
      throw range.place().refuse("the range has both a step and a factor; remove one");
    }
    double from = range.get("from").number();
    double factor = range.get("factor").number();
    double steps = Math.log(range.get("to").number() / from) / Math.log(factor);
    if (!(steps >= 0 && Double.isFinite(steps))) {
      throw range
          .place()
          .refuse(
              "a factor of %s never leads from 'from' to 'to'; change the factor, and keep both ends above 0"
                  .formatted(range.get("factor").text()));
    }
    double size = Math.floor(steps + OVERSHOOT) + 1;
    requireSize(key, size);
    Set<String> values = new LinkedHashSet<>();
    for (int i = 0; i < size; i++) {
      BigDecimal value =
          Math.abs(i - steps) <= OVERSHOOT
              ? range.get("to").decimal()
              : BigDecimal.valueOf(from * Math.pow(factor, i)).round(GEOMETRIC_DIGITS);
      BigDecimal allowed =
          key.shape() instanceof Whole ? value.setScale(0, RoundingMode.HALF_UP) : value;
      values.add(allowed.stripTrailingZeros().toPlainString());
    }
    return values.stream().<Node>map(value -> new Node.Scalar(range.place(), value)).toList();
  }

  static void requireSize(Key key, double points) {
    if (points > Limits.POINTS) {
      throw key.place()
          .refuse(
              "the sweep has more points than the limit of "
                  + Limits.POINTS
                  + "; use fewer values");
    }
  }
}
