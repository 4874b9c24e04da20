package org.ribsim.api;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What {@link Ribsim#validate} checks, and how. Instances are immutable: each setter returns a new
 * one.
 */
public final class ValidationOptions {
  static final class Fields extends Draft<Fields> {
    List<String> methods = List.of();
    @Nullable Path against;
    @Nullable Double tolerance;
    boolean simulate;
  }

  final Fields fields;

  /** The defaults. */
  public ValidationOptions() {
    this(new Fields());
  }

  private ValidationOptions(Fields fields) {
    this.fields = fields;
  }

  /** Adds an approximation. The default is each that fits, or none with {@link #against}. */
  public ValidationOptions method(String name) {
    return new ValidationOptions(fields.with(f -> f.methods = Draft.plus(f.methods, name)));
  }

  /** Checks your own numbers, from a CSV file with the columns target and estimate. */
  public ValidationOptions against(Path file) {
    return new ValidationOptions(fields.with(f -> f.against = file));
  }

  /** Fails the rows whose relative error is above this by more than the noise. */
  public ValidationOptions tolerance(double relativeError) {
    return new ValidationOptions(fields.with(f -> f.tolerance = relativeError));
  }

  /** Whether to simulate even where there are exact values. */
  public ValidationOptions simulate(boolean always) {
    return new ValidationOptions(fields.with(f -> f.simulate = always));
  }
}
