package org.ribsim.api;

import java.util.Collections;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.ribsim.driver.optimize.Optimum;
import org.ribsim.driver.optimize.Printout;

/**
 * What {@link Ribsim#optimize} found. Its rows evaluate the answer on fresh samples. They also have
 * the columns {@code limit}, and {@code failed} for a row that holds while that link has failed.
 */
public final class OptimizationResult extends Result<Estimate> {
  private final Optimum optimum;
  private final Map<String, Number> best;

  OptimizationResult(Content content, Printout printout) {
    super(content, Estimate::new);
    optimum = printout.optimum();
    best = Collections.unmodifiableMap(printout.best());
  }

  /** Each factor's value by its key: a {@code Long} for an integer field, else a {@code Double}. */
  public Map<String, Number> best() {
    return best;
  }

  /** The cost of the factors and the penalties; absent if a penalised row has no estimate. */
  public OptionalDouble cost() {
    return known(optimum.cost());
  }

  /** The cost's standard error. */
  public OptionalDouble costStdError() {
    return known(optimum.error());
  }

  /** The confidence that every limit is met; absent without limits, or if they are unconfirmed. */
  public OptionalDouble confidence() {
    return known(optimum.confidence());
  }

  /** The search that was used: {@code rs-is} or {@code limits}. */
  public String method() {
    return optimum.method();
  }

  /** How the search ended, such as {@code ok}, {@code imprecise} or {@code infeasible}. */
  public String status() {
    return optimum.ending().label();
  }

  private static OptionalDouble known(@Nullable Double value) {
    return value != null && Double.isFinite(value)
        ? OptionalDouble.of(value)
        : OptionalDouble.empty();
  }
}
