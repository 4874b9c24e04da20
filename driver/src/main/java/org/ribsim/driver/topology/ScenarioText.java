package org.ribsim.driver.topology;

import org.ribsim.driver.scenario.format.Limits;
import org.ribsim.driver.text.Place;
import org.ribsim.driver.text.TextFiles;
import org.ribsim.driver.text.YamlTree;
import org.ribsim.kernel.model.Refusal;

/** The YAML of an import, which is refused as soon as it outgrows what a scenario may hold. */
final class ScenarioText {
  private final Place file;
  private final StringBuilder yaml = new StringBuilder();
  private long values;

  ScenarioText(Place file) {
    this.file = file;
  }

  static Refusal tooLarge(Place file) {
    return file.refuse(
        "the scenario would pass the limit of %s calls, %s values or %s MB; give --traffic with fewer demands, or ask for fewer classes or alternates"
            .formatted(Limits.CALLS, YamlTree.MAX_VALUES, TextFiles.MAX_BYTES >> 20));
  }

  void line(String line) {
    yaml.append(line).append('\n');
    // Each key and value has one of these marks, or starts its line.
    values += 1 + line.chars().filter(c -> ":,[{".indexOf(c) >= 0).count();
    requireRoom(values);
  }

  /** Refuses a scenario that is known to need this many values. */
  void requireRoom(long needed) {
    if (needed > YamlTree.MAX_VALUES || yaml.length() > TextFiles.MAX_BYTES) {
      throw tooLarge(file);
    }
  }

  @Override
  public String toString() {
    return yaml.toString();
  }
}
