package org.ribsim.driver.scenario.format;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.ribsim.driver.text.Decimals;
import org.ribsim.driver.text.Node;
import org.ribsim.driver.text.Place;

/** What a value may look like. One shape both checks a file and describes it in JSON Schema. */
public sealed interface Shape {
  /** Refuses a node of another shape; {@code what} names it in the message. */
  void check(Node node, String what);

  /** The JSON Schema, as nested maps and lists. */
  Map<String, Object> schema();

  private static String scalar(Node node, String what, String wanted) {
    if (node instanceof Node.Scalar scalar) {
      return scalar.text();
    }
    throw node.place().refuse(what + " must be " + wanted + ", not a list or keys");
  }

  /** A finite number in a range, whose lower end is left out if {@code above}. */
  record Real(double min, boolean above, double max) implements Shape {
    @Override
    public void check(Node node, String what) {
      String text = scalar(node, what, "a number").strip();
      BigDecimal exact = Decimals.parse(text, what, node.place());
      double value = exact.doubleValue();
      if (value > max || (value == 0 && exact.signum() != 0)) {
        String limit =
            value == 0 ? "too small to compute with" : "above the limit of " + Decimals.format(max);
        throw node.place().refuse(what + " is " + text + ", which is " + limit);
      }
      if (value < min || (above && value == min)) {
        String least = (above ? "above " : "of at least ") + Decimals.format(min);
        throw node.place().refuse(what + " is " + text + "; give a number " + least);
      }
    }

    @Override
    public Map<String, Object> schema() {
      return Map.of("type", "number", above ? "exclusiveMinimum" : "minimum", min, "maximum", max);
    }
  }

  /** A whole number in a range. */
  record Whole(long min, long max) implements Shape {
    @Override
    public void check(Node node, String what) {
      String text = scalar(node, what, "a whole number").strip();
      BigDecimal value = Decimals.parse(text, what, node.place());
      if (value.compareTo(BigDecimal.valueOf(max)) > 0) {
        throw node.place().refuse(what + " is " + text + ", which is above the limit of " + max);
      }
      if (value.compareTo(BigDecimal.valueOf(min)) < 0 || value.stripTrailingZeros().scale() > 0) {
        String least = min == Long.MIN_VALUE ? "" : " of at least " + min;
        throw node.place().refuse(what + " is " + text + "; give a whole number" + least);
      }
      if (Decimals.mayGroupThousands(text)) {
        throw node.place()
            .refuse(what + " is " + text + "; write it without a point or thousands separator");
      }
    }

    @Override
    public Map<String, Object> schema() {
      return Map.of("type", "integer", "minimum", min, "maximum", max);
    }
  }

  /** Any single value, read as text. A name must also be short and fit on a line. */
  record Text(boolean name) implements Shape {
    @Override
    public void check(Node node, String what) {
      String text = scalar(node, what, name ? "a name" : "a single value");
      boolean fits = !text.isBlank() && text.length() <= Limits.NAME_LENGTH;
      for (int i = 0; name && fits && i < text.length(); i++) {
        fits = !Character.isISOControl(text.charAt(i));
      }
      if (name && !fits) {
        throw node.place()
            .refuse(
                "%s is %s; give a name of 1 to %s characters, on one line"
                    .formatted(what, Place.quote(text), Limits.NAME_LENGTH));
      }
    }

    @Override
    public Map<String, Object> schema() {
      return Map.of("type", List.of("string", "number", "boolean"));
    }
  }

  /** One of a few words. */
  record OneOf(List<String> words) implements Shape {
    @Override
    public void check(Node node, String what) {
      String text = scalar(node, what, "a word");
      if (!words.contains(text)) {
        throw node.place()
            .refuse(
                "unknown %s %s%s Choose from %s"
                    .formatted(
                        what,
                        Place.quote(text),
                        UnsupportedWords.explain(text, words),
                        String.join(", ", words)));
      }
    }

    @Override
    public Map<String, Object> schema() {
      return Map.of("enum", words);
    }
  }

  /** True or false. */
  record Flag() implements Shape {
    @Override
    public void check(Node node, String what) {
      new OneOf(List.of("true", "false")).check(node, what);
    }

    @Override
    public Map<String, Object> schema() {
      return Map.of("type", "boolean");
    }
  }

