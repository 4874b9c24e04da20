package org.ribsim.driver.store;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ribsim.driver.output.Table;
import org.ribsim.driver.scenario.Points;
import org.ribsim.driver.scenario.Scenario;
import org.ribsim.driver.scenario.ScenarioFiles;
import org.ribsim.driver.study.Fingerprint;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.Refusal;
import org.ribsim.kernel.model.Row;

/**
 * Migrates one run of format 1. Every file keeps its name, rows and values, and gains the columns
 * of format 2. A point's id comes from the scenario text that the run stored.
 *
 * <p>The changes are ordinary commits, and a run's own file comes last, so a migration that is
 * killed can be read as it stands and goes on at the next start.
 */
final class FormatOne {
  /** Where format 1 kept the files of a commit that had happened, named {@code TABLE.PART}. */
  private static final String COMMITTED = StoreFormat.INTERNAL + "/committed";

  private final TableWriter writer;
  private final String runId;
  private final Table.Line run;
  private final Map<String, Integer> positions = new HashMap<>();
  private final Map<String, PointKey> simulated = new HashMap<>();
  private final Map<Long, List<String>> methodsByIndex = new HashMap<>();
  private @Nullable Scenario scenario;
  private @Nullable Points points;

  private FormatOne(TableWriter writer, String runId, Table.Line run) {
    this.writer = writer;
    this.runId = runId;
    this.run = run;
    try {
      List<String> overrides =
          run.get("overrides") instanceof List<?> items
              ? items.stream().map(String::valueOf).toList()
              : List.of();
      Scenario file = ScenarioFiles.parse("stored.yaml", run.text("scenario_text"));
      Points all = file.points(overrides);
      for (int position = 0; position < all.size(); position++) {
        positions.putIfAbsent(all.label(position), position);
      }
      scenario = file.with(overrides);
      points = all;
    } catch (Refusal unreadable) {
      // The rows are kept, under ids that no later run will ask for.
    }
  }

  /** The files of a commit that a writer of format 1 did not get to publish. */
  static Map<String, byte[]> unpublished(Directory directory) throws IOException {
    Map<String, byte[]> files = new LinkedHashMap<>();
    for (String name : directory.list(COMMITTED)) {
      String[] parts = name.split("\\.", 2);
      directory
          .read(COMMITTED + "/" + name)
          .ifPresent(bytes -> files.put(StoreFormat.file(parts[0], parts[1]), bytes));
    }
    return files;
  }

  static void migrate(Directory directory, TableWriter writer) throws IOException {
    StoreFormat.mark(directory, StoreFormat.DirectoryState.OLDER);
    unpublished(directory).forEach(writer::put);
    writer.commit();
    directory.delete(COMMITTED);
    Map<String, List<String>> filesByRun =
        writer.files().tables().stream()
            .filter(table -> !table.equals(RunCatalog.TABLE))
            .flatMap(table -> writer.files().files(table).stream())
            .collect(Collectors.groupingBy(file -> file.split("[/.-]", 3)[1]));
    for (String file : writer.files().files(RunCatalog.TABLE)) {
      ParquetFile content = writer.files().decode(file).orElseThrow();
      Table.Line run = content.table().lines().get(0);
      String id = run.text("run_id");
      List<String> files = Objects.requireNonNullElse(filesByRun.remove(id), List.of());
      if (!content.footer().containsKey(RunCatalog.POINTS)) {
        SortedMap<Integer, String> held = new FormatOne(writer, id, run).migrate(files);
        writer.put(file, RunCatalog.encode(content.table(), held));
      }
    }
    // The files of runs whose own file the user has deleted.
    Table.Line unknown = new Table().add().lines().get(0);
    filesByRun.forEach((id, files) -> new FormatOne(writer, id, unknown).migrate(files));
    writer.commit();
  }

  /** Returns the ids of the run's simulated points, by index. */
  private SortedMap<Integer, String> migrate(List<String> files) {
    for (String file : files) {
      if (StoreFormat.tableOf(file).equals(EstimateRows.TABLE) && file.contains("-")) {
        read(file).stream()
            .flatMap(content -> byPoint(content.table()).stream())
            .forEach(lines -> simulated.put(lines.get(0).text("point"), key(lines)));
      }
    }
    // In alphabetical order, so that blocks have named their methods before estimates need them.
    for (String file : files) {
      read(file).ifPresent(content -> migrate(file, content));
      if (writer.isBulky()) {
        writer.commit();
      }
    }
    SortedMap<Integer, String> held = new TreeMap<>();
    simulated.values().forEach(key -> held.put(key.index(), key.pointId()));
    return held;
  }

