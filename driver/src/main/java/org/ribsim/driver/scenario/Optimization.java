package org.ribsim.driver.scenario;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.ribsim.driver.scenario.format.Shape;
import org.ribsim.driver.text.Glob;
import org.ribsim.driver.text.Node;
import org.ribsim.driver.text.Node.Mapping;
import org.ribsim.driver.text.Place;
import org.ribsim.driver.text.Spelling;
import org.ribsim.kernel.model.Row;

/** The {@code optimize} section of a scenario. */
public record Optimization(List<Factor> factors, List<Penalty> penalties, List<Limit> limits) {

  /**
   * A value to choose, at a cost for each unit.
   *
   * @param fields how many fields the key sets; more than 1 only if it has a wildcard
   */
  public record Factor(
      String key, double min, double max, double cost, boolean integer, int fields) {}

  /** A cost that multiplies the loss or blocking probability of each matching target. */
  public record Penalty(Glob target, double cost) {}

  /** The highest loss or blocking probability of each matching target. */
  public record Limit(Glob target, double max) {}

  static Optimization read(Mapping section, Scenario scenario) {
    List<Factor> factors = new ArrayList<>();
    List<Setting> highest = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (Node item : section.get("factors").items()) {
      Mapping factor = item.mapping();
      Key key = scenario.key(factor.get("key").text(), item.place());
      if (!seen.add(key.text())) {
        throw item.place().refuse(key.text() + " is a factor twice; remove one");
      }
      highest.add(new Setting(key, factor.get("max")));
      factors.add(factor(factor, key, scenario));
    }
    List<String> targets =
        scenario.read(scenario.resolve(highest)).rows().stream().map(Row::target).toList();
    return new Optimization(
        List.copyOf(factors),
        section.list("penalties").stream()
            .map(item -> new Penalty(target(item, targets), item.mapping().get("cost").number()))
            .toList(),
        section.list("limits").stream()
            .map(item -> new Limit(target(item, targets), item.mapping().get("max").number()))
            .toList());
  }

  private static Factor factor(Mapping factor, Key key, Scenario scenario) {
    boolean integer = key.shape() instanceof Shape.Whole;
    if (!(integer || key.shape() instanceof Shape.Real) || key.text().equals("seed")) {
      throw factor
          .place()
          .refuse(key.text() + " is not a quantity of the model; choose another key");
    }
    key.shape().check(factor.get("min"), "min of " + key.text());
    key.shape().check(factor.get("max"), "max of " + key.text());
    double min = factor.get("min").number();
    double max = factor.get("max").number();
    if (min > max) {
      throw factor.place().refuse("min of " + key.text() + " is above its max; swap them");
    }
    int fields = key.matches(scenario.resolve(List.of())).size();
    return new Factor(key.text(), min, max, factor.number("cost", 0), integer, fields);
  }

  private static Glob target(Node item, List<String> targets) {
    Glob target = new Glob(item.mapping().get("target").text());
    if (targets.stream().noneMatch(target::matches)) {
      throw item.place()
          .refuse(
              "no target matches "
                  + Place.quote(target.pattern())
                  + Spelling.suggest(target.pattern(), targets));
    }
    return target;
  }
}
