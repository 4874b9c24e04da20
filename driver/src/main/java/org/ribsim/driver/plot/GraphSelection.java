package org.ribsim.driver.plot;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;
import static org.ribsim.driver.plot.Observation.MEASURE;
import static org.ribsim.driver.plot.Observation.METHOD;
import static org.ribsim.driver.plot.Observation.SCENARIO;
import static org.ribsim.driver.plot.Observation.TARGET;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.ribsim.driver.plot.StoredObservations.Batch;
import org.ribsim.driver.text.Decimals;
import org.ribsim.driver.text.Glob;
import org.ribsim.kernel.model.Refusal;

/** Narrows stored rows down to one graph. It says what a default has left out. */
final class GraphSelection {
  static final int MOST_CURVES = 16;
  private static final int USUAL_CURVES = 8;
  private static final int LISTED = 12;
  private static final String LOAD_FACTOR = "load_factor";
  private static final Set<String> UNSWEPT = Set.of(SCENARIO, TARGET, MEASURE, METHOD);

  private final PlotChoice choice;
  private final Consumer<String> notes;
  private List<Observation> rows = List.of();

  private GraphSelection(PlotChoice choice, Consumer<String> notes) {
    this.choice = choice;
    this.notes = notes;
  }

  /**
   * The graph of some runs, which come oldest first.
   *
   * @throws Refusal if the choice names what is not there, or leaves too much for one figure
   */
  static Graph of(List<Batch> batches, PlotChoice choice, Consumer<String> notes) {
    return new GraphSelection(choice, notes).select(batches);
  }

  private Graph select(List<Batch> batches) {
    rows = batches.stream().flatMap(batch -> batch.rows().stream()).toList();
    if (choice.scenarios().isEmpty() && values(SCENARIO).size() > 1) {
      throw new Refusal(
          "there are several scenarios; choose with --scenario from " + listed(values(SCENARIO)));
    }
    keep(SCENARIO, choice.scenarios(), "--scenario");
    keep(MEASURE, choice.measures(), "--measure");
    if (choice.measures().isEmpty() && !isAsked(MEASURE)) {
      List<String> measures = values(MEASURE);
      String usual =
          Stream.of("blocking", "loss")
              .filter(measures::contains)
              .findFirst()
              .orElse(measures.get(0));
      keepByDefault(MEASURE, List.of(usual), "--measure");
    }
    keepLatestFiles(batches);
    keep(METHOD, choice.methods(), "--method");
    keep(TARGET, choice.targets(), "--target");
    choice.at().forEach(this::keepAt);
    if (choice.targets().isEmpty() && !isAsked(TARGET) && values(TARGET).contains("all")) {
      keepByDefault(TARGET, List.of("all"), "--target");
    }
    String x = horizontalKey();
    if (values(x).contains(Observation.UNSET) && isNumeric(x)) {
      notes.accept("Runs that neither sweep nor set " + x + " are left out.");
      retain(x, except(values(x), Observation.UNSET));
    }
    List<String> series = seriesKeys(x);
    return graph(x, series);
  }

  private boolean isAsked(String key) {
    return key.equals(choice.x()) || choice.series().contains(key);
  }

  /** An edited file is another model, whose rows must not join the same curve. */
  private void keepLatestFiles(List<Batch> batches) {
    Set<String> scenarios = Set.copyOf(values(SCENARIO));
    Set<String> measures = Set.copyOf(values(MEASURE));
    List<Batch> wanted =
        batches.stream()
            .filter(batch -> scenarios.contains(batch.scenario()))
            .filter(b -> b.rows().stream().anyMatch(row -> measures.contains(row.get(MEASURE))))
            .toList();
    Map<String, String> latest = new HashMap<>();
    wanted.forEach(batch -> latest.put(batch.scenario(), batch.text()));
    List<Batch> current =
        wanted.stream().filter(batch -> batch.text().equals(latest.get(batch.scenario()))).toList();
    if (current.size() < wanted.size()) {
      notes.accept("Runs of an earlier text of the scenario are left out.");
    }
    rows =
        current.stream()
            .flatMap(batch -> batch.rows().stream())
            .filter(row -> measures.contains(row.get(MEASURE)))
            .toList();
  }