  private void migrate(String file, ParquetFile content) {
    Table old = content.table();
    String methods = content.footer().getOrDefault(BlocksFile.METHODS, "");
    if (!methods.isEmpty() && !old.lines().isEmpty()) {
      methodsByIndex.put(
          old.lines().get(0).integer("point_index"), List.of(methods.split(",", -1)));
    }
    boolean estimates = StoreFormat.tableOf(file).equals(EstimateRows.TABLE);
    Table table = new Table(estimates ? EstimateRows.COLUMNS : PointKey.keyed(old.columns()));
    // A table without run_id is the user's own.
    if (old.indexOf("run_id") < 0 || table.columns().equals(old.columns())) {
      return;
    }
    for (List<Table.Line> lines : byPoint(old)) {
      PointKey key = simulated.get(lines.get(0).text("point"));
      key = key != null ? key : key(lines);
      Optional<Map<String, Double>> loads =
          estimates ? model(key.point(), key.values()).map(Model::offeredLoads) : Optional.empty();
      for (Table.Line line : lines) {
        List<@Nullable Object> cells = key.stamp(line, table.columns());
        if (estimates && line.get("precision") != null) {
          List<String> used = methodsByIndex.getOrDefault((long) key.index(), methods(lines));
          cells.set(table.indexOf("revisions"), Revisions.first(used));
        }
        if (loads.isPresent()) {
          cells.set(table.indexOf("offered_load"), loads.get().get(row(line).target()));
        }
        table.addCells(cells);
      }
    }
    writer.put(file, new ParquetFile(table, content.footer()).encode());
  }

  private static List<String> methods(List<Table.Line> lines) {
    return lines.stream().map(line -> line.text("method")).toList();
  }

  /** The rows of each point; in a comparison, those of each method at each point. */
  private static List<List<Table.Line>> byPoint(Table table) {
    Map<List<String>, List<Table.Line>> groups = new LinkedHashMap<>();
    for (Table.Line line : table.lines()) {
      List<String> key = List.of(line.text("point"), line.text("requested"));
      groups.computeIfAbsent(key, absent -> new ArrayList<>()).add(line);
    }
    return List.copyOf(groups.values());
  }

  private PointKey key(List<Table.Line> lines) {
    Table.Line first = lines.get(0);
    String label = first.text("point");
    Map<String, String> values = values(first);
    Long stored = first.integer("point_index");
    int index = stored != null ? stored.intValue() : positions.getOrDefault(label, 0);
    String pointId =
        model(label, values)
            .map(model -> pointId(lines, model, values))
            .orElseGet(() -> Fingerprint.of(List.of(runId, label)));
    return new PointKey(runId, first.text("scenario"), label, index, pointId, values);
  }

  private String pointId(List<Table.Line> lines, Model model, Map<String, String> values) {
    Table.Line first = lines.get(0);
    Long seed = first.integer("seed");
    if (seed == null) {
      return PointIds.solved(first.text("point"), model, run.text("command"));
    }
    String method = first.get("requested") instanceof String asked ? asked : method(first, values);
    List<Row> wanted = lines.stream().map(FormatOne::row).toList();
    return PointIds.simulated(first.text("point"), model, wanted, method, seed);
  }

  /** The run names only its first point's method, which a sweep may change. */
  private String method(Table.Line line, Map<String, String> values) {
    String swept = values.getOrDefault("method", "");
    boolean followsSweep =
        points != null && run.text("method").equals(points.values(0).get("method"));
    return followsSweep && List.of("auto", line.text("method")).contains(swept)
        ? swept
        : run.text("method");
  }

  private static Row row(Table.Line line) {
    return new Row(line.text("target"), line.text("measure"));
  }

  /** The swept values, from the row's label where it does not have them apart. */
  private static Map<String, String> values(Table.Line line) {
    Map<String, String> values = new LinkedHashMap<>();
    if (line.get("parameter_texts") instanceof Map<?, ?> texts) {
      texts.forEach((key, value) -> values.put(key.toString(), value.toString()));
    } else {
      Stream.of(line.text("point").split(";", -1))
          .map(pair -> pair.split("=", 2))
          .filter(pair -> pair.length == 2)
          .forEach(pair -> values.put(pair[0], pair[1]));
    }
    return values;
  }

  /** The model of a point of the sweep, or else of a search's answer. */
  private Optional<Model> model(String label, Map<String, String> values) {
    if (scenario == null || points == null) {
      return Optional.empty();
    }
    try {
      Integer position = positions.get(label);
      return Optional.of(
          position != null
              ? points.get(position).model()
              : scenario.model(EstimateRows.numeric(values)));
    } catch (Refusal invalid) {
      return Optional.empty();
    }
  }

  /** A file that is damaged, or that ribsim did not write, is left as it is. */
  private Optional<ParquetFile> read(String file) {
    byte[] bytes = writer.files().bytes(file).orElse(Commit.DELETED);
    try {
      return Optional.of(ParquetFile.decode(bytes));
    } catch (IOException foreign) {
      return Optional.empty();
    }
  }
}
