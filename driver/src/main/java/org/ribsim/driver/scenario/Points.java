package org.ribsim.driver.scenario;

import java.lang.ref.SoftReference;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.RandomAccess;
import org.ribsim.driver.text.Node.Mapping;
import org.ribsim.kernel.model.Refusal;

/**
 * A scenario's points. Each is built when it is asked for, and only the first is kept. Thread-safe.
 */
public final class Points extends AbstractList<Point> implements RandomAccess {
  private final Scenario scenario;
  private final Sweep sweep;
  private volatile SoftReference<Point> first = new SoftReference<>(null);

  Points(Scenario scenario, Sweep sweep) {
    this.scenario = scenario;
    this.sweep = sweep;
  }

  @Override
  public int size() {
    return sweep.size();
  }

  /**
   * Builds a point.
   *
   * @throws Refusal if this point's values are invalid; other points may still be good
   */
  @Override
  public Point get(int index) {
    Point kept = index == 0 ? first.get() : null;
    return kept != null ? kept : get(index, Map.of());
  }

  /** A point of the sweep with further keys set, which its label then includes. */
  public Point get(int index, Map<String, Double> more) {
    List<Setting> settings = new ArrayList<>(sweep.settings(Objects.checkIndex(index, size())));
    settings.addAll(scenario.settings(more));
    Mapping document = scenario.resolve(settings);
    return new Point(
        scenario.name(),
        Sweep.values(settings),
        scenario.read(document),
        document.has("seed") ? document.get("seed").decimal().longValueExact() : null,
        document.has("method") ? document.get("method").text() : null);
  }

  /** The swept keys with their values at a point, even a bad one. */
  public Map<String, String> values(int index) {
    return Sweep.values(sweep.settings(Objects.checkIndex(index, size())));
  }

  /** The {@code point} column of a point, even a bad one. */
  public String label(int index) {
    return Point.label(values(index));
  }

  /**
   * Refuses a fault that all points share, so that it is reported once. The first and the last
   * point differ in every swept key, so a fault that they report alike is not due to a swept value.
   */
  void refuseSharedFault() {
    try {
      first = new SoftReference<>(get(0));
    } catch (Refusal atFirst) {
      try {
        get(size() - 1);
      } catch (Refusal last) {
        if (Objects.equals(atFirst.getMessage(), last.getMessage())) {
          throw last;
        }
      }
    }
  }
}
