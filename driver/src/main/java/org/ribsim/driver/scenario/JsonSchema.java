package org.ribsim.driver.scenario;

import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.ribsim.driver.text.Decimals;

/** The {@link Grammar} as a JSON Schema. It covers keys, types and ranges, but not references. */
public final class JsonSchema {
  private JsonSchema() {}

  /** The schema, in draft 7, which editors know best. */
  public static String text() {
    List<Map<String, Object>> models =
        ModelFormats.KINDS.stream()
            .map(
                model ->
                    Map.<String, Object>of(
                        "if",
                            Map.of(
                                "required",
                                List.of("model"),
                                "properties",
                                Map.of("model", Map.of("const", model))),
                        "then", Grammar.of(model).schema()))
            .toList();
    return json(
        Map.of(
            "$schema",
            "http://json-schema.org/draft-07/schema#",
            "title",
            "ribsim scenario",
            "type",
            "object",
            "required",
            List.of("model"),
            "properties",
            Map.of("model", Map.of("enum", ModelFormats.KINDS)),
            "allOf",
            models),
        "\n");
  }

  /** Keys are sorted, so the text is the same on every run. No string needs an escape. */
  private static String json(Object value, String margin) {
    String inner = margin + "  ";
    if (value instanceof Map<?, ?> map) {
      StringJoiner members = new StringJoiner("," + inner, "{" + inner, margin + "}");
      new TreeMap<Object, Object>(map)
          .forEach((key, item) -> members.add(json(key, inner) + ": " + json(item, inner)));
      return members.toString();
    }
    if (value instanceof List<?> list) {
      StringJoiner items = new StringJoiner(", ", "[", "]");
      list.forEach(item -> items.add(json(item, margin)));
      return items.toString();
    }
    if (value instanceof Double number) {
      return Decimals.format(number);
    }
    return value instanceof String text ? '"' + text + '"' : value.toString();
  }
}
