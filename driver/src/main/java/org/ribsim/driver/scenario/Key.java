package org.ribsim.driver.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.ribsim.driver.scenario.format.Shape;
import org.ribsim.driver.scenario.format.Shape.KnownKeys;
import org.ribsim.driver.text.Glob;
import org.ribsim.driver.text.Node;
import org.ribsim.driver.text.Node.Mapping;
import org.ribsim.driver.text.Place;
import org.ribsim.driver.text.Spelling;

/**
 * What a sweep, an override or a factor changes: {@code field}, {@code section.field}, {@code
 * section.names.field} or {@code calls.names.demands.resources}. An unused part is empty.
 */
record Key(
    String text, Place place, String section, Glob names, String field, Glob entries, Shape shape) {
  private static final Set<String> FIXED = Set.of("model", "format", "sweep", "optimize", "name");
  private static final String DEMANDS = ".demands.";
  private static final Glob NONE = new Glob("");

  /** Checks the key against the grammar. Names are matched only when it is applied. */
  static Key parse(String text, Place place, KnownKeys grammar) {
    return parse(text, place, grammar, false);
  }

  /** Likewise. If the value looks like a list, a key that takes a list of values has that shape. */
  static Key parse(String text, Place place, KnownKeys grammar, boolean listed) {
    int first = text.indexOf('.');
    if (first < 0) {
      return new Key(text, place, "", NONE, text, NONE, shapeOf(grammar, text, place, listed));
    }
    String section = text.substring(0, first);
    String rest = text.substring(first + 1);
    Shape holder = grammar.get(section, place);
    if (holder instanceof KnownKeys fields && !FIXED.contains(section)) {
      return new Key(text, place, section, NONE, rest, NONE, shapeOf(fields, rest, place, listed));
    }
    if (!(holder instanceof Shape.ListOf list
        && list.item() instanceof KnownKeys fields
        && fields.find("name") != null)) {
      throw place.refuse(
          Place.quote(text) + " matches nothing: " + section + " has no parts to set");
    }
    int demands = rest.indexOf(DEMANDS);
    if (demands > 0 && fields.find("demands") instanceof Shape.FreeKeys table) {
      Glob entries = new Glob(rest.substring(demands + DEMANDS.length()));
      Glob names = new Glob(rest.substring(0, demands));
      return new Key(text, place, section, names, "demands", entries, table.value());
    }
    int last = rest.lastIndexOf('.');
    if (last <= 0) {
      throw place.refuse(
          "%s matches nothing; write %s.NAME.FIELD, with * for every name"
              .formatted(Place.quote(text), section));
    }
    String field = rest.substring(last + 1);
    Glob names = new Glob(rest.substring(0, last));
    return new Key(text, place, section, names, field, NONE, shapeOf(fields, field, place, listed));
  }

  private static Shape shapeOf(KnownKeys fields, String field, Place place, boolean listed) {
    if (fields.find(field) == null) {
      for (Shape.Field section : fields.fields()) {
        if (section.shape() instanceof Shape.ListOf list
            && list.item() instanceof KnownKeys item
            && item.find("name") != null
            && item.find(field) != null) {
          throw place.refuse(
              "unknown key '%s'; did you mean '%s.*.%s'?".formatted(field, section.key(), field));
        }
      }
    }
    Shape shape = fields.get(field, place);
    for (Shape option : shape instanceof Shape.Either either ? either.options() : List.of(shape)) {
      if (listed
          && !FIXED.contains(field)
          && option instanceof Shape.ListOf list
          && !(list.item() instanceof KnownKeys)) {
        return list;
      }
    }
    if (FIXED.contains(field)
        || shape instanceof Shape.ListOf
        || shape instanceof Shape.FreeKeys
        || shape instanceof KnownKeys) {
      throw place.refuse(field + " cannot be set by a key; change it in the file");
    }
    return shape instanceof Shape.Either either ? either.options().get(0) : shape;
  }

  boolean isWild() {
    return names.isWild() || entries.isWild();
  }

  /** The document with the value wherever the key matches. */
  Mapping set(Mapping document, Node value) {
    shape.check(value, text);
    return edit(document, old -> value);
  }

  /** What the document has at each match; null where it leaves the field to its default. */
  List<@Nullable Node> matches(Mapping document) {
    List<@Nullable Node> found = new ArrayList<>();
    edit(
        document,
        old -> {
          found.add(old instanceof Node.Scalar scalar && !scalar.absent() ? old : null);
          return old;
        });
    return found;
  }

  private Mapping edit(Mapping document, UnaryOperator<Node> change) {
    if (section.isEmpty()) {
      if (field.equals("service_rate") && document.has("calls") && !document.has(field)) {
        throw place.refuse(
            "the file has no top-level service_rate; did you mean 'calls.*.service_rate'?");
      }
      return editField(document, field, change);
    }
    if (!document.has(section) && section.equals("holding")) {
      return document.with(section, editField(new Mapping(place, Map.of()), field, change));
    }
    if (!document.has(section)) {
      throw place.refuse(Place.quote(text) + " matches nothing: the scenario has no " + section);
    }
    Node holder = document.get(section);
    if (holder instanceof Mapping mapping) {
      return document.with(section, editField(mapping, field, change));
    }
    List<Node> items = new ArrayList<>(holder.items());
    List<String> known = items.stream().map(item -> item.mapping().get("name").text()).toList();
    boolean matched = false;
    for (int i = 0; i < items.size(); i++) {
      if (names.matches(known.get(i))) {
        Mapping edited = editItem(items.get(i).mapping(), change);
        if (edited != null) {
          items.set(i, edited);
          matched = true;
        }
      }
    }
    if (!matched) {
      String remedy =
          known.stream().anyMatch(names::matches)
              ? "; name a resource that is under the call's demands"
              : Spelling.suggest(names.pattern(), known);
      throw place.refuse(Place.quote(text) + " matches nothing in " + section + remedy);
    }
    return document.with(section, new Node.Sequence(holder.place(), items));
  }

  private @Nullable Mapping editItem(Mapping item, UnaryOperator<Node> change) {
    if (!field.equals("demands")) {
      return editField(item, field, change);
    }
    if (!(item.find(field) instanceof Mapping demands)) {
      return null;
    }
    List<String> resources = demands.entries().keySet().stream().filter(entries::matches).toList();
    Mapping edited = demands;
    for (String resource : resources) {
      edited = editField(edited, resource, change);
    }
    return resources.isEmpty() ? null : item.with(field, edited);
  }

  private Mapping editField(Mapping owner, String key, UnaryOperator<Node> change) {
    Node old = owner.entries().getOrDefault(key, new Node.Scalar(place, "", true));
    return owner.with(key, change.apply(old));
  }
}
