package org.ribsim.driver.plot;

import java.util.List;

/**
 * What a figure shows, apart from how it looks.
 *
 * @param x the key along the horizontal axis
 * @param places its values, in the order of the sweep
 * @param logarithmic whether the rows are probabilities
 */
record Graph(
    String x, List<String> places, String yLabel, boolean logarithmic, List<Curve> curves) {

  /**
   * The rows of one legend entry.
   *
   * @param family curves of one family differ only in their method, and share a colour
   */
  record Curve(String name, int family, List<Observation> rows) {
    boolean isSimulated() {
      return rows.get(0).simulated();
    }
  }

  List<Observation> rows() {
    return curves.stream().flatMap(curve -> curve.rows().stream()).toList();
  }
}
