package org.ribsim.api;

import java.util.OptionalDouble;
import org.ribsim.driver.output.Table;

/**
 * A row about one measure of one target. Each swept key is a further column, as in {@code
 * number("load_factor")}.
 */
public class TargetRow extends ResultRow {
  TargetRow(Table.Line line) {
    super(line);
  }

  /** The file's name without its ending. */
  public final String scenario() {
    return text("scenario");
  }

  /** The swept values as {@code key=value;...}; empty without a sweep. */
  public final String point() {
    return text("point");
  }

  /** Such as the name of a call, or {@code all}. */
  public final String target() {
    return text("target");
  }

  /** Such as {@code blocking} or {@code loss}. */
  public final String measure() {
    return text("measure");
  }

  /** The method that gave the estimate; {@code auto} appears as what it picked. */
  public final String method() {
    return text("method");
  }

  /** Absent if the event was never seen, or the value underflows. */
  public final OptionalDouble estimate() {
    return number("estimate");
  }

  /** Such as {@code ok}, {@code imprecise}, {@code no-hits} or {@code unreliable}. */
  public final String status() {
    return text("status");
  }

  /** The cause of the status and a remedy, or a caveat; empty if there is nothing to say. */
  public final String message() {
    return text("message");
  }

  /** Whether the status is {@code ok}. */
  public final boolean isOk() {
    return status().equals("ok");
  }
}
