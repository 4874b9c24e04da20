package org.ribsim.api;

import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.ribsim.driver.output.Table;

/**
 * A simulated or solved value. A solver has no errors, interval or counts, and a row whose interval
 * cannot be trusted has no errors or interval.
 */
public class Estimate extends TargetRow {
  Estimate(Table.Line line) {
    super(line);
  }

  /** The estimate's standard error. */
  public final OptionalDouble stdError() {
    return number("std_error");
  }

  /** The standard error divided by the estimate. */
  public final OptionalDouble relError() {
    return number("rel_error");
  }

  /** The lower end of the 95% interval. */
  public final OptionalDouble ciLow() {
    return number("ci_low");
  }

  /** The upper end of the 95% interval. */
  public final OptionalDouble ciHigh() {
    return number("ci_high");
  }

  /** The independent samples behind the row. */
  public final OptionalLong samples() {
    return count("samples");
  }

  /** The simulated events of the whole point. */
  public final OptionalLong events() {
    return count("events");
  }

  /** The point's seed. */
  public final OptionalLong seed() {
    return count("seed");
  }

  /** The CPU time of the whole point, summed over threads. */
  public final double cpuSeconds() {
    return number("cpu_seconds").orElseThrow();
  }
}
