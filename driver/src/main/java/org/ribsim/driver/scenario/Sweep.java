package org.ribsim.driver.scenario;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.ribsim.driver.scenario.format.Shape;
import org.ribsim.driver.scenario.network.FailedLinks;
import org.ribsim.driver.text.Node;
import org.ribsim.driver.text.Node.Mapping;
import org.ribsim.driver.text.Place;
import org.ribsim.driver.text.YamlTree;

/**
 * The product of some axes: a key with its values, or a list of points. The last changes fastest.
 */
record Sweep(List<SweepAxis> axes) {

  /** The settings at each position, and the keys that any of them set. */
  record SweepAxis(Set<String> keys, int size, IntFunction<List<Setting>> settings) {
    static SweepAxis of(Key key, List<Node> values) {
      return new SweepAxis(
          Set.of(key.text()), values.size(), i -> List.of(new Setting(key, values.get(i))));
    }

    static SweepAxis of(List<List<Setting>> points) {
      Set<String> keys = new HashSet<>();
      points.forEach(point -> point.forEach(setting -> keys.add(setting.key().text())));
      return new SweepAxis(keys, points.size(), points::get);
    }
  }

  static Sweep of(Mapping document, Shape.KnownKeys grammar) {
    Sweep sweep = new Sweep(List.of());
    if (document.find("sweep") instanceof Mapping keys) {
      for (var entry : keys.entries().entrySet()) {
        Key key = Key.parse(entry.getKey(), entry.getValue().place(), grammar);
        sweep = sweep.with(key, entry.getValue());
      }
    } else if (document.has("sweep")) {
      sweep = new Sweep(List.of(listedPoints(document.list("sweep"), grammar)));
    }
    return sweep;
  }

  private static SweepAxis listedPoints(List<Node> items, Shape.KnownKeys grammar) {
    Set<Map<String, String>> seen = new HashSet<>();
    List<List<Setting>> points = new ArrayList<>();
    for (Node item : items) {
      List<Setting> point = new ArrayList<>();
      item.mapping()
          .entries()
          .forEach(
              (key, value) ->
                  point.add(
                      new Setting(
                          Key.parse(key, value.place(), grammar),
                          SweptValues.withDecimalPoint(value))));
      if (!seen.add(values(point))) {
        throw item.place().refuse("the sweep has this point twice; remove one");
      }
      points.add(point);
    }
    return SweepAxis.of(points);
  }

  /** The keys with their values, in order. */
  static Map<String, String> values(List<Setting> settings) {
    Map<String, String> values = new LinkedHashMap<>();
    settings.forEach(setting -> values.put(setting.key().text(), setting.text()));
    return Collections.unmodifiableMap(values);
  }

  /** The sweep after the {@code KEY=A,B,C} or {@code KEY={from: A, to: B}} of {@code --sweep}. */
  Sweep with(String flag, String source, Shape.KnownKeys grammar) {
    Place place = new Place(source + ", --sweep " + Place.quote(flag), 0);
    int equals = flag.lastIndexOf('=');
    if (equals <= 0) {
      throw place.refuse("write KEY=A,B,C, such as load_factor=0.8,1,1.2");
    }
    Key key = Key.parse(flag.substring(0, equals).strip(), place, grammar);
    String text = flag.substring(equals + 1).strip();
    if (text.startsWith("{") || text.startsWith("[")) {
      Node values = YamlTree.parse(place.source(), text);
      SweptValues.SHAPE.check(values, key.text());
      return with(key, values);
    }
    List<Node> values = new ArrayList<>();
    for (String word : text.split(",", -1)) {
      Node value = new Node.Scalar(place, word.strip());
      key.shape().check(value, key.text());
      values.add(value);
    }
    return with(key, new Node.Sequence(place, values));
  }

  /** Adds an axis, or replaces the one that the key has. */
  private Sweep with(Key key, Node values) {
    List<SweepAxis> changed = new ArrayList<>(axes);
    SweepAxis added = SweepAxis.of(key, SweptValues.of(key, values));
    int old = axes.stream().map(axis -> axis.keys().contains(key.text())).toList().indexOf(true);
    if (old < 0) {
      changed.add(added);
    } else if (axes.get(old).keys().size() == 1) {
      changed.set(old, added);
    } else {
      throw key.place()
          .refuse("the file's list of points already sets " + key.text() + "; change it there");
    }
    SweptValues.requireSize(
        key, changed.stream().mapToDouble(SweepAxis::size).reduce(1, (a, b) -> a * b));
    return new Sweep(changed);
  }

  /**
   * The sweep with {@code failed: each} written out. The links are known only after overrides and
   * shorthands, so they come from the document that the other keys' first values resolve to.
   */
  Sweep withEachFailure(Function<List<Setting>, Mapping> resolver) {
    for (SweepAxis axis : axes) {
      List<Setting> only = axis.size() == 1 ? axis.settings().apply(0) : List.of();
      if (values(only).equals(Map.of(FailedLinks.KEY, FailedLinks.EACH))) {
        Key key = only.get(0).key();
        List<Node> names = FailedLinks.each(resolver.apply(settings(0)), key.place());
        return with(key, new Node.Sequence(key.place(), names));
      }
    }
    return this;
  }

  /** The sweep in which a key that is also overridden has only that value. */
  Sweep pin(Setting override) {
    Setting pinned =
        override.value() instanceof Node.Sequence
            ? override
            : new Setting(override.key(), SweptValues.withDecimalPoint(override.value()));
    return new Sweep(
        axes.stream()
            .map(axis -> axis.keys().contains(override.key().text()) ? pin(axis, pinned) : axis)
            .toList());
  }

  private static SweepAxis pin(SweepAxis axis, Setting pinned) {
    Map<Map<String, String>, List<Setting>> distinct = new LinkedHashMap<>();
    for (int i = 0; i < axis.size(); i++) {
      List<Setting> point =
          axis.settings().apply(i).stream()
              .map(setting -> setting.key().text().equals(pinned.key().text()) ? pinned : setting)
              .toList();
      distinct.putIfAbsent(values(point), point);
    }
    return SweepAxis.of(List.copyOf(distinct.values()));
  }

  int size() {
    return axes.stream().mapToInt(SweepAxis::size).reduce(1, (a, b) -> a * b);
  }

  List<Setting> settings(int point) {
    List<Setting> settings = new ArrayList<>();
    int rest = point;
    for (int i = axes.size() - 1; i >= 0; i--) {
      SweepAxis axis = axes.get(i);
      settings.addAll(0, axis.settings().apply(rest % axis.size()));
      rest /= axis.size();
    }
    return settings;
  }
}
