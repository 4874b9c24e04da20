package org.ribsim.driver.store;

import static org.ribsim.driver.output.Column.integer;
import static org.ribsim.driver.output.Column.real;
import static org.ribsim.driver.output.Column.text;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.ribsim.driver.output.Column;
import org.ribsim.driver.output.Table;
import org.ribsim.driver.study.Fingerprint;
import org.ribsim.driver.study.Product;
import org.ribsim.driver.study.Settings;
import org.ribsim.driver.study.Study;
import org.ribsim.kernel.Methods;

/** A row of the table {@code runs}. */
record RunRecord(
    String command, Study study, @Nullable Settings settings, Map<String, String> options) {

  /** The ids of the study's points, as this command answers them unless it says otherwise. */
  List<String> pointIds() {
    return study.points().stream()
        .map(
            point ->
                settings == null
                    ? PointIds.solved(point.label(), point.model(), command)
                    : PointIds.simulated(point, study.targets(), settings))
        .toList();
  }

  /** The same for the same command on the same points, at any precision and in any release. */
  String id(List<String> pointIds) {
    List<String> texts = new ArrayList<>(List.of(command, study.name()));
    new TreeMap<>(options).forEach((flag, value) -> texts.addAll(List.of(flag, value)));
    texts.addAll(pointIds);
    if (settings == null) {
      study.points().forEach(point -> texts.add(study.targets().of(point.model()).toString()));
    }
    return Fingerprint.of(texts);
  }

  Table table(String id, List<String> commandLine) {
    String simulated =
        settings == null
            ? null
            : study.points().stream().map(settings::methodFor).findFirst().orElse(Methods.AUTO);
    return new Table(
            text("run_id"),
            text("command"),
            text("scenario"),
            text("scenario_text"),
            new Column("overrides", Column.Type.TEXTS),
            new Column("targets", Column.Type.TEXTS),
            integer("points"),
            text("method"),
            integer("seed"),
            real("precision"),
            real("time_limit_seconds"),
            new Column("options", Column.Type.TEXT_MAP),
            new Column("command_line", Column.Type.TEXTS),
            new Column("started", Column.Type.TIME),
            text("product_version"),
            integer("format_version"))
        .add(
            id,
            command,
            study.name(),
            study.text(),
            study.overrides(),
            study.targets().globs(),
            study.points().size(),
            options.containsKey("method") ? options.get("method") : simulated,
            settings == null ? null : settings.seed(),
            settings == null ? null : settings.precision(),
            settings == null ? null : settings.timeLimit().toMillis() / 1e3,
            new TreeMap<>(options),
            commandLine,
            Instant.now(),
            Product.VERSION,
            StoreFormat.VERSION);
  }
}