  private void keep(String key, List<String> patterns, String flag) {
    List<String> values = values(key);
    List<String> kept = new ArrayList<>();
    for (String pattern : patterns) {
      List<String> matches = values.stream().filter(value -> matches(pattern, value)).toList();
      if (matches.isEmpty()) {
        throw new Refusal(
            "%s: no row has the %s '%s'; choose from %s"
                .formatted(flag, key, pattern, listed(values)));
      }
      kept.addAll(matches);
    }
    if (!patterns.isEmpty()) {
      retain(key, kept);
    }
  }

  private static boolean matches(String pattern, String value) {
    return (Decimals.isNumber(pattern) && Decimals.isNumber(value))
        ? Double.parseDouble(pattern) == Double.parseDouble(value)
        : new Glob(pattern).matches(value);
  }

  private void keepAt(String item) {
    String[] parts = item.split("=", 2);
    if (parts.length < 2) {
      throw new Refusal("--at " + item + ": write KEY=VALUE, as in --at policy=first-fit");
    }
    requireKey(parts[0], "--at");
    boolean whole = values(parts[0]).contains(parts[1]);
    keep(parts[0], whole ? List.of(parts[1]) : List.of(parts[1].split(",", -1)), "--at");
  }

  private void keepByDefault(String key, List<String> kept, String flag) {
    List<String> others = values(key).stream().filter(value -> !kept.contains(value)).toList();
    if (!others.isEmpty()) {
      notes.accept(
          "Showing %s %s; %s can choose %s.".formatted(key, listed(kept), flag, listed(others)));
      retain(key, kept);
    }
  }

  private void retain(String key, List<String> values) {
    Set<String> kept = Set.copyOf(values);
    rows = rows.stream().filter(row -> kept.contains(row.get(key))).toList();
  }

  private void requireKey(String key, String flag) {
    if (!keys().contains(key)) {
      throw new Refusal(
          "%s: the rows have no key '%s'; choose from %s".formatted(flag, key, listed(keys())));
    }
  }

  /** A load if one is swept; else a key of numbers, a key of names, the seed, or the targets. */
  private String horizontalKey() {
    if (choice.x() != null) {
      requireKey(choice.x(), "--x");
      return choice.x();
    }
    return varying().stream()
        .filter(key -> !UNSWEPT.contains(key) && !choice.series().contains(key))
        .min(
            Comparator.<String, Boolean>comparing(key -> key.equals("seed"))
                .thenComparing(key -> !isNumeric(key))
                .thenComparing(key -> !key.startsWith("load"))
                .thenComparing(key -> -values(key).size()))
        .orElse(choice.series().contains(TARGET) ? METHOD : TARGET);
  }

  private boolean isNumeric(String key) {
    return except(values(key), Observation.UNSET).stream().allMatch(Decimals::isNumber);
  }

  /** The keys that tell curves apart. Those that {@code --series} leaves out get one value. */
  private List<String> seriesKeys(String x) {
    for (String key : choice.series()) {
      requireKey(key, "--series");
      if (key.equals(x)) {
        throw new Refusal("--series " + key + " is along the axis; give --x another key");
      }
    }
    for (String key : varying()) {
      if (!choice.series().isEmpty() && !key.equals(x) && !choice.series().contains(key)) {
        List<String> ranked = key.equals(TARGET) ? worstTargets() : values(key);
        keepByDefault(
            key, ranked.stream().limit(1).toList(), UNSWEPT.contains(key) ? "--" + key : "--at");
      }
    }
    if (choice.targets().isEmpty() && !x.equals(TARGET)) {
      List<String> others = except(varying(), x, TARGET);
      long room =
          Math.max(1, USUAL_CURVES / rows.stream().map(r -> of(r, others)).distinct().count());
      List<String> worst = worstTargets();
      if (worst.size() > room) {
        notes.accept(
            "Showing %d of %d targets, spread from the worst down; --target can choose others."
                .formatted(room, worst.size()));
        double stride = (worst.size() - 1.0) / Math.max(1, room - 1);
        retain(
            TARGET,
            LongStream.range(0, room)
                .mapToObj(i -> worst.get((int) Math.round(i * stride)))
                .toList());
      }
    }
    return except(varying(), x);
  }

