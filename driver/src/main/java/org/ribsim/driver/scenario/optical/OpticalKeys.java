package org.ribsim.driver.scenario.optical;

import static org.ribsim.driver.scenario.format.Shapes.LOAD_FACTOR;
import static org.ribsim.driver.scenario.format.Shapes.NAME;
import static org.ribsim.driver.scenario.format.Shapes.NAMED;
import static org.ribsim.driver.scenario.format.Shapes.POSITIVE;
import static org.ribsim.driver.scenario.format.Shapes.RATE;
import static org.ribsim.driver.scenario.format.Shapes.SOME_UNITS;
import static org.ribsim.driver.scenario.format.Shapes.optional;
import static org.ribsim.driver.scenario.format.Shapes.required;

import java.util.List;
import org.ribsim.driver.scenario.format.Limits;
import org.ribsim.driver.scenario.format.Shape;
import org.ribsim.driver.scenario.format.Shape.Field;
import org.ribsim.driver.scenario.format.Shape.KnownKeys;
import org.ribsim.driver.scenario.format.Shape.ListOf;
import org.ribsim.driver.scenario.format.Shape.OneOf;
import org.ribsim.driver.scenario.format.Shape.Whole;
import org.ribsim.driver.scenario.network.FailedLinks;
import org.ribsim.driver.scenario.network.PathKeys;
import org.ribsim.driver.scenario.network.PolicyNames;
import org.ribsim.driver.scenario.network.TrafficKeys;
import org.ribsim.kernel.model.optical.OpticalNetwork;
import org.ribsim.kernel.model.policy.BuiltInPolicy;

/** The keys of an optical network. */
final class OpticalKeys {
  static final PolicyNames POLICIES =
      new PolicyNames(
          List.of(
              BuiltInPolicy.FIRST_FIT,
              BuiltInPolicy.LAST_FIT,
              BuiltInPolicy.BEST_FIT,
              BuiltInPolicy.RANDOM_FIT,
              BuiltInPolicy.MOST_USED,
              BuiltInPolicy.LOWEST_FIT,
              BuiltInPolicy.LEAST_LOADED));

  private static final int MOST_CLASSES = 1000;
  private static final int MOST_FORMATS = 100;
  private static final Shape BAND = new Whole(0, OpticalNetwork.MOST_SLOTS);
  private static final Field SHARE =
      optional("share", RATE, "Its weight in the split of the load; default 1");

  private OpticalKeys() {}

  static KnownKeys all() {
    KnownKeys modulation =
        KnownKeys.of(
            NAMED,
            required("reach", POSITIVE, "The longest path that it serves"),
            required("slot_rate", POSITIVE, "The bit rate that one slot carries"));
    return KnownKeys.of(
            required("links", new ListOf(link(), 1, Limits.RESOURCES), "The topology"),
            optional(
                "slots",
                new Whole(1, OpticalNetwork.MOST_SLOTS),
                "Slots or wavelengths of each fibre"),
            optional(
                "fibres",
                new OneOf(List.of("directed", "shared")),
                "Whether a link has a spectrum for each direction, the default, or one for both"),
            required("load", POSITIVE, "The total offered load in Erlang"),
            optional("service_rate", POSITIVE, "One over the mean holding time; default 1"),
            optional(
                "demands",
                new ListOf(demand(), 1, Limits.CALLS),
                "Pairs of nodes; default every ordered pair"),
            optional(
                "classes",
                new ListOf(requestClass(), 1, MOST_CLASSES),
                "Kinds of request; default one class of one slot"),
            optional(
                "modulations",
                new ListOf(modulation, 1, MOST_FORMATS),
                "Formats for the classes that have only a bit_rate"),
            optional("guard", BAND, "Slots added to every width; default 0"),
            optional(
                "conversion",
                new OneOf(List.of("none", "full")),
                "With full, slots need be neither adjacent nor the same; default none"),
            POLICIES.field(),
            TrafficKeys.HOLDING,
            TrafficKeys.REGIMES,
            FailedLinks.FIELD,
            TrafficKeys.rows("demands", "network"),
            LOAD_FACTOR)
        .plus(PathKeys.FIELDS);
  }

  private static KnownKeys link() {
    return KnownKeys.of(
        required("ends", new ListOf(NAME, 2, 2), "The link's two nodes"),
        PathKeys.LENGTH,
        optional("slots", BAND, "In place of the top-level slots"),
        optional("name", NAME, "The name in keys; default A-B"));
  }

  private static KnownKeys demand() {
    return KnownKeys.of(
        required("from", NAME, "The node where requests start"),
        required("to", NAME, "The node where they end"),
        SHARE,
        optional(
            "routes",
            new ListOf(new ListOf(NAME, 2, Limits.NODES), 0, Limits.PATHS),
            "Lists of nodes, in place of the computed paths"),
        optional("name", NAME, "The name in results and in keys; default FROM-TO"));
  }

  private static KnownKeys requestClass() {
    KnownKeys format =
        KnownKeys.of(
            required("slots", SOME_UNITS, "The width, without guard"),
            optional("reach", POSITIVE, "The longest path that it serves; default any"));
    return KnownKeys.of(
        NAMED,
        SHARE,
        optional("slots", SOME_UNITS, "The width on every path, without guard"),
        optional("bit_rate", POSITIVE, "The bandwidth, and with modulations the width"),
        optional("formats", new ListOf(format, 1, MOST_FORMATS), "Widths by reach"),
        TrafficKeys.HOLDING);
  }
}
