package org.ribsim.driver.scenario;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;
import org.ribsim.driver.plugin.Plugins;
import org.ribsim.driver.scenario.format.Link;
import org.ribsim.driver.scenario.format.ModelFormat;
import org.ribsim.driver.scenario.format.Shape;
import org.ribsim.driver.scenario.format.YamlLines;
import org.ribsim.driver.scenario.network.FailedLinks;
import org.ribsim.driver.text.Decimals;
import org.ribsim.driver.text.Node;
import org.ribsim.driver.text.Node.Mapping;
import org.ribsim.driver.text.Place;
import org.ribsim.driver.text.TextFiles;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.Refusal;

/** A scenario file: a model, with perhaps a sweep and an optimisation problem. Immutable. */
public final class Scenario {
  private final String source;
  private final String text;
  private final Mapping document;
  private final Shape.KnownKeys grammar;
  private final Sweep sweep;
  private final List<Setting> overrides;
  private final boolean wantsNetwork;
  private final Plugins plugins;

  Scenario(
      String source,
      String text,
      Mapping document,
      Shape.KnownKeys grammar,
      Sweep sweep,
      List<Setting> overrides,
      boolean wantsNetwork,
      Plugins plugins) {
    this.source = source;
    this.text = text;
    this.document = document;
    this.grammar = grammar;
    this.sweep = sweep;
    this.overrides = overrides;
    this.wantsNetwork = wantsNetwork;
    this.plugins = plugins;
  }

  /** The file's name without its ending. */
  public String name() {
    return TextFiles.stem(source);
  }

  /** The file's text, without overrides. */
  public String text() {
    return text;
  }

  /** The {@code description}, or an empty string. */
  public String description() {
    return document.has("description") ? document.get("description").text() : "";
  }

  /** The scenario after the {@code KEY=VALUE} strings of {@code --set}. */
  public Scenario with(List<String> overrides) {
    List<Setting> all = new ArrayList<>(this.overrides);
    Sweep pinned = sweep;
    for (String override : overrides) {
      Setting setting = Setting.parse(override, source, grammar);
      all.add(setting);
      pinned = pinned.pin(setting);
    }
    return new Scenario(source, text, document, grammar, pinned, all, wantsNetwork, plugins);
  }

  /** The scenario after the {@code KEY=A,B,C} strings of {@code --sweep}. */
  public Scenario sweeping(List<String> flags) {
    Sweep wider = sweep;
    for (String flag : flags) {
      wider = wider.with(flag, source, grammar);
    }
    for (Setting override : overrides) {
      wider = wider.pin(override);
    }
    return new Scenario(source, text, document, grammar, wider, overrides, wantsNetwork, plugins);
  }

  /** The scenario with the rows that these targets ask for: {@code all} asks for the network's. */
  public Scenario asking(List<String> targets) {
    return new Scenario(
        source,
        text,
        document,
        grammar,
        sweep,
        overrides,
        wantsNetwork || targets.contains("all"),
        plugins);
  }

  /** The scenario whose {@code policy} may name one of these. */
  public Scenario using(Plugins given) {
    return new Scenario(source, text, document, grammar, sweep, overrides, wantsNetwork, given);
  }

  /** The targets, as written, of the penalties and limits in the {@code optimize} section. */
  public List<String> optimizedTargets() {
    return document.find("optimize") instanceof Mapping section
        ? Stream.concat(section.list("penalties").stream(), section.list("limits").stream())
            .map(item -> item.mapping().get("target").text())
            .toList()
        : List.of();
  }

  /**
   * The points of the sweep, or the only point, after the given overrides.
   *
   * @throws Refusal for a fault that does not depend on a swept value
   */
  public Points points(List<String> overrides) {
    Scenario changed = with(overrides);
    Points points = new Points(changed, changed.sweep.withEachFailure(changed::resolve));
    points.refuseSharedFault();
    return points;
  }

  /** The resources that have {@code ends}, at the first point of the sweep. */
  public List<Link> links() {
    return links(firstPoint());
  }

  private Mapping firstPoint() {
    return resolve(sweep.withEachFailure(this::resolve).settings(0));
  }

  private static List<Link> links(Mapping resolved) {
    return ModelFormats.of(resolved).links(resolved);
  }

