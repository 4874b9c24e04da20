package org.ribsim.driver.store;

import java.util.ArrayList;
import java.util.List;
import org.ribsim.driver.scenario.Point;
import org.ribsim.driver.study.Fingerprint;
import org.ribsim.driver.study.Settings;
import org.ribsim.driver.study.Targets;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.Row;

/** The column {@code point_id}. Stores hold these values, so their recipes must never change. */
final class PointIds {
  private PointIds() {}

  static String simulated(Point point, Targets targets, Settings settings) {
    List<Row> rows = point.model().rows();
    return simulated(
        point.label(),
        point.model(),
        targets.of(point.model()).stream().mapToObj(rows::get).toList(),
        settings.methodFor(point),
        settings.seedFor(point));
  }

  /**
   * All that decides which blocks are drawn, but for the {@link Revisions}. The label does, since
   * it picks the random streams, and the wanted rows do, since methods plan for them.
   */
  static String simulated(String label, Model model, List<Row> wanted, String method, long seed) {
    List<String> texts =
        new ArrayList<>(List.of(Fingerprint.of(model), label, method, Long.toString(seed)));
    wanted.forEach(row -> texts.addAll(List.of(row.target(), row.measure())));
    return Fingerprint.of(texts);
  }

  /** A point that a command has answered without simulating it. */
  static String solved(String label, Model model, String command) {
    return Fingerprint.of(List.of(Fingerprint.of(model), label, command));
  }
}
