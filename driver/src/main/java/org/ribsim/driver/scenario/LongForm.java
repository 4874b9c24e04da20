package org.ribsim.driver.scenario;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.ribsim.driver.text.Decimals;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.burst.BurstNetwork;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.LossNetwork.Demand;
import org.ribsim.kernel.model.loss.LossNetwork.Route;
import org.ribsim.kernel.model.packetswitch.PacketSwitch;
import org.ribsim.kernel.model.queue.QueueNetwork;
import org.ribsim.kernel.model.stable.StableQueue;

/** Writes a model as a scenario without shorthands, which any YAML reader takes the same way. */
public final class LongForm {
  private static final Pattern PLAIN =
      Pattern.compile("(?i)(?!(y|n|yes|no|on|off|true|false|null)$)[a-z][a-z0-9_.-]*");

  private final StringBuilder yaml = new StringBuilder();

  private LongForm() {}

  /** The YAML text. Resources that are among the links get their {@code ends}. */
  public static String write(Model model, List<Link> links) {
    LongForm form = new LongForm();
    form.line("model: " + model.kind());
    if (model instanceof LossNetwork network) {
      form.resources(network, links);
      form.line("calls:");
      network.calls().forEach(call -> form.call(call, network));
    } else if (model instanceof QueueNetwork network) {
      form.queues(network);
    } else if (model instanceof BurstNetwork network) {
      form.field("nodes", network.nodes());
      form.field("wavelengths", network.wavelengths());
      form.field("arrival_rate", network.arrivalRate());
      form.field("cross_rate", network.crossRate());
      form.field("service_rate", network.serviceRate());
    } else if (model instanceof PacketSwitch packetSwitch) {
      form.field("fibres", packetSwitch.fibres());
      form.field("wavelengths", packetSwitch.wavelengths());
      form.field("converters", packetSwitch.converters());
      form.field("load", packetSwitch.load());
    } else {
      form.stableQueue((StableQueue) model);
    }
    return form.yaml.toString();
  }

  private void resources(LossNetwork network, List<Link> links) {
    Map<String, Link> ends = new HashMap<>();
    links.forEach(link -> ends.put(link.resource(), link));
    line("resources:");
    for (LossNetwork.Resource resource : network.resources()) {
      Link link = ends.get(resource.name());
      line(
          "  - {name: "
              + name(resource.name())
              + ", capacity: "
              + resource.capacity()
              + (resource.reserved() > 0 ? ", reserved: " + resource.reserved() : "")
              + (link == null ? "" : ", ends: [" + name(link.from()) + ", " + name(link.to()) + "]")
              + "}");
    }
  }

  private void call(LossNetwork.Call call, LossNetwork network) {
    line("  - name: " + name(call.name()));
    field("    arrival_rate", call.arrivalRate());
    field("    service_rate", call.serviceRate());
    int units = call.demands().get(0).units();
    if (call.routes().stream()
        .flatMap(route -> route.demands().stream())
        .allMatch(demand -> demand.units() == units)) {
      field("    demand", units);
      line("    route: " + route(call.routes().get(0), network));
      if (call.routes().size() > 1) {
        line("    alternates:");
        call.routes().stream().skip(1).forEach(route -> line("      - " + route(route, network)));
      }
    } else if (call.routes().size() == 1) {
      StringJoiner demands = new StringJoiner(", ", "    demands: {", "}");
      call.demands()
          .forEach(demand -> demands.add(resource(demand, network) + ": " + demand.units()));
      line(demands.toString());
    } else {
      throw new IllegalArgumentException(
          "no scenario has alternates with unequal demands: " + call);
    }
  }

  private static String route(Route route, LossNetwork network) {
    StringJoiner names = new StringJoiner(", ", "[", "]");
    route.demands().forEach(demand -> names.add(resource(demand, network)));
    return names.toString();
  }

  private static String resource(Demand demand, LossNetwork network) {
    return name(network.resources().get(demand.resource()).name());
  }

  private void queues(QueueNetwork network) {
    List<QueueNetwork.Queue> queues = network.queues();
    line("queues:");
    for (QueueNetwork.Queue queue : queues) {
      String next =
          queue.next() == QueueNetwork.EXIT
              ? ""
              : ", next: " + name(queues.get(queue.next()).name());
      line(
          "  - {name: %s, service_rate: %s, capacity: %s%s}"
              .formatted(
                  name(queue.name()),
                  Decimals.format(queue.serviceRate()),
                  queue.capacity(),
                  next));
    }
    line("sources:");
    for (QueueNetwork.Source source : network.sources()) {
      line(
          "  - {name: %s, arrival_rate: %s, queue: %s}"
              .formatted(
                  name(source.name()),
                  Decimals.format(source.arrivalRate()),
                  name(queues.get(source.queue()).name())));
    }
  }

  private void stableQueue(StableQueue queue) {
    line("noise: " + queue.noise().name().toLowerCase(Locale.ROOT).replace('_', '-'));
    field("alpha", queue.alpha());
    field("hurst", queue.hurst());
    field("order", queue.order());
    field("mean", queue.mean());
    field("scale", queue.scale());
    field("service", queue.service());
    field("buffer", queue.buffer());
  }

  private void field(String key, double value) {
    line(key + ": " + Decimals.format(value));
  }

  private void line(String line) {
    yaml.append(line).append('\n');
  }

  /** The text as a YAML string. It is ASCII, so that no terminal's encoding can damage it. */
  static String name(String text) {
    if (PLAIN.matcher(text).matches()) {
      return text;
    }
    StringBuilder quoted = new StringBuilder("\"");
    text.codePoints()
        .forEach(
            c -> {
              if (c < ' ' || c > '~') {
                quoted.append((c > 0xFFFF ? "\\U%08x" : "\\u%04x").formatted(c));
              } else {
                quoted.append(c == '"' || c == '\\' ? "\\" : "").append((char) c);
              }
            });
    return quoted.append('"').toString();
  }
}
