package org.ribsim.driver.scenario.stable;

import static org.ribsim.driver.scenario.format.Shapes.FRACTION;
import static org.ribsim.driver.scenario.format.Shapes.POSITIVE;
import static org.ribsim.driver.scenario.format.Shapes.RATE;
import static org.ribsim.driver.scenario.format.Shapes.optional;
import static org.ribsim.driver.scenario.format.Shapes.required;

import java.util.List;
import org.ribsim.driver.plugin.Plugins;
import org.ribsim.driver.scenario.format.Limits;
import org.ribsim.driver.scenario.format.Link;
import org.ribsim.driver.scenario.format.ModelFormat;
import org.ribsim.driver.scenario.format.Shape.KnownKeys;
import org.ribsim.driver.scenario.format.Shape.OneOf;
import org.ribsim.driver.scenario.format.Shape.Real;
import org.ribsim.driver.scenario.format.Shape.Whole;
import org.ribsim.driver.scenario.format.Shapes;
import org.ribsim.driver.scenario.format.YamlLines;
import org.ribsim.driver.text.Node.Mapping;
import org.ribsim.kernel.model.stable.StableQueue;
import org.ribsim.kernel.model.stable.StableQueue.Noise;

/** The keys of a queue that is fed by stable noise. */
public final class StableQueueFormat implements ModelFormat<StableQueue> {
  @Override
  public String kind() {
    return "stable-queue";
  }

  @Override
  public Class<StableQueue> type() {
    return StableQueue.class;
  }

  @Override
  public KnownKeys keys() {
    return KnownKeys.of(
        required(
            "noise",
            new OneOf(List.of("balanced-lfsn", "anti-balanced-lfsn", "log-fsn", "independent")),
            "How a slot's work depends on earlier slots"),
        required("alpha", new Real(1, true, 2), "The index of stability"),
        optional("hurst", FRACTION, "The Hurst parameter of the two lfsn noises"),
        optional("order", new Whole(0, Limits.ORDER), "The order of the autoregression"),
        required("mean", POSITIVE, "Mean work in a slot"),
        required("scale", POSITIVE, "The scale of the noise"),
        required("service", POSITIVE, "Work served in a slot"),
        required("buffer", RATE, "The most work that can wait"));
  }

  @Override
  public StableQueue read(Mapping document, Plugins plugins) {
    Noise noise = Shapes.constant(Noise.class, document.get("noise"));
    double alpha = document.get("alpha").number();
    boolean linear = noise == Noise.BALANCED_LFSN || noise == Noise.ANTI_BALANCED_LFSN;
    return new StableQueue(
        noise,
        alpha,
        linear ? document.get("hurst").number() : document.number("hurst", 1 / alpha),
        noise == Noise.INDEPENDENT
            ? (int) document.number("order", 0)
            : document.get("order").integer(),
        document.get("mean").number(),
        document.get("scale").number(),
        document.get("service").number(),
        document.get("buffer").number());
  }

  @Override
  public void write(StableQueue queue, List<Link> links, YamlLines yaml) {
    yaml.line("noise: " + Shapes.word(queue.noise()));
    yaml.field("alpha", queue.alpha());
    yaml.field("hurst", queue.hurst());
    yaml.field("order", queue.order());
    yaml.field("mean", queue.mean());
    yaml.field("scale", queue.scale());
    yaml.field("service", queue.service());
    yaml.field("buffer", queue.buffer());
  }
}
