package org.ribsim.driver.plot;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.ribsim.driver.output.Table;
import org.ribsim.driver.store.OneCommit;
import org.ribsim.driver.store.StoreReader;
import org.ribsim.kernel.model.Refusal;

/** Reads a store's estimates, run by run. */
final class StoredObservations {
  /**
   * One command on one scenario.
   *
   * @param text the scenario file as it was then
   */
  record Batch(String scenario, String text, List<Observation> rows) {}

  private StoredObservations() {}

  /**
   * The runs that have estimates, oldest first. A search's answer is no sweep, and is left out.
   *
   * @throws Refusal if there are none
   */
  static List<Batch> read(String location) {
    List<Batch> batches =
        OneCommit.of(location)
            .read(Set.of("runs", "estimates")::contains, StoredObservations::batches);
    if (batches.isEmpty()) {
      throw new Refusal(
          location
              + " holds no estimates to plot; give it as --out to run, exact, approx, compare or"
              + " headroom first");
    }
    return batches;
  }

  private static List<Batch> batches(StoreReader store) {
    List<Table.Line> runs = new ArrayList<>(store.read("runs"));
    runs.removeIf(run -> texts(run, "command_line").indexOf("optimize") == 0);
    runs.sort(Comparator.comparing(run -> (Instant) Objects.requireNonNull(run.get("started"))));
    Map<String, Table.Line> runOfId = new HashMap<>();
    runs.forEach(run -> runOfId.put(run.text("run_id"), run));
    Map<String, List<Observation>> rows = new HashMap<>();
    store.forEach(
        "estimates",
        line -> {
          Table.Line run = runOfId.get(line.text("run_id"));
          if (run != null) {
            rows.computeIfAbsent(line.text("run_id"), absent -> new ArrayList<>())
                .add(observation(run, line));
          }
        });
    return runs.stream()
        .map(
            run ->
                new Batch(
                    run.text("scenario"),
                    run.text("scenario_text"),
                    rows.getOrDefault(run.text("run_id"), List.of())))
        .filter(batch -> !batch.rows().isEmpty())
        .toList();
  }

  private static Observation observation(Table.Line run, Table.Line line) {
    Map<String, String> keys = new LinkedHashMap<>();
    keys.put(Observation.SCENARIO, run.text("scenario"));
    for (String override : texts(run, "overrides")) {
      String[] parts = override.split("=", 2);
      keys.put(parts[0].strip(), parts[parts.length - 1].strip());
    }
    if (line.get("parameter_texts") instanceof Map<?, ?> swept) {
      swept.forEach((key, value) -> keys.put(String.valueOf(key), String.valueOf(value)));
    }
    if (run.get("options") instanceof Map<?, ?> options
        && options.get("blocking") instanceof String goal) {
      keys.put("blocking", goal);
    }
    keys.put(Observation.TARGET, line.text("target"));
    keys.put(Observation.MEASURE, line.text("measure"));
    keys.put(Observation.METHOD, method(run, line));
    return new Observation(
        keys,
        line.real("estimate"),
        line.real("ci_low"),
        line.real("ci_high"),
        line.text("status"),
        !Set.of("exact", "approx").contains(run.text("command")));
  }

  /** {@code auto} and {@code exact} may take another method at each point, yet make one curve. */
  private static String method(Table.Line run, Table.Line line) {
    return switch (run.text("command")) {
      case "exact" -> "exact";
      case "approx" -> line.text("method");
      default -> run.text("method").equals("auto") ? "simulation" : run.text("method");
    };
  }

  private static List<String> texts(Table.Line line, String column) {
    return line.get(column) instanceof List<?> items
        ? items.stream().map(String::valueOf).toList()
        : List.of();
  }
}
