package org.ribsim.driver.scenario;

import java.util.List;
import java.util.Set;
import org.ribsim.driver.scenario.format.Shapes;
import org.ribsim.driver.scenario.network.FailedLinks;
import org.ribsim.driver.text.Glob;
import org.ribsim.driver.text.Node;
import org.ribsim.driver.text.Node.Mapping;
import org.ribsim.driver.text.Place;
import org.ribsim.driver.text.Spelling;
import org.ribsim.kernel.model.Row;

/**
 * The {@code optimize} section of a scenario.
 *
 * @param failures the links whose failure, one at a time, the limits must survive
 */
public record Optimization(
    List<FactorSpec> factors, List<Penalty> penalties, List<Limit> limits, List<String> failures) {

  /**
   * A value to choose, at a cost for each unit.
   *
   * @param fields how many fields the key sets; more than 1 only if it has a wildcard
   */
  public record FactorSpec(
      String key, double min, double max, double cost, boolean integer, int fields) {}

  /** A cost that multiplies the loss or blocking probability of each matching target. */
  public record Penalty(Glob target, double cost) {}

  /** The highest loss or blocking probability of each matching target. */
  public record Limit(Glob target, double max) {}

  static Optimization read(Mapping section, Scenario scenario) {
    FactorKeys factors = new FactorKeys(scenario, section.get("factors").items());
    Mapping highest = scenario.resolve(factors.highest());
    List<String> targets = scenario.read(highest).rows().stream().map(Row::target).toList();
    return new Optimization(
        factors.factors(),
        section.list("penalties").stream()
            .map(item -> new Penalty(target(item, targets), item.mapping().get("cost").number()))
            .toList(),
        section.list("limits").stream()
            .map(item -> new Limit(target(item, targets), item.mapping().get("max").number()))
            .toList(),
        Shapes.says(section, "survive", FailedLinks.EACH) ? failures(section, highest) : List.of());
  }

  /** Names the problem in a store, so a key that is left out must not change it. */
  public String fingerprint() {
    return "Optimization[factors=%s, penalties=%s, limits=%s%s]"
        .formatted(factors, penalties, limits, failures.isEmpty() ? "" : ", failures=" + failures);
  }

  private static List<String> failures(Mapping section, Mapping document) {
    Place place = section.get("survive").place();
    if (ModelFormats.of(document).keys().find(FailedLinks.KEY) == null) {
      throw place.refuse(
          "only a loss-network or an optical-network has links that fail; remove survive");
    }
    if (section.list("limits").isEmpty()) {
      throw place.refuse(
          "survive makes the limits hold under failures, and there are none; add limits");
    }
    Set<String> failed = FailedLinks.of(document);
    return FailedLinks.candidates(document).stream()
        .filter(link -> !failed.contains(link))
        .toList();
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