  /** The {@code x} and {@code y} of each node that {@code nodes} places on the map. */
  public Map<String, List<Double>> nodePlaces() {
    Map<String, List<Double>> places = new HashMap<>();
    if (document.find("nodes") instanceof Node.Sequence nodes) {
      for (Node item : nodes.items()) {
        Mapping node = item.mapping();
        places.put(
            node.get("name").text(), List.of(node.get("x").number(), node.get("y").number()));
      }
    }
    return places;
  }

  /** Each target with the {@link #links} of its first route, at the first point of the sweep. */
  public Map<String, List<String>> firstRoutes() {
    // Routes do not depend on the policy, whose plug-in a report does not have.
    Node unset = new Node.Scalar(document.place(), "", true);
    Mapping resolved = firstPoint().with("policy", unset);
    return firstRoutes(ModelFormats.of(document), read(resolved));
  }

  private static <M extends Model> Map<String, List<String>> firstRoutes(
      ModelFormat<M> format, Model model) {
    return format.firstRoutes(format.type().cast(model));
  }

  /** The {@code optimize} section, with its keys and targets checked against the model. */
  public Optional<Optimization> optimization() {
    return Optional.ofNullable(document.find("optimize"))
        .map(section -> Optimization.read(section.mapping(), this));
  }

  /** The model with the keys set to the values. The sweep plays no part. */
  public Model model(Map<String, Double> values) {
    return read(resolve(settings(values)));
  }

  /** Whether the model has this top-level key. */
  public boolean accepts(String key) {
    return grammar.find(key) != null;
  }

  /** The number that the scenario states for a key's first match; empty if it states none. */
  public OptionalDouble value(String key) {
    Node value = key(key, new Place(source, 0)).matches(resolve(List.of())).get(0);
    return value == null ? OptionalDouble.empty() : OptionalDouble.of(value.number());
  }

  /** {@link #model} as a scenario in YAML, with no shorthand, sweep or {@code optimize} section. */
  public String longForm(Map<String, Double> values) {
    Mapping resolved = resolve(settings(values));
    StringBuilder yaml = new StringBuilder();
    for (String key : List.of("description", "method")) {
      if (resolved.has(key)) {
        yaml.append(key).append(": ").append(YamlLines.name(resolved.get(key).text())).append('\n');
      }
    }
    return yaml + LongForm.write(read(resolved), links(resolved));
  }

  /** {@link #model} while one more link has failed. */
  public Model modelWithout(String link, Map<String, Double> values) {
    return read(FailedLinks.plus(resolve(settings(values)), link));
  }

  /** Like {@link #longForm}, but calls keep their ends, so that a failure still reroutes them. */
  public String reroutableForm(Map<String, Double> values) {
    Set<String> leftOut = new HashSet<>(ModelFormats.of(document).shorthands());
    leftOut.addAll(List.of("sweep", "optimize"));
    return DocumentText.of(resolve(settings(values)), leftOut);
  }

  List<Setting> settings(Map<String, Double> values) {
    Place place = new Place(source, 0);
    List<Setting> settings = new ArrayList<>();
    values.forEach(
        (key, value) -> {
          String number = Double.isFinite(value) ? Decimals.format(value) : value.toString();
          settings.add(new Setting(key(key, place), new Node.Scalar(place, number)));
        });
    return settings;
  }

  /** The model of a document from {@link #resolve}. */
  Model read(Mapping resolved) {
    return ModelFormats.read(resolved, plugins);
  }

  Key key(String key, Place place) {
    return Key.parse(key, place, grammar);
  }

  /**
   * The document with overrides and settings applied, and shorthands expanded. Keys with wildcards
   * go first, so that a key for one name makes an exception to them.
   */
  Mapping resolve(List<Setting> settings) {
    List<Setting> all = new ArrayList<>(overrides);
    all.addAll(settings);
    all.sort(Comparator.comparing(setting -> !setting.key().isWild()));
    ModelFormat<?> format = ModelFormats.of(document);
    Mapping resolved = apply(format.expand(apply(document, all, false)), all, true);
    return wantsNetwork ? format.withNetworkRows(resolved) : resolved;
  }

  private static Mapping apply(Mapping document, List<Setting> settings, boolean expanded) {
    Set<String> expandedLists = ModelFormats.of(document).expandedLists();
    Mapping edited = document;
    for (Setting setting : settings) {
      if (expandedLists.contains(setting.key().section()) == expanded) {
        edited = setting.key().set(edited, setting.value());
      }
    }
    return edited;
  }
}
