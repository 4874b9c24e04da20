package org.ribsim.benchmarks.kernel;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ribsim.analysis.estimation.CpuClock;
import org.ribsim.analysis.estimation.Estimation;
import org.ribsim.analysis.estimation.Goal;
import org.ribsim.driver.scenario.ScenarioFiles;
import org.ribsim.driver.scenario.format.Limits;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.Refusal;
import org.ribsim.kernel.sampling.Deadline;

/**
 * What each model costs before its first sample: at its usual size, at ten times that, and at its
 * stated limit. Parsing and choosing a method must grow no faster than the model, and what follows
 * them must end with the time limit. Arguments name the models to measure.
 */
public final class SetUp {
  private static final Duration LIMIT = Duration.ofSeconds(1);

  private record Ladder(String name, IntFunction<String> scenario, int usual, int limit) {}

  private static final List<Ladder> LADDERS =
      List.of(
          new Ladder("fixed-routes", calls -> mesh(calls, false), 1000, Limits.CALLS),
          // With two routes a call, the limit on a file's values comes first.
          new Ladder("alternates", calls -> mesh(calls, true), 1000, Limits.CALLS / 2),
          new Ladder("optical", SetUp::opticalRing, 14, Limits.NODES),
          // A request between every two nodes: 100 nodes have 9,900 demands.
          new Ladder("optical-mesh", SetUp::opticalMesh, 10, 200),
          new Ladder("queues", SetUp::queueLine, 10, Limits.STATIONS),
          new Ladder("bursts", SetUp::burstLine, 5, Limits.STATIONS),
          new Ladder("switch", SetUp::packetSwitch, 20, Limits.SWITCH_WAVELENGTHS),
          new Ladder("stable", SetUp::stableQueue, 32, Limits.ORDER));

  private SetUp() {}

  public static void main(String[] arguments) throws IOException {
    System.out.printf(Locale.ROOT, "heap limit %d MB%n", Runtime.getRuntime().maxMemory() >> 20);
    for (Ladder ladder : LADDERS) {
      if (arguments.length == 0 || List.of(arguments).contains(ladder.name())) {
        // The first pass only loads and compiles the code.
        measure(ladder, ladder.usual());
        for (int size : new int[] {ladder.usual(), 10 * ladder.usual(), ladder.limit()}) {
          System.out.printf(
              Locale.ROOT, "%-13s%7d  %s%n", ladder.name(), size, measure(ladder, size));
        }
      }
    }
  }

  private static String measure(Ladder ladder, int size) throws IOException {
    Path file = Files.createTempFile("set-up", ".yaml");
    try {
      Files.writeString(file, ladder.scenario().apply(size));
      long start = CpuClock.nanos();
      Model model = ScenarioFiles.read(file).points(List.of()).get(0).model();
      long read = CpuClock.nanos();
      Estimation estimation = new Estimation(Goal.allRows(model, "auto", 0.02, 1));
      long chosen = CpuClock.nanos();
      estimation.advance(Long.MAX_VALUE, Deadline.after(LIMIT));
      int rows = estimation.findings().size();
      long ended = CpuClock.nanos();
      ManagementFactory.getMemoryMXBean().gc();
      return String.format(
          Locale.ROOT,
          "read %.2f s, choose %.2f s, run %.2f s of CPU; %d MB live; %d rows, %.1e events",
          1e-9 * (double) (read - start),
          1e-9 * (double) (chosen - read),
          1e-9 * (double) (ended - chosen),
          ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() >> 20,
          rows,
          (double) estimation.events());
    } catch (Refusal refusal) {
      return "refused: " + refusal.getMessage();
    } catch (OutOfMemoryError tooLarge) {
      return "out of memory";
    } finally {
      Files.delete(file);
    }
  }

  /** Ten calls for each resource, on routes of two that are spread over all of them. */
  private static String mesh(int calls, boolean alternates) {
    int resources = calls / 10;
    IntFunction<String> route =
        c -> "[r%d, r%d]".formatted(c % resources, (c + 1 + c / resources) % resources);
    return "model: loss-network\nservice_rate: 1\nresources:\n"
        + lines(resources, r -> "- {name: r%d, capacity: 45}".formatted(r))
        + "calls:\n"
        + lines(
            calls,
            c ->
                "- {name: c%d, arrival_rate: 1, route: %s%s}"
                    .formatted(
                        c,
                        route.apply(c),
                        alternates
                            ? ", alternates: [" + route.apply(c + resources / 2) + "]"
                            : ""));
  }

  /** Each node sends to the third one on. */
  private static String opticalRing(int nodes) {
    return "model: optical-network\nslots: 80\npaths: 1\nload: %d\nlinks:\n".formatted(12 * nodes)
        + lines(nodes, n -> "- {ends: [n%d, n%d]}".formatted(n, (n + 1) % nodes))
        + "demands:\n"
        + lines(nodes, n -> "- {from: n%d, to: n%d}".formatted(n, (n + 3) % nodes));
  }

  /** A ring with a chord from each node, with five paths a demand and three widths. */
  private static String opticalMesh(int nodes) {
    IntFunction<String> links =
        n ->
            "- {ends: [n%d, n%d], length: %d}\n- {ends: [n%1$d, n%d], length: %d}"
                .formatted(
                    n,
                    (n + 1) % nodes,
                    100 + 37 * n % 200,
                    (n + nodes / 10 + 2) % nodes,
                    300 + 53 * n % 400);
    return "model: optical-network\nslots: 768\npaths: 5\nload: %d\n".formatted(100 * nodes)
        + "classes: [{name: s, slots: 2}, {name: m, slots: 4}, {name: l, slots: 8}]\nlinks:\n"
        + lines(nodes, links);
  }

  private static String queueLine(int queues) {
    return "model: queue-network\nsources: [{name: s, arrival_rate: 0.3, queue: q0}]\nqueues:\n"
        + lines(
            queues,
            q ->
                "- {name: q%d, service_rate: 1, capacity: 20%s}"
                    .formatted(q, q + 1 < queues ? ", next: q" + (q + 1) : ""));
  }

  private static String burstLine(int nodes) {
    return "{model: burst-network, nodes: %d, wavelengths: 32, arrival_rate: 2, cross_rate: 0.001, service_rate: 1}"
        .formatted(nodes);
  }

  private static String packetSwitch(int wavelengths) {
    int fibres = Math.min(Limits.FIBRES, wavelengths);
    return "{model: packet-switch, fibres: %d, wavelengths: %d, converters: %d, load: 0.3}"
        .formatted(fibres, wavelengths, fibres * wavelengths / 10);
  }

  private static String stableQueue(int order) {
    return "{model: stable-queue, noise: balanced-lfsn, alpha: 1.5, hurst: 0.8, order: %d, mean: 1, scale: 0.01, service: 2, buffer: 100}"
        .formatted(order);
  }

  private static String lines(int count, IntFunction<String> line) {
    return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining("\n", "", "\n"));
  }
}
