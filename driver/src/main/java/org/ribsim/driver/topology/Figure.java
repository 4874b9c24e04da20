package org.ribsim.driver.topology;

import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.ribsim.driver.text.Decimals;
import org.ribsim.driver.text.Place;
import org.ribsim.kernel.model.Refusal;

/**
 * A number that a file gives for a link. One that cannot be read, such as a capacity of {@code 10
 * Gbps}, is refused only by an import that needs it.
 *
 * @param number 0 if the file has none
 * @param fault why the file's text is no such number
 */
record Figure(double number, @Nullable String fault) {
  static final Figure NONE = of(0);

  static Figure of(double number) {
    return new Figure(number, null);
  }

  static Figure read(DoubleSupplier reader, String what, Place place) {
    try {
      double number = reader.getAsDouble();
      return number >= 0
          ? of(number)
          : new Figure(
              0, place + ": " + what + " is " + Decimals.format(number) + "; give 0 or more");
    } catch (Refusal refusal) {
      return new Figure(0, refusal.getMessage());
    }
  }

  boolean isStated() {
    return number > 0 || fault != null;
  }

  Figure or(Figure other) {
    return isStated() ? this : other;
  }

  /** The number. The remedy, such as a flag, ends the refusal of one that cannot be read. */
  double require(String remedy) {
    if (fault != null) {
      throw new Refusal(fault + ". Or " + remedy);
    }
    return number;
  }
}
