package org.ribsim.driver.plot;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A stored result row, as a figure needs it.
 *
 * @param keys all that tells it from other rows: its swept keys and overrides, and the four that
 *     are named here
 * @param low with {@code high}, the 95% interval
 * @param simulated false for a solver's row
 */
record Observation(
    Map<String, String> keys,
    @Nullable Double estimate,
    @Nullable Double low,
    @Nullable Double high,
    String status,
    boolean simulated) {
  static final String SCENARIO = "scenario";
  static final String TARGET = "target";
  static final String MEASURE = "measure";
  static final String METHOD = "method";

  /** The value of a key that only other runs have set. */
  static final String UNSET = "default";

  String get(String key) {
    return keys.getOrDefault(key, UNSET);
  }

  /** The estimate, or 0 if there is none. */
  double size() {
    return estimate == null ? 0 : estimate;
  }

  boolean isOk() {
    return status.equals("ok");
  }
}