  /** A list of like items. */
  record ListOf(Shape item, int min, int max) implements Shape {
    @Override
    public void check(Node node, String what) {
      if (!(node instanceof Node.Sequence list)) {
        throw node.place()
            .refuse(what + " must be a list; write [a, b], or start each item's line with '- '");
      }
      int size = list.items().size();
      if (size < min || size > max) {
        String bound = size < min ? "it needs at least " + min : "the limit is " + max;
        throw node.place().refuse(what + " has " + size + " items; " + bound);
      }
      String each = "an item of " + what;
      list.items().forEach(value -> item.check(value, each));
    }

    @Override
    public Map<String, Object> schema() {
      return Map.of("type", "array", "items", item.schema(), "minItems", min, "maxItems", max);
    }
  }

  /** Keys of the user's choice with like values. */
  record FreeKeys(Shape value) implements Shape {
    @Override
    public void check(Node node, String what) {
      node.mapping().entries().forEach((key, entry) -> value.check(entry, what + "." + key));
    }

    @Override
    public Map<String, Object> schema() {
      return Map.of("type", "object", "additionalProperties", value.schema());
    }
  }

  /**
   * A choice of shapes, made by whether the value is single, a list or keys. A {@link OneOf} is
   * taken only for its own words.
   */
  record Either(List<Shape> options) implements Shape {
    @Override
    public void check(Node node, String what) {
      options.stream()
          .filter(option -> (option instanceof ListOf) == (node instanceof Node.Sequence))
          .filter(
              option ->
                  (option instanceof KnownKeys || option instanceof FreeKeys)
                      == (node instanceof Node.Mapping))
          .filter(
              option ->
                  !(option instanceof OneOf word)
                      || word.words().contains(node.text().toLowerCase(Locale.ROOT)))
          .findFirst()
          .orElse(options.get(0))
          .check(node, what);
    }

    @Override
    public Map<String, Object> schema() {
      return Map.of("anyOf", options.stream().map(Shape::schema).toList());
    }
  }

  /** A key of {@link KnownKeys}. A sweep or an override may still supply a required one. */
  record Field(String key, boolean required, Shape shape, String meaning) {}

  /** Known keys, each with its own shape. */
  record KnownKeys(List<Field> fields) implements Shape {
    /** Keys for which null can only mean that there is none. Any other would hide a default. */
    private static final Set<String> MAY_BE_EMPTY =
        Set.of(
            "description",
            "next",
            "ends",
            "route",
            "alternates",
            "reserved",
            "failed",
            "sweep",
            "optimize",
            "penalties",
            "limits");

    public static KnownKeys of(Field... fields) {
      return new KnownKeys(List.of(fields));
    }

    public KnownKeys plus(KnownKeys more) {
      List<Field> all = new ArrayList<>(fields);
      all.addAll(more.fields);
      return new KnownKeys(all);
    }

    public @Nullable Shape find(String key) {
      for (Field field : fields) {
        if (field.key().equals(key)) {
          return field.shape();
        }
      }
      return null;
    }

    /** The shape of a key that the user wrote at the given place. */
    public Shape get(String key, Place place) {
      Shape shape = find(key);
      if (shape == null) {
        List<String> keys = fields.stream().map(Field::key).toList();
        throw place.refuse(
            "unknown key %s%s The keys here are %s"
                .formatted(
                    Place.quote(key),
                    UnsupportedWords.explain(key, keys),
                    String.join(", ", keys)));
      }
      return shape;
    }

    @Override
    public void check(Node node, String what) {
      if (!(node instanceof Node.Mapping mapping)) {
        throw node.place()
            .refuse(what + " must be keys with values, such as {" + fields.get(0).key() + ": ...}");
      }
      String owner = mapping.find("name") instanceof Node.Scalar name ? " of " + name.text() : "";
      mapping
          .entries()
          .forEach(
              (key, value) -> {
                Shape shape = get(key, value.place());
                if (mapping.has(key)) {
                  shape.check(value, key.equals("name") ? key : key + owner);
                } else if (!(shape instanceof FreeKeys) && !MAY_BE_EMPTY.contains(key)) {
                  throw value
                      .place()
                      .refuse(key + owner + " is empty; give it a value, or remove the key");
                }
              });
    }

    @Override
    public Map<String, Object> schema() {
      Map<String, Object> properties = new LinkedHashMap<>();
      for (Field field : fields) {
        Map<String, Object> property = new LinkedHashMap<>(field.shape().schema());
        property.put("description", field.meaning());
        properties.put(field.key(), property);
      }
      List<String> required = fields.stream().filter(Field::required).map(Field::key).toList();
      return Map.of(
          "type",
          "object",
          "properties",
          properties,
          "required",
          required,
          "additionalProperties",
          false);
    }
  }
}
