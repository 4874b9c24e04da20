package org.ribsim.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.ribsim.driver.scenario.ScenarioFiles;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.Row;

/** The tests' reference scenarios, with their independently solved values. */
public final class References {
  private static final Path FOLDER = Path.of("driver/src/test/resources/reference");

  private References() {}

  public static Model model(String name) {
    return model(name, List.of());
  }

  /** The settings are as for {@code --set}. */
  public static Model model(String name, List<String> settings) {
    return ScenarioFiles.read(FOLDER.resolve(name + ".yaml")).points(settings).get(0).model();
  }

  public static Map<Row, Double> values(String name) {
    try {
      return Files.readAllLines(FOLDER.resolve(name + ".csv")).stream()
          .skip(1)
          .map(line -> line.split(",", -1))
          .collect(Collectors.toMap(f -> new Row(f[0], f[1]), f -> Double.parseDouble(f[2])));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
