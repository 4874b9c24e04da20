package org.ribsim.api;

/** What {@link Ribsim#validate} found. */
public final class ValidationResult extends Result<ValidatedEstimate> {
  private final Result<ResultRow> summary;

  ValidationResult(Content rows, Content summary) {
    super(rows, ValidatedEstimate::new);
    this.summary = new Result<>(summary, ResultRow::new);
  }

  /** The errors by class, hops and level, with the same outcome and messages. */
  public Result<ResultRow> summary() {
    return summary;
  }
}
