package org.ribsim.driver.scenario;

import java.nio.file.Path;
import java.util.List;
import org.ribsim.driver.plugin.Plugins;
import org.ribsim.driver.scenario.format.Shape;
import org.ribsim.driver.text.Node;
import org.ribsim.driver.text.Node.Mapping;
import org.ribsim.driver.text.Place;
import org.ribsim.driver.text.TextFiles;
import org.ribsim.driver.text.YamlTree;
import org.ribsim.kernel.model.Refusal;

/** Reads scenarios in YAML or JSON. */
public final class ScenarioFiles {
  private ScenarioFiles() {}

  /**
   * Reads a file, and checks its keys and the range of each value. What a sweep or an override
   * could still change, such as a missing field, is checked by {@link Scenario#points}.
   *
   * @throws Refusal naming the file, the line and a remedy
   */
  public static Scenario read(Path file) {
    return parse(file.toString(), TextFiles.read(file));
  }

  /** As {@link #read}. The source name, a path or not, names the scenario and starts messages. */
  public static Scenario parse(String sourceName, String text) {
    String normalized = TextFiles.normalize(text);
    Node root = YamlTree.parse(sourceName, normalized);
    if (!(root instanceof Mapping document)) {
      throw root.place()
          .refuse(
              "a scenario has keys, such as 'model: loss-network'; for a start, run 'ribsim init"
                  + " loss-network', or 'ribsim import' on a topology file");
    }
    if (document.number("format", 1) > Grammar.FORMAT) {
      Node format = document.get("format");
      throw format
          .place()
          .refuse(
              "format %s is newer than format %s, which this ribsim reads; upgrade ribsim"
                  .formatted(format.text(), Grammar.FORMAT));
    }
    Shape.KnownKeys grammar = Grammar.of(model(document));
    grammar.check(document, "a scenario");
    return new Scenario(
        sourceName,
        normalized,
        document,
        grammar,
        Sweep.of(document, grammar),
        List.of(),
        false,
        Plugins.NONE);
  }

  private static String model(Mapping document) {
    if (!document.has("model")) {
      String problem =
          "the key 'model' is missing; add one of " + String.join(", ", ModelFormats.KINDS);
      for (var entry : document.entries().entrySet()) {
        if (entry.getValue() instanceof Node.Scalar value
            && ModelFormats.KINDS.contains(value.text())) {
          throw value
              .place()
              .refuse("unknown key " + Place.quote(entry.getKey()) + "; did you mean 'model'?");
        }
      }
      throw document.place().refuse(problem + ", or use 'ribsim import' if this is a topology");
    }
    new Shape.OneOf(ModelFormats.KINDS).check(document.get("model"), "model");
    return document.get("model").text();
  }
}
