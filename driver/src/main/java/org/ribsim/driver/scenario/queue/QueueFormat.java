package org.ribsim.driver.scenario.queue;

import static org.ribsim.driver.scenario.format.Shapes.LOAD_FACTOR;
import static org.ribsim.driver.scenario.format.Shapes.NAME;
import static org.ribsim.driver.scenario.format.Shapes.NAMED;
import static org.ribsim.driver.scenario.format.Shapes.POSITIVE;
import static org.ribsim.driver.scenario.format.Shapes.SOME_UNITS;
import static org.ribsim.driver.scenario.format.Shapes.loaded;
import static org.ribsim.driver.scenario.format.Shapes.optional;
import static org.ribsim.driver.scenario.format.Shapes.required;

import java.util.ArrayList;
import java.util.List;
import org.ribsim.driver.plugin.Plugins;
import org.ribsim.driver.scenario.format.Limits;
import org.ribsim.driver.scenario.format.Link;
import org.ribsim.driver.scenario.format.ModelFormat;
import org.ribsim.driver.scenario.format.Names;
import org.ribsim.driver.scenario.format.Shape.KnownKeys;
import org.ribsim.driver.scenario.format.Shape.ListOf;
import org.ribsim.driver.scenario.format.YamlLines;
import org.ribsim.driver.text.Decimals;
import org.ribsim.driver.text.Node;
import org.ribsim.driver.text.Node.Mapping;
import org.ribsim.driver.text.Place;
import org.ribsim.kernel.model.Refusal;
import org.ribsim.kernel.model.queue.QueueNetwork;

/** The keys of a network of finite queues. */
public final class QueueFormat implements ModelFormat<QueueNetwork> {
  @Override
  public String kind() {
    return "queue-network";
  }

  @Override
  public Class<QueueNetwork> type() {
    return QueueNetwork.class;
  }

  @Override
  public KnownKeys keys() {
    KnownKeys queue =
        KnownKeys.of(
            NAMED,
            required("service_rate", POSITIVE, "The rate of each server"),
            required("capacity", SOME_UNITS, "Places, those in service included"),
            optional("servers", SOME_UNITS, "How many serve at once. Default 1"),
            optional("next", NAME, "The queue that served customers join"));
    KnownKeys source =
        KnownKeys.of(
            NAMED,
            required("arrival_rate", POSITIVE, "Customers in a unit of time"),
            required("queue", NAME, "The queue that they join"));
    return KnownKeys.of(
        required("queues", new ListOf(queue, 1, Limits.STATIONS), "Finite FIFO queues"),
        required("sources", new ListOf(source, 1, Limits.STATIONS), "Poisson streams of customers"),
        LOAD_FACTOR);
  }

  @Override
  public QueueNetwork read(Mapping document, Plugins plugins) {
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
      queues.add(queue(item.mapping(), names));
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

  private static QueueNetwork.Queue queue(Mapping item, Names names) {
    String name = item.get("name").text();
    double serviceRate = item.get("service_rate").number();
    int capacity = item.get("capacity").integer();
    int next = item.has("next") ? names.indexOf(item.get("next")) : QueueNetwork.EXIT;
    try {
      return new QueueNetwork.Queue(
          name, serviceRate, capacity, next, (int) item.number("servers", 1));
    } catch (Refusal refusal) {
      throw item.place().refuse(String.valueOf(refusal.getMessage()));
    }
  }

  @Override
  public void write(QueueNetwork network, List<Link> links, YamlLines yaml) {
    List<QueueNetwork.Queue> queues = network.queues();
    yaml.line("queues:");
    for (QueueNetwork.Queue queue : queues) {
      String next =
          queue.next() == QueueNetwork.EXIT
              ? ""
              : ", next: " + YamlLines.name(queues.get(queue.next()).name());
      yaml.line(
          "  - {name: %s, service_rate: %s, capacity: %s%s%s}"
              .formatted(
                  YamlLines.name(queue.name()),
                  Decimals.format(queue.serviceRate()),
                  queue.capacity(),
                  next,
                  queue.servers() == 1 ? "" : ", servers: " + queue.servers()));
    }
    yaml.line("sources:");
    for (QueueNetwork.Source source : network.sources()) {
      yaml.line(
          "  - {name: %s, arrival_rate: %s, queue: %s}"
              .formatted(
                  YamlLines.name(source.name()),
                  Decimals.format(source.arrivalRate()),
                  YamlLines.name(queues.get(source.queue()).name())));
    }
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
}
