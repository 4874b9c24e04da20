package org.ribsim.driver.scenario;

import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ribsim.driver.scenario.format.YamlLines;
import org.ribsim.driver.text.Node;
import org.ribsim.driver.text.Node.Mapping;

/** Writes a scenario's keys as they stand. Unlike the long form, this leaves paths uncomputed. */
final class DocumentText {
  private static final Pattern NUMBER =
      Pattern.compile("-?(0|[1-9]\\d*)(\\.\\d+)?([eE][-+]?\\d+)?");

  private DocumentText() {}

  static String of(Mapping document, Set<String> leftOut) {
    YamlLines yaml = new YamlLines();
    for (Map.Entry<String, Node> entry : given(document).toList()) {
      String key = entry.getKey();
      if (leftOut.contains(key)) {
        continue;
      }
      if (entry.getValue() instanceof Node.Sequence list && !list.items().isEmpty()) {
        yaml.line(key + ":");
        list.items().forEach(item -> yaml.line("  - " + oneLine(item)));
      } else {
        yaml.line(key + ": " + oneLine(entry.getValue()));
      }
    }
    return yaml.text();
  }

  /** Some keys are made in no fixed order, so they are sorted, with an item's name first. */
  private static String oneLine(Node node) {
    if (node instanceof Mapping mapping) {
      return given(mapping)
          .sorted(Map.Entry.comparingByKey(DocumentText::nameFirst))
          .map(entry -> YamlLines.name(entry.getKey()) + ": " + oneLine(entry.getValue()))
          .collect(Collectors.joining(", ", "{", "}"));
    }
    if (node instanceof Node.Sequence list) {
      return list.items().stream()
          .map(DocumentText::oneLine)
          .collect(Collectors.joining(", ", "[", "]"));
    }
    return NUMBER.matcher(node.text()).matches() ? node.text() : YamlLines.name(node.text());
  }

  private static int nameFirst(String one, String other) {
    int rank = Boolean.compare(other.equals("name"), one.equals("name"));
    return rank != 0 ? rank : one.compareTo(other);
  }

  private static Stream<Map.Entry<String, Node>> given(Mapping mapping) {
    return mapping.entries().entrySet().stream().filter(entry -> mapping.has(entry.getKey()));
  }
}
