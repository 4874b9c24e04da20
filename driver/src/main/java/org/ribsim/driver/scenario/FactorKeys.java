package org.ribsim.driver.scenario;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ribsim.driver.scenario.Optimization.FactorSpec;
import org.ribsim.driver.scenario.format.Shape;
import org.ribsim.driver.scenario.format.Shapes;
import org.ribsim.driver.text.Glob;
import org.ribsim.driver.text.Node;
import org.ribsim.driver.text.Node.Mapping;
import org.ribsim.driver.text.Place;

/** Reads the {@code factors} of an {@code optimize} section, and writes out each {@code each}. */
final class FactorKeys {
  private static final String PER_LENGTH = "cost_per_length";

  /** A factor, with the item of the list that stands for it. */
  private record ListedFactor(Key key, Mapping item, boolean spelled) {}

  private final Scenario scenario;
  private final Mapping resolved;
  private final Map<String, ListedFactor> claims = new LinkedHashMap<>();

  FactorKeys(Scenario scenario, List<Node> items) {
    this.scenario = scenario;
    resolved = scenario.resolve(List.of());
    for (Node node : items) {
      Mapping item = node.mapping();
      Key key = scenario.key(item.get("key").text(), item.place());
      check(key, item);
      if (Shapes.says(item, "each", "true") && key.isWild()) {
        singleKeys(key).forEach(single -> claim(new ListedFactor(single, item, false)));
      } else {
        claim(new ListedFactor(key, item, true));
      }
    }
  }

  List<FactorSpec> factors() {
    return claims.values().stream().map(this::factor).toList();
  }

  /** Every factor at its {@code max}. */
  List<Setting> highest() {
    return claims.values().stream().map(c -> new Setting(c.key(), c.item().get("max"))).toList();
  }

  /** A key that is spelled out makes an exception to an {@code each} that matches it. */
  private void claim(ListedFactor claim) {
    ListedFactor earlier = claims.get(claim.key().text());
    if (earlier != null && earlier.spelled() == claim.spelled()) {
      throw claim.item().place().refuse(claim.key().text() + " is a factor twice; remove one");
    }
    if (earlier == null || claim.spelled()) {
      claims.put(claim.key().text(), claim);
    }
  }

  private void check(Key key, Mapping item) {
    boolean number = key.shape() instanceof Shape.Whole || key.shape() instanceof Shape.Real;
    if (!number || key.text().equals("seed")) {
      throw item.place().refuse(key.text() + " is not a quantity of the model; choose another key");
    }
    key.shape().check(item.get("min"), "min of " + key.text());
    key.shape().check(item.get("max"), "max of " + key.text());
    if (item.get("min").number() > item.get("max").number()) {
      throw item.place().refuse("min of " + key.text() + " is above its max; swap them");
    }
    key.matches(resolved);
    boolean ofLinks = key.section().equals("links") || key.section().equals("resources");
    if (item.has(PER_LENGTH) && !ofLinks) {
      throw item.place()
          .refuse(
              "%s needs a key of links, such as resources.*.capacity or links.*.slots; for %s, give cost"
                  .formatted(PER_LENGTH, key.text()));
    }
    if (Shapes.says(item, "each", "true") && key.names().pattern().isEmpty()) {
      throw item.place()
          .refuse(
              "%s is a single value, so it has no each; write a key such as resources.*.capacity or links.*.slots"
                  .formatted(key.text()));
    }
  }

  private List<Key> singleKeys(Key wild) {
    List<Key> keys = new ArrayList<>();
    for (Mapping owner : owners(wild)) {
      String stem = wild.section() + "." + plain(owner.get("name").text(), wild) + ".";
      if (!wild.field().equals("demands")) {
        keys.add(scenario.key(stem + wild.field(), wild.place()));
      } else if (owner.find("demands") instanceof Mapping demands) {
        demands.entries().keySet().stream()
            .filter(wild.entries()::matches)
            .forEach(
                name ->
                    keys.add(scenario.key(stem + "demands." + plain(name, wild), wild.place())));
      }
    }
    return keys;
  }

  private static String plain(String name, Key wild) {
    if (new Glob(name).isWild()) {
      throw wild.place()
          .refuse("no key can name " + Place.quote(name) + " alone, as it has * or ?; rename it");
    }
    return name;
  }

  /** The items of the key's list that its name matches. */
  private List<Mapping> owners(Key key) {
    return resolved.list(key.section()).stream()
        .map(Node::mapping)
        .filter(owner -> key.names().matches(owner.get("name").text()))
        .toList();
  }

  private FactorSpec factor(ListedFactor claim) {
    Mapping item = claim.item();
    Key key = claim.key();
    double cost = item.number("cost", 0);
    if (item.has(PER_LENGTH)) {
      double length =
          owners(key).stream().mapToDouble(link -> link.number("length", 1)).average().orElse(0);
      cost += item.get(PER_LENGTH).number() * length;
    }
    return new FactorSpec(
        key.text(),
        item.get("min").number(),
        item.get("max").number(),
        cost,
        key.shape() instanceof Shape.Whole,
        claim.spelled() ? key.matches(resolved).size() : 1);
  }
}
