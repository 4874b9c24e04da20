package org.ribsim.api;

import java.util.List;
import java.util.OptionalDouble;
import org.ribsim.driver.output.Table;

/** One method's estimate in a comparison. */
public final class ComparedEstimate extends Estimate {
  ComparedEstimate(Table.Line line) {
    super(line);
  }

  /** The method as it was asked for, such as {@code auto}. */
  public String requested() {
    return text("requested");
  }

  /** 1 / (relative error² × CPU seconds). */
  public OptionalDouble efficiency() {
    return number("efficiency");
  }

  /** The efficiency divided by that of {@code mc}. */
  public OptionalDouble gain() {
    return number("gain");
  }

  /** Whether the efficiency of {@code mc} is {@code measured} or {@code theoretical}. */
  public String gainBasis() {
    return text("gain_basis");
  }

  /** The methods whose estimates contradict this one, so that some interval is wrong. */
  public List<String> disagreesWith() {
    String names = text("disagrees_with");
    return names.isEmpty() ? List.of() : List.of(names.split(" ", -1));
  }
}
