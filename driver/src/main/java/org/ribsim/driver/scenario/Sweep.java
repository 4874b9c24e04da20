package org.ribsim.driver.scenario;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import org.ribsim.driver.scenario.format.Shape;
import org.ribsim.driver.text.Decimals;
import org.ribsim.driver.text.Node;
import org.ribsim.driver.text.Node.Mapping;

/** The product of the swept keys' values. The last key changes fastest. */
record Sweep(List<Axis> axes) {

  record Axis(Key key, int size, IntFunction<Node> value) {}

  static Sweep of(Mapping document, Shape.Fields grammar) {
    List<Axis> axes = new ArrayList<>();
    if (document.find("sweep") instanceof Mapping sweep) {
      sweep
          .entries()
          .forEach(
              (text, values) -> {
                Key key = Key.parse(text, values.place(), grammar);
                axes.add(
                    values instanceof Mapping range
                        ? range(key, range)
                        : list(key, values.items()));
              });
    }
    double points = 1;
    for (Axis axis : axes) {
      points *= axis.size();
      requireSize(axis.key(), points);
    }
    return new Sweep(axes);
  }

  private static Axis list(Key key, List<Node> written) {
    Set<String> seen = new HashSet<>();
    List<Node> values = new ArrayList<>();
    for (Node value : written) {
      values.add(withDecimalPoint(value));
      if (!seen.add(value.text())) {
        throw value
            .place()
            .refuse(key.text() + " has the value " + value.text() + " twice; remove one");
      }
    }
    return new Axis(key, values.size(), values::get);
  }

  /** The value as a point's label shows it, which programs must be able to read as a number. */
  private static Node withDecimalPoint(Node value) {
    String text = value.text();
    return Decimals.isNumber(text) && !Decimals.mayGroupThousands(text)
        ? new Node.Scalar(value.place(), text.replace(',', '.'))
        : value;
  }

  /** Decimal arithmetic, so that 0.1 to 0.3 by 0.1 ends at 0.3. */
  private static Axis range(Key key, Mapping range) {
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
    return new Axis(
        key,
        (int) size,
        i ->
            new Node.Scalar(
                range.place(), from.add(step.multiply(BigDecimal.valueOf(i))).toPlainString()));
  }

  private static void requireSize(Key key, double points) {
    if (points > Limits.POINTS) {
      throw key.place()
          .refuse(
              "the sweep has more points than the limit of "
                  + Limits.POINTS
                  + "; use fewer values");
    }
  }

  /** The sweep in which a key that is also overridden has only that value. */
  Sweep pin(Setting override) {
    Node value = withDecimalPoint(override.value());
    return new Sweep(
        axes.stream()
            .map(
                axis ->
                    axis.key().text().equals(override.key().text())
                        ? new Axis(axis.key(), 1, i -> value)
                        : axis)
            .toList());
  }

  int size() {
    return axes.stream().mapToInt(Axis::size).reduce(1, (a, b) -> a * b);
  }

  List<Setting> settings(int point) {
    List<Setting> settings = new ArrayList<>();
    int rest = point;
    for (int i = axes.size() - 1; i >= 0; i--) {
      Axis axis = axes.get(i);
      settings.add(new Setting(axis.key(), axis.value().apply(rest % axis.size())));
      rest /= axis.size();
    }
    Collections.reverse(settings);
    return settings;
  }
}
