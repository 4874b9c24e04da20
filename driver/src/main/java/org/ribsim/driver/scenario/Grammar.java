package org.ribsim.driver.scenario;

import static org.ribsim.driver.scenario.format.Shapes.FRACTION;
import static org.ribsim.driver.scenario.format.Shapes.NAME;
import static org.ribsim.driver.scenario.format.Shapes.NUMBER;
import static org.ribsim.driver.scenario.format.Shapes.RATE;
import static org.ribsim.driver.scenario.format.Shapes.TEXT;
import static org.ribsim.driver.scenario.format.Shapes.optional;
import static org.ribsim.driver.scenario.format.Shapes.required;

import java.util.List;
import org.ribsim.driver.scenario.format.Limits;
import org.ribsim.driver.scenario.format.Shape.Either;
import org.ribsim.driver.scenario.format.Shape.Field;
import org.ribsim.driver.scenario.format.Shape.Flag;
import org.ribsim.driver.scenario.format.Shape.FreeKeys;
import org.ribsim.driver.scenario.format.Shape.KnownKeys;
import org.ribsim.driver.scenario.format.Shape.ListOf;
import org.ribsim.driver.scenario.format.Shape.OneOf;
import org.ribsim.driver.scenario.format.Shape.Whole;
import org.ribsim.kernel.Methods;

/** Every key of a scenario file. Checks, sweep keys and the JSON Schema all follow from it. */
final class Grammar {
  static final int FORMAT = 1;

  private Grammar() {}

  /** The top-level keys of a scenario of the given model. */
  static KnownKeys of(String model) {
    return KnownKeys.of(required("model", new OneOf(List.of(model)), "The kind of system"))
        .plus(ModelFormats.of(model).keys())
        .plus(common());
  }

  private static KnownKeys common() {
    return KnownKeys.of(
        optional("format", new Whole(1, FORMAT), "The version of the scenario format"),
        optional("description", TEXT, "Free text"),
        optional(
            "method",
            new OneOf(Methods.names()),
            "The simulation method, unless --method names one"),
        optional("seed", new Whole(Long.MIN_VALUE, Long.MAX_VALUE), "The random seed"),
        optional(
            "sweep",
            new Either(
                List.of(
                    new FreeKeys(SweptValues.SHAPE),
                    new ListOf(new FreeKeys(TEXT), 1, Limits.POINTS))),
            "Keys with their values, of which every combination is a point; or a list of points"),
        optional("optimize", optimize(), "What the optimize command may change, and at what cost"));
  }

  private static KnownKeys optimize() {
    Field target = required("target", NAME, "A target's name; may have * and ?");
    KnownKeys factor =
        KnownKeys.of(
            required("key", TEXT, "A key, as in a sweep"),
            required("min", NUMBER, "The lowest value"),
            required("max", NUMBER, "The highest value"),
            optional("cost", NUMBER, "The cost of each unit; default 0"),
            optional(
                "cost_per_length",
                NUMBER,
                "Times the link's length, adds to the cost of each unit"),
            optional(
                "each",
                new Flag(),
                "Whether every item that the key matches is a factor of its own"));
    KnownKeys penalty =
        KnownKeys.of(target, required("cost", RATE, "Multiplies the loss or blocking probability"));
    KnownKeys limit =
        KnownKeys.of(target, required("max", FRACTION, "The highest loss or blocking probability"));
    return KnownKeys.of(
        required("factors", new ListOf(factor, 1, Limits.STATIONS), "The values to choose"),
        optional("penalties", new ListOf(penalty, 0, Limits.CALLS), "The cost of loss"),
        optional("limits", new ListOf(limit, 0, Limits.CALLS), "Bounds on loss"),
        optional(
            "survive",
            new OneOf(List.of("none", "each")),
            "With each, the limits hold also while any one link has failed"));
  }
}
