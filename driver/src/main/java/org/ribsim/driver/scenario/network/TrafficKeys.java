package org.ribsim.driver.scenario.network;

import static org.ribsim.driver.scenario.format.Shapes.POSITIVE;
import static org.ribsim.driver.scenario.format.Shapes.RATE;
import static org.ribsim.driver.scenario.format.Shapes.optional;
import static org.ribsim.driver.scenario.format.Shapes.required;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.ribsim.driver.scenario.format.Limits;
import org.ribsim.driver.scenario.format.Shape;
import org.ribsim.driver.scenario.format.Shape.Either;
import org.ribsim.driver.scenario.format.Shape.Field;
import org.ribsim.driver.scenario.format.Shape.KnownKeys;
import org.ribsim.driver.scenario.format.Shape.ListOf;
import org.ribsim.driver.scenario.format.Shape.OneOf;
import org.ribsim.driver.scenario.format.Shapes;
import org.ribsim.driver.scenario.format.YamlLines;
import org.ribsim.driver.text.Decimals;
import org.ribsim.driver.text.Node;
import org.ribsim.driver.text.Node.Mapping;
import org.ribsim.driver.text.Node.Scalar;
import org.ribsim.driver.text.Node.Sequence;
import org.ribsim.driver.text.Place;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.Refusal;
import org.ribsim.kernel.model.Row;
import org.ribsim.kernel.model.policy.BuiltInPolicy;
import org.ribsim.kernel.model.policy.PolicySource;
import org.ribsim.kernel.model.traffic.Holding;
import org.ribsim.kernel.model.traffic.Holding.Law;
import org.ribsim.kernel.model.traffic.Regime;
import org.ribsim.kernel.model.traffic.RowGroup;

/** Reads and writes {@code holding}, {@code regimes} and {@code rows}. */
public final class TrafficKeys {
  public static final Field HOLDING =
      optional(
          "holding",
          KnownKeys.of(
              required(
                  "law",
                  new OneOf(Arrays.stream(Law.values()).map(Shapes::word).toList()),
                  "The law of holding times"),
              optional(
                  "cv",
                  POSITIVE,
                  "The standard deviation over the mean, for lognormal, gamma and hyperexponential"),
              optional(
                  "at",
                  POSITIVE,
                  "For truncated: times of this many means or more are drawn again")),
          "Holding times, with the mean 1/service_rate; default exponential");

  public static final Field REGIMES =
      optional(
          "regimes",
          new ListOf(
              KnownKeys.of(
                  required("factor", RATE, "Multiplies every arrival rate"),
                  required("duration", POSITIVE, "The mean of the exponential time that it lasts")),
              1,
              Limits.REGIMES),
          "A cycle of traffic levels");

  private TrafficKeys() {}

  /** The key {@code rows}, with the model's word for {@link RowGroup#DEMANDS}. */
  public static Field rows(String demands, String byDefault) {
    Shape group = new OneOf(List.of("network", "classes", demands));
    return optional(
        "rows",
        new Either(List.of(group, new ListOf(group, 1, RowGroup.values().length))),
        "What gets result rows; default " + byDefault);
  }

  public static Set<RowGroup> groups(Mapping document, RowGroup byDefault) {
    Node rows = document.find("rows");
    if (rows == null) {
      return Set.of(byDefault);
    }
    Set<RowGroup> groups = EnumSet.noneOf(RowGroup.class);
    for (Node word : words(rows)) {
      groups.add(
          word.text().equals("calls") ? RowGroup.DEMANDS : Shapes.constant(RowGroup.class, word));
    }
    return groups;
  }

  /** Adds {@code network} to the rows, unless an item of the lists is itself named {@code all}. */
  public static Mapping withNetworkRows(Mapping document, String byDefault, String... lists) {
    if (Arrays.stream(lists)
        .flatMap(list -> document.list(list).stream())
        .anyMatch(item -> Shapes.says(item.mapping(), "name", "all"))) {
      return document;
    }
    Node rows =
        document.has("rows") ? document.get("rows") : new Scalar(document.place(), byDefault);
    List<Node> words = new ArrayList<>(words(rows));
    words.add(new Scalar(rows.place(), "network"));
    return document.with("rows", new Sequence(rows.place(), words));
  }

  private static List<Node> words(Node rows) {
    return rows instanceof Sequence list ? list.items() : List.of(rows);
  }

  /** Refuses a name that two groups of rows share. */
  public static void requireDistinctRows(Model model, Mapping document) {
    Set<Row> seen = new HashSet<>();
    for (Row row : model.rows()) {
      if (!seen.add(row)) {
        Place place = document.has("rows") ? document.get("rows").place() : document.place();
        throw place.refuse(
            "two rows would have the target %s; give each a name of its own, and leave 'all' to the network"
                .formatted(Place.quote(row.target())));
      }
    }
  }

  /** The holding times of a call or class: its own, or else the document's. */
  public static Holding holding(Mapping item, Mapping document) {
    Mapping owner = item.has("holding") ? item : document;
    if (!owner.has("holding")) {
      return Holding.EXPONENTIAL;
    }
    Mapping holding = owner.get("holding").mapping();
    Law law = Shapes.constant(Law.class, holding.get("law"));
    String parameter = parameter(law);
    for (String key : List.of("cv", "at")) {
      if (holding.has(key) && !key.equals(parameter)) {
        throw holding
            .get(key)
            .place()
            .refuse("the law %s takes no %s; remove it".formatted(Shapes.word(law), key));
      }
    }
    double value = parameter.isEmpty() ? 0 : holding.get(parameter).number();
    try {
      return new Holding(law, value);
    } catch (Refusal refusal) {
      throw holding.place().refuse(String.valueOf(refusal.getMessage()));
    }
  }

  /** The key of the law's parameter; empty if it has none. */
  private static String parameter(Law law) {
    return switch (law) {
      case EXPONENTIAL, DETERMINISTIC -> "";
      case LOGNORMAL, GAMMA, HYPEREXPONENTIAL -> "cv";
      case TRUNCATED -> "at";
    };
  }

  public static List<Regime> regimes(Mapping document) {
    return document.list("regimes").stream()
        .map(Node::mapping)
        .map(regime -> new Regime(regime.get("factor").number(), regime.get("duration").number()))
        .toList();
  }

  /** The value of {@code holding}. */
  public static String text(Holding holding) {
    String parameter = parameter(holding.law());
    return "{law: "
        + Shapes.word(holding.law())
        + (parameter.isEmpty()
            ? ""
            : ", " + parameter + ": " + Decimals.format(holding.parameter()))
        + "}";
  }

  /** Writes the policy and the regimes, unless they are the defaults. */
  public static void write(PolicySource policy, List<Regime> regimes, YamlLines yaml) {
    if (policy != BuiltInPolicy.FIRST_FIT) {
      // Through this comment, a plug-in's content enters the fingerprint of stored work.
      String content = policy.digest().isEmpty() ? "" : "  # content " + policy.digest();
      yaml.line("policy: " + YamlLines.name(policy.label()) + content);
    }
    if (!regimes.isEmpty()) {
      yaml.line("regimes:");
    }
    for (Regime regime : regimes) {
      yaml.line(
          "  - {factor: %s, duration: %s}"
              .formatted(Decimals.format(regime.factor()), Decimals.format(regime.duration())));
    }
  }

  public static void writeRows(Set<RowGroup> groups, String demands, YamlLines yaml) {
    List<String> words =
        groups.stream()
            .sorted()
            .map(group -> group == RowGroup.DEMANDS ? demands : Shapes.word(group))
            .toList();
    yaml.line("rows: " + YamlLines.names(words));
  }
}
