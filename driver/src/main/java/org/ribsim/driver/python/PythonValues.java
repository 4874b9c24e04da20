package org.ribsim.driver.python;

import java.io.StringReader;
import java.sql.Timestamp;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.ribsim.api.OptimizationResult;
import org.ribsim.api.Result;
import org.ribsim.api.ResultRow;
import org.ribsim.driver.text.TextFiles;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;

/** Results as the maps, lists and numbers that go to Python as JSON. */
final class PythonValues {
  private PythonValues() {}

  static Map<String, Object> of(Result<?> result) {
    List<String> columns = result.columns();
    Set<Integer> times = new TreeSet<>();
    List<List<@Nullable Object>> rows = new ArrayList<>();
    for (ResultRow row : result.rows()) {
      List<@Nullable Object> cells = new ArrayList<>();
      for (int position = 0; position < columns.size(); position++) {
        Object given = row.get(position);
        Object cell = given instanceof Timestamp time ? time.toInstant() : given;
        if (cell instanceof Instant) {
          times.add(position);
        }
        cells.add(cell);
      }
      rows.add(cells);
    }
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("columns", columns);
    fields.put("time_columns", times);
    fields.put("rows", rows);
    fields.put("messages", result.messages());
    if (result instanceof OptimizationResult answer) {
      fields.put(
          "optimum",
          Map.of(
              "best", answer.best(),
              "cost", answer.cost().orElse(Double.NaN),
              "cost_std_error", answer.costStdError().orElse(Double.NaN),
              "confidence", answer.confidence().orElse(Double.NaN),
              "method", answer.method(),
              "status", answer.status()));
    }
    return fields;
  }

  /** A scenario that ribsim has written, in which a name that looks like a number has quotes. */
  static Object ofScenario(String yaml) {
    LoaderOptions options = new LoaderOptions();
    options.setCodePointLimit(TextFiles.MAX_BYTES);
    return plain(new Yaml(options).compose(new StringReader(yaml)));
  }

  private static Object plain(Node node) {
    if (node instanceof SequenceNode list) {
      return list.getValue().stream().map(PythonValues::plain).toList();
    }
    if (node instanceof MappingNode pairs) {
      Map<Object, Object> map = new LinkedHashMap<>();
      pairs
          .getValue()
          .forEach(pair -> map.put(plain(pair.getKeyNode()), plain(pair.getValueNode())));
      return map;
    }
    ScalarNode scalar = (ScalarNode) node;
    String text = scalar.getValue();
    if (!scalar.isPlain() || !text.matches("-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?")) {
      return text;
    }
    return text.matches("-?\\d{1,18}")
        ? (Object) Long.valueOf(text)
        : (Object) Double.valueOf(text);
  }
}
