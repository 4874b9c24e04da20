package org.ribsim.driver.scenario.network;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.ribsim.driver.scenario.format.Limits;
import org.ribsim.driver.scenario.format.Shape.Either;
import org.ribsim.driver.scenario.format.Shape.Field;
import org.ribsim.driver.scenario.format.Shape.ListOf;
import org.ribsim.driver.scenario.format.Shapes;
import org.ribsim.driver.text.Node;
import org.ribsim.driver.text.Node.Mapping;
import org.ribsim.driver.text.Node.Scalar;
import org.ribsim.driver.text.Node.Sequence;
import org.ribsim.driver.text.Place;
import org.ribsim.driver.text.Spelling;

/** The key {@code failed} of both network models, in a document whose links have their names. */
public final class FailedLinks {
  public static final String KEY = "failed";
  public static final String NONE = "none";
  public static final String EACH = "each";

  public static final Field FIELD =
      Shapes.optional(
          KEY,
          new Either(List.of(Shapes.TEXT, new ListOf(Shapes.NAME, 0, Limits.RESOURCES))),
          "Links that carry nothing: a name, a list, names joined by +, or none");

  private FailedLinks() {}

  /** The names of all that can fail: an optical network's links, or a loss network's resources. */
  public static List<String> candidates(Mapping document) {
    return document.list(document.has("links") ? "links" : "resources").stream()
        .map(item -> item.mapping().get("name").text())
        .toList();
  }

  /** The names of those that have failed. */
  public static Set<String> of(Mapping document) {
    Node value = document.find(KEY);
    if (value == null) {
      return Set.of();
    }
    Set<String> known = new LinkedHashSet<>(candidates(document));
    Set<String> failed = new LinkedHashSet<>();
    for (Node name : value instanceof Sequence list ? list.items() : split(value, known)) {
      if (!known.contains(name.text())) {
        throw name.place().refuse(unknown(name.text(), known));
      }
      failed.add(name.text());
    }
    return failed;
  }

  /** The document in which one more link has failed. */
  public static Mapping plus(Mapping document, String link) {
    List<Node> names = new ArrayList<>();
    of(document).forEach(name -> names.add(new Scalar(document.place(), name)));
    names.add(new Scalar(document.place(), link));
    return document.with(KEY, new Sequence(document.place(), names));
  }

  /** The values that a sweep's {@code each} stands for. */
  public static List<Node> each(Mapping document, Place place) {
    List<Node> values = new ArrayList<>(List.of(new Scalar(place, NONE)));
    for (String name : candidates(document)) {
      if (name.equals(NONE)) {
        throw place.refuse("a link is named 'none', which here means no failure; rename it");
      }
      values.add(new Scalar(place, name));
    }
    return values;
  }

  /** A sweep gives each point a single value, so that may name several links. */
  private static List<Node> split(Node value, Set<String> known) {
    if (value.text().equals(NONE)) {
      return List.of();
    }
    if (known.contains(value.text())) {
      return List.of(value);
    }
    List<Node> names = new ArrayList<>();
    for (String name : value.text().split("[+,]", -1)) {
      names.add(new Scalar(value.place(), name.strip()));
    }
    return names;
  }

  private static String unknown(String name, Set<String> known) {
    return name.equals(EACH)
        ? "failed: each is a sweep; write 'sweep: {failed: each}', or --sweep failed=each"
        : "failed names the unknown link " + Place.quote(name) + Spelling.suggest(name, known);
  }
}