  private List<String> worstTargets() {
    Map<String, Double> peaks = new LinkedHashMap<>();
    rows.forEach(row -> peaks.merge(row.get(TARGET), row.size(), Math::max));
    return peaks.entrySet().stream()
        .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
        .map(Map.Entry::getKey)
        .toList();
  }

  private Graph graph(String x, List<String> series) {
    Map<List<String>, List<Observation>> groups =
        rows.stream().collect(groupingBy(row -> of(row, series), LinkedHashMap::new, toList()));
    if (groups.size() > MOST_CURVES) {
      throw new Refusal(
          "%s would give %d curves, and a figure takes %d; narrow them with --at, --target or --series"
              .formatted(String.join(" and ", series), groups.size(), MOST_CURVES));
    }
    List<String> measures = values(MEASURE);
    boolean headroom = measures.contains(LOAD_FACTOR);
    if (headroom && measures.size() > 1) {
      throw new Refusal("load_factor is no probability; plot it alone, with --measure load_factor");
    }
    List<String> familyKeys = series.size() > 1 ? except(series, METHOD) : series;
    List<List<String>> families = rows.stream().map(row -> of(row, familyKeys)).distinct().toList();
    List<Graph.Curve> curves = new ArrayList<>();
    for (List<Observation> group : groups.values()) {
      Observation first = group.get(0);
      curves.add(
          new Graph.Curve(
              series.stream().map(key -> named(key, first.get(key))).collect(joining(", ")),
              families.indexOf(of(first, familyKeys)),
              latest(group, x)));
    }
    if (curves.stream().mapToInt(curve -> curve.rows().size()).sum() < rows.size()) {
      notes.accept("Where several runs have the same row, as with other seeds, the last is shown.");
    }
    curves.sort(Comparator.comparingInt(Graph.Curve::family));
    return new Graph(x, values(x), verticalLabel(measures), !headroom, curves);
  }

  private static List<Observation> latest(List<Observation> group, String x) {
    Map<String, Observation> byPlace = new LinkedHashMap<>();
    group.forEach(row -> byPlace.put(row.get(x), row));
    return List.copyOf(byPlace.values());
  }

  /** A name speaks for itself, but a number needs its key. */
  private static String named(String key, String value) {
    boolean bare =
        Decimals.isNumber(value) || value.equals(Observation.UNSET) || key.equals("failed");
    return bare ? key + " = " + value : value;
  }

  private String verticalLabel(List<String> measures) {
    if (measures.size() > 1) {
      return "Probability";
    }
    String measure = measures.get(0);
    if (measure.equals(LOAD_FACTOR)) {
      List<String> goals = values("blocking");
      return goals.size() > 1 ? "Load factor" : "Load factor at a blocking of " + goals.get(0);
    }
    List<String> targets = values(TARGET);
    String of = targets.size() > 1 || targets.contains("all") ? "" : " of " + targets.get(0);
    String words =
        measure.equals("full") ? "share of time full" : measure.replace('-', ' ') + " probability";
    return words.substring(0, 1).toUpperCase(Locale.ROOT) + words.substring(1) + of;
  }

  private List<String> keys() {
    return rows.stream().flatMap(row -> row.keys().keySet().stream()).distinct().toList();
  }

  private List<String> varying() {
    return keys().stream().filter(key -> values(key).size() > 1).toList();
  }

  private List<String> values(String key) {
    return rows.stream().map(row -> row.get(key)).distinct().toList();
  }

  private static List<String> of(Observation row, List<String> keys) {
    return keys.stream().map(row::get).toList();
  }

  private static List<String> except(List<String> keys, String... unwanted) {
    return keys.stream().filter(key -> !List.of(unwanted).contains(key)).toList();
  }

  private static String listed(List<String> values) {
    String first = values.stream().limit(LISTED).collect(joining(", "));
    return values.size() > LISTED ? first + " and " + (values.size() - LISTED) + " more" : first;
  }
}
