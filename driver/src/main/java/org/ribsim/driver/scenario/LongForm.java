package org.ribsim.driver.scenario;

import java.util.List;
import org.ribsim.driver.scenario.format.Link;
import org.ribsim.driver.scenario.format.ModelFormat;
import org.ribsim.driver.scenario.format.YamlLines;
import org.ribsim.kernel.model.Model;

/** Writes a model as a scenario without shorthands, which any YAML reader takes the same way. */
public final class LongForm {
  private LongForm() {}

  /** The YAML text. Resources that are among the links get their {@code ends}. */
  public static String write(Model model, List<Link> links) {
    return write(ModelFormats.of(model.kind()), model, links);
  }

  private static <M extends Model> String write(
      ModelFormat<M> format, Model model, List<Link> links) {
    YamlLines yaml = new YamlLines();
    yaml.line("model: " + model.kind());
    format.write(format.type().cast(model), links, yaml);
    return yaml.text();
  }
}
