package org.ribsim.driver.plot;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.ribsim.driver.report.ReportFile;
import org.ribsim.kernel.model.Refusal;

/** Draws stored estimates as one figure. */
public final class Plot {
  private Plot() {}

  /**
   * Writes the figure, in the format that the file's ending names.
   *
   * @param location a directory or Hadoop URI that {@code --out} has written
   * @param notes told what the defaults left out, and how many rows are not {@code ok}
   * @throws Refusal if there is nothing to draw, or the file cannot be written
   */
  public static void write(
      String location, PlotChoice choice, PlotLook look, Path file, Consumer<String> notes) {
    FigureFormat format = FigureFormat.of(file);
    Graph graph = GraphSelection.of(StoredObservations.read(location), choice, notes);
    List<Observation> rows = graph.rows();
    if (rows.stream().noneMatch(Placement::hasValue)) {
      throw new Refusal(
          location + ": no chosen row has an estimate above 0; choose others, or run for longer");
    }
    long faults = rows.stream().filter(row -> !row.isOk()).count();
    if (faults > 0) {
      notes.accept("%d of the %d rows are not ok, and are marked.".formatted(faults, rows.size()));
    }
    ReportFile.write(file, format.encode(new Drawing(graph, look, notes)));
  }
}
