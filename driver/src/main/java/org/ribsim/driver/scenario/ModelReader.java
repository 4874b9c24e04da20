package org.ribsim.driver.scenario;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.ribsim.driver.text.Node;
import org.ribsim.driver.text.Node.Mapping;
import org.ribsim.driver.text.Place;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.Refusal;
import org.ribsim.kernel.model.burst.BurstNetwork;
import org.ribsim.kernel.model.packetswitch.PacketSwitch;
import org.ribsim.kernel.model.queue.QueueNetwork;
import org.ribsim.kernel.model.stable.StableQueue;
import org.ribsim.kernel.model.stable.StableQueue.Noise;

/** Builds the model of a document whose values have passed the {@link Grammar}. */
final class ModelReader {
  private ModelReader() {}

  static Model read(Mapping document) {
    try {
      return switch (document.get("model").text()) {
        case "loss-network" -> LossReader.read(WavelengthShorthand.expand(document));
        case "burst-network" -> burstNetwork(document);
        case "queue-network" -> queueNetwork(document);
        case "packet-switch" -> packetSwitch(document);
        default -> stableQueue(document);
      };
    } catch (Refusal refusal) {
      // The models' own checks do not know the file.
      String source = document.place().source();
      String message = String.valueOf(refusal.getMessage());
      throw message.startsWith(source + ",") || message.startsWith(source + ":")
          ? refusal
          : new Refusal(source + ": " + message, refusal);
    }
  }

  /** An arrival rate times the document's {@code load_factor}. */
  static double loaded(Node rate, Mapping document) {
    BigDecimal factor =
        document.has("load_factor") ? document.get("load_factor").decimal() : BigDecimal.ONE;
    double loaded = rate.decimal().multiply(factor).doubleValue();
    if (loaded > Limits.RATE) {
      throw rate.place()
          .refuse("this rate, scaled, is " + loaded + ", above the limit of " + Limits.RATE);
    }
    return loaded;
  }

  private static BurstNetwork burstNetwork(Mapping document) {
    int nodes = document.get("nodes").integer();
    return new BurstNetwork(
        nodes,
        document.get("wavelengths").integer(),
        loaded(document.get("arrival_rate"), document),
        nodes > 1 || document.has("cross_rate") ? loaded(document.get("cross_rate"), document) : 0,
        document.get("service_rate").number());
  }

  private static QueueNetwork queueNetwork(Mapping document) {
    List<Node> queueItems = document.get("queues").items();
    List<Node> sourceItems = document.get("sources").items();
    List<Node> targets = new ArrayList<>(queueItems);
    targets.addAll(sourceItems);
    Names.requireDistinct(targets);
    for (Node target : targets) {
      if (target.mapping().get("name").text().equals("all")) {
        throw target
            .place()
            .refuse("'all' names the row of the whole network; choose another name");
      }
    }
    Names names = new Names("queue", queueItems);
    List<QueueNetwork.Queue> queues = new ArrayList<>();
    for (Node item : queueItems) {
      Mapping queue = item.mapping();
      queues.add(
          new QueueNetwork.Queue(
              queue.get("name").text(),
              queue.get("service_rate").number(),
              queue.get("capacity").integer(),
              queue.has("next") ? names.indexOf(queue.get("next")) : QueueNetwork.EXIT));
    }
    refuseCycle(queues, queueItems);
    List<QueueNetwork.Source> sources = new ArrayList<>();
    for (Node item : sourceItems) {
      Mapping source = item.mapping();
      sources.add(
          new QueueNetwork.Source(
              source.get("name").text(),
              loaded(source.get("arrival_rate"), document),
              names.indexOf(source.get("queue"))));
    }
    return new QueueNetwork(queues, sources);
  }

  private static void refuseCycle(List<QueueNetwork.Queue> queues, List<Node> items) {
    int[] walk = new int[queues.size()];
    for (int start = 0; start < walk.length; start++) {
      int at = start;
      while (at != QueueNetwork.EXIT && walk[at] == 0) {
        walk[at] = start + 1;
        at = queues.get(at).next();
      }
      if (at != QueueNetwork.EXIT && walk[at] == start + 1) {
        throw items
            .get(at)
            .mapping()
            .get("next")
            .place()
            .refuse(
                "queue "
                    + Place.quote(queues.get(at).name())
                    + " lies on a cycle; remove a next so that customers leave");
      }
    }
  }

  private static PacketSwitch packetSwitch(Mapping document) {
    return new PacketSwitch(
        document.get("fibres").integer(),
        document.get("wavelengths").integer(),
        document.get("converters").integer(),
        loaded(document.get("load"), document));
  }

  private static StableQueue stableQueue(Mapping document) {
    Noise noise =
        Noise.valueOf(document.get("noise").text().toUpperCase(Locale.ROOT).replace('-', '_'));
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
}
