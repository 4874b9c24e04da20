package org.ribsim.api;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.ribsim.analysis.optimize.search.Options;

/** How {@link Ribsim#optimize} searches. Instances are immutable: each setter returns a new one. */
public final class OptimizationOptions {
  static final class Fields extends Draft<Fields> {
    int fresh = Options.DEFAULT_FRESH;
    double confidence = 0.95;
    @Nullable Path write;
  }

  final Fields fields;

  /** The defaults. */
  public OptimizationOptions() {
    this(new Fields());
  }

  private OptimizationOptions(Fields fields) {
    this.fields = fields;
  }

  /** How many points of a design get new traces. {@link Integer#MAX_VALUE} reuses none. */
  public OptimizationOptions fresh(int points) {
    return new OptimizationOptions(fields.with(f -> f.fresh = points));
  }

  /** Sets the confidence that the answer meets all of its limits. The default is 0.95. */
  public OptimizationOptions confidence(double probability) {
    return new OptimizationOptions(fields.with(f -> f.confidence = probability));
  }

  /** Writes the answer as a scenario, unless no choice meets the limits. */
  public OptimizationOptions write(Path file) {
    return new OptimizationOptions(fields.with(f -> f.write = file));
  }
}
