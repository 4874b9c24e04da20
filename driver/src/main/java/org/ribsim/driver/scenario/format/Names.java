package org.ribsim.driver.scenario.format;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ribsim.driver.text.Node;
import org.ribsim.driver.text.Place;
import org.ribsim.driver.text.Spelling;

/** The distinct names of a list's items, each with its index. */
public final class Names {
  private final String noun;
  private final Map<String, Integer> indices = new LinkedHashMap<>();

  public Names(String noun, List<Node> items) {
    this.noun = noun;
    requireDistinct(items);
    items.forEach(item -> indices.put(item.mapping().get("name").text(), indices.size()));
  }

  public static void requireDistinct(List<Node> items) {
    Map<String, Place> seen = new HashMap<>();
    for (Node item : items) {
      Node name = item.mapping().get("name");
      Place earlier = seen.putIfAbsent(name.text(), name.place());
      if (earlier != null) {
        throw name.place()
            .refuse(
                "the name %s is used twice, first on line %s; rename one"
                    .formatted(Place.quote(name.text()), earlier.line()));
      }
    }
  }

  public int indexOf(String name, Place place) {
    Integer index = indices.get(name);
    if (index == null) {
      throw place.refuse(
          "unknown " + noun + " " + Place.quote(name) + Spelling.suggest(name, indices.keySet()));
    }
    return index;
  }

  public int indexOf(Node name) {
    return indexOf(name.text(), name.place());
  }
}
