package org.ribsim.driver.study;

import java.lang.ref.SoftReference;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.ribsim.analysis.solver.TimeBox;
import org.ribsim.driver.scenario.Point;
import org.ribsim.driver.scenario.Points;
import org.ribsim.driver.scenario.Scenario;
import org.ribsim.kernel.model.Refusal;

/**
 * The points of one scenario file, with what it takes to repeat them.
 *
 * @param name the {@code scenario} column
 * @param text the scenario as the user wrote it
 * @param overrides the {@code KEY=VALUE} pairs that the points include
 * @param points the valid points
 * @param rejected the points of the sweep whose values are invalid
 */
public record Study(
    String name,
    String text,
    List<String> overrides,
    Targets targets,
    List<Point> points,
    List<Rejection> rejected) {

  /** An invalid point, by its {@code point} column. */
  public record Rejection(String point, String reason) {}

  /**
   * Builds and checks every point.
   *
   * @throws Refusal if none is valid
   */
  public static Study of(Scenario scenario, List<String> overrides, Targets targets) {
    return of(scenario, overrides, targets, BuildLimit.none());
  }

  /** Likewise, and refuses a scenario whose points take longer to build than the limit. */
  public static Study of(
      Scenario scenario, List<String> overrides, Targets targets, BuildLimit limit) {
    Points all =
        limit.build(scenario.name(), 1, () -> scenario.asking(targets.globs()).points(overrides));
    return limit.build(scenario.name(), all.size(), () -> of(scenario, overrides, targets, all));
  }

  private static Study of(Scenario scenario, List<String> overrides, Targets targets, Points all) {
    ValidPoints valid = new ValidPoints(all);
    List<Rejection> rejected = new ArrayList<>();
    for (int index = 0; index < all.size(); index++) {
      TimeBox.check();
      try {
        valid.keep(index);
      } catch (Refusal refusal) {
        rejected.add(new Rejection(all.label(index), Objects.toString(refusal.getMessage())));
      }
    }
    if (valid.isEmpty()) {
      throw new Refusal(rejected.get(0).reason());
    }
    return new Study(scenario.name(), scenario.text(), overrides, targets, valid, rejected);
  }

  /** The same scenario with other points, such as those that still need simulating. */
  public Study withPoints(List<Point> others) {
    return new Study(name, text, overrides, targets, others, List.of());
  }

  /** Keeps the points while there is room, and builds them again when there was not. */
  private static final class ValidPoints extends AbstractList<Point> {
    private record Kept(int index, SoftReference<Point> point) {}

    private final Points all;
    private final List<Kept> kept = new ArrayList<>();

    ValidPoints(Points all) {
      this.all = all;
    }

    void keep(int index) {
      kept.add(new Kept(index, new SoftReference<>(all.get(index))));
    }

    @Override
    public Point get(int position) {
      Point point = kept.get(position).point().get();
      return point != null ? point : all.get(kept.get(position).index());
    }

    @Override
    public int size() {
      return kept.size();
    }
  }
}
