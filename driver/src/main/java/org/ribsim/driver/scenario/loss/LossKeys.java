package org.ribsim.driver.scenario.loss;

import static org.ribsim.driver.scenario.format.Shapes.LOAD_FACTOR;
import static org.ribsim.driver.scenario.format.Shapes.NAME;
import static org.ribsim.driver.scenario.format.Shapes.NAMED;
import static org.ribsim.driver.scenario.format.Shapes.NUMBER;
import static org.ribsim.driver.scenario.format.Shapes.POSITIVE;
import static org.ribsim.driver.scenario.format.Shapes.RATE;
import static org.ribsim.driver.scenario.format.Shapes.SOME_UNITS;
import static org.ribsim.driver.scenario.format.Shapes.UNITS;
import static org.ribsim.driver.scenario.format.Shapes.optional;
import static org.ribsim.driver.scenario.format.Shapes.required;

import java.util.List;
import org.ribsim.driver.scenario.format.Limits;
import org.ribsim.driver.scenario.format.Shape;
import org.ribsim.driver.scenario.format.Shape.Either;
import org.ribsim.driver.scenario.format.Shape.Field;
import org.ribsim.driver.scenario.format.Shape.FreeKeys;
import org.ribsim.driver.scenario.format.Shape.KnownKeys;
import org.ribsim.driver.scenario.format.Shape.ListOf;
import org.ribsim.driver.scenario.format.Shape.OneOf;
import org.ribsim.driver.scenario.format.Shape.Whole;
import org.ribsim.driver.scenario.network.FailedLinks;
import org.ribsim.driver.scenario.network.PathKeys;
import org.ribsim.driver.scenario.network.PolicyNames;
import org.ribsim.driver.scenario.network.TrafficKeys;
import org.ribsim.kernel.model.policy.BuiltInPolicy;

/** The keys of a loss network. */
final class LossKeys {
  static final PolicyNames POLICIES =
      new PolicyNames(List.of(BuiltInPolicy.FIRST_FIT, BuiltInPolicy.LEAST_LOADED_ALTERNATE));

  private static final Shape ROUTE = new ListOf(NAME, 1, Limits.RESOURCES);
  private static final Field DEMAND =
      optional("demand", SOME_UNITS, "Units held on each resource of the route; default 1");
  private static final Field SERVICE_RATE =
      optional("service_rate", POSITIVE, "One over the mean holding time");
  private static final Field ALTERNATES =
      optional(
          "alternates", new ListOf(ROUTE, 0, Limits.RESOURCES), "Further routes, tried in order");
  private static final Field RESERVED =
      optional("reserved", UNITS, "Units that an alternate route must leave free");

  private LossKeys() {}

  static KnownKeys all() {
    return longForm()
        .plus(shorthands())
        .plus(PathKeys.FIELDS)
        .plus(
            KnownKeys.of(
                POLICIES.field(),
                TrafficKeys.HOLDING,
                TrafficKeys.REGIMES,
                FailedLinks.FIELD,
                TrafficKeys.rows("calls", "calls")));
  }

  private static KnownKeys longForm() {
    KnownKeys resource =
        KnownKeys.of(
            NAMED,
            optional("capacity", UNITS, "Units; with wavelengths, the units of each, default 1"),
            RESERVED,
            optional("ends", new ListOf(NAME, 2, 2), "The link's two nodes, for paths and charts"),
            PathKeys.LENGTH,
            PathKeys.DIRECTION);
    KnownKeys call =
        KnownKeys.of(
            NAMED,
            required("arrival_rate", RATE, "Calls in a unit of time"),
            SERVICE_RATE,
            TrafficKeys.HOLDING,
            optional("route", ROUTE, "The resources that a call holds"),
            optional(
                "from", NAME, "With to, in place of route: the node where computed paths start"),
            optional("to", NAME, "The node where computed paths end"),
            DEMAND,
            ALTERNATES,
            optional("sources", SOME_UNITS, "Sources that each call at arrival_rate while idle"),
            optional("class", NAME, "The class whose row counts this call"),
            optional(
                "demands", new FreeKeys(SOME_UNITS), "Units on each resource, in place of route"));
    return KnownKeys.of(
        optional("resources", new ListOf(resource, 1, Limits.RESOURCES), "Links or other pools"),
        optional("calls", new ListOf(call, 1, Limits.CALLS), "Poisson streams of calls"),
        LOAD_FACTOR);
  }

  private static KnownKeys shorthands() {
    KnownKeys progression =
        KnownKeys.of(
            required("from", RATE, "The rate of the first call"),
            required("step", NUMBER, "Added for each further call"));
    Shape byLength = new ListOf(new Either(List.of(RATE, progression)), 1, Limits.TANDEM_LINKS);
    KnownKeys tandem =
        KnownKeys.of(
            required(
                "links", new Whole(1, Limits.TANDEM_LINKS), "The number of links, l1, l2, ..."),
            optional("capacity", UNITS, "Units of each link"),
            optional(
                "arrival_rate",
                new Either(List.of(RATE, byLength)),
                "The rate on every route, or on routes of 1, 2, ... links"));
    KnownKeys trafficClass =
        KnownKeys.of(
            NAMED,
            DEMAND,
            SERVICE_RATE,
            TrafficKeys.HOLDING,
            optional("share", RATE, "Multiplies a route's arrival rate; default 1"));
    KnownKeys route =
        KnownKeys.of(
            NAMED,
            required("route", ROUTE, "The resources that a call holds"),
            required(
                "arrival_rate",
                new Either(List.of(RATE, new ListOf(RATE, 1, Limits.CALLS))),
                "One rate, or one for each class"),
            ALTERNATES);
    return KnownKeys.of(
        optional("service_rate", POSITIVE, "For calls and classes that state none"),
        optional("tandem", tandem, "Links in a line, with a route between every two nodes"),
        optional(
            "classes",
            new ListOf(trafficClass, 1, Limits.CALLS),
            "Kinds of call, offered to every route"),
        optional("routes", new ListOf(route, 1, Limits.CALLS), "Routes that carry every class"),
        optional("wavelengths", SOME_UNITS, "Wavelengths on each resource"),
        optional(
            "conversion",
            new OneOf(List.of("none", "full")),
            "Whether a call may change wavelength"));
  }
}
