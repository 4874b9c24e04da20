package org.ribsim.driver.scenario.format;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ribsim.driver.plugin.Plugins;
import org.ribsim.driver.scenario.format.Shape.KnownKeys;
import org.ribsim.driver.text.Node.Mapping;
import org.ribsim.kernel.model.Model;

/**
 * How scenarios describe one kind of model. Each implementation has a folder of its own, with the
 * resource {@code starter.yaml} that {@code init} prints.
 */
public interface ModelFormat<M extends Model> {
  /** The value of {@code model:}. */
  String kind();

  Class<M> type();

  /** The model's own top-level keys. Checks, sweep keys and the JSON Schema follow from them. */
  KnownKeys keys();

  /** The document with its shorthands written out, so that keys can name what they make. */
  default Mapping expand(Mapping document) {
    return document;
  }

  /** The keys of which {@link #expand} leaves nothing to read. */
  default Set<String> shorthands() {
    return Set.of();
  }

  /** The lists whose items are set after {@link #expand}; all other keys are set before it. */
  default Set<String> expandedLists() {
    return Set.of();
  }

  /** An expanded document with the target {@code all}, in a model that has it only on request. */
  default Mapping withNetworkRows(Mapping document) {
    return document;
  }

  /** Builds the model of an expanded document whose values have passed the {@link #keys}. */
  M read(Mapping document, Plugins plugins);

  /**
   * Writes keys from which {@link #read} builds an equal model. The text is also the fingerprint of
   * stored work, so a key that is added later must be left out while it has its default.
   *
   * @param links ends for the model's resources, where the model does not hold them itself
   */
  void write(M model, List<Link> links, YamlLines yaml);

  /** The links of an expanded document that can be drawn on a map. */
  default List<Link> links(Mapping document) {
    return List.of();
  }

  /** For the map: each target with the names of the links on its first route. */
  default Map<String, List<String>> firstRoutes(M model) {
    return Map.of();
  }
}
