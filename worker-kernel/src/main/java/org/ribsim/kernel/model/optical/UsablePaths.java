package org.ribsim.kernel.model.optical;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ribsim.kernel.model.loss.LossNetwork.Route;
import org.ribsim.kernel.model.optical.OpticalNetwork.NodePair;
import org.ribsim.kernel.model.optical.OpticalNetwork.RequestClass;
import org.ribsim.kernel.model.optical.OpticalNetwork.TransmissionFormat;

/** The paths of an optical network on which a request fits while nothing else is there. */
final class UsablePaths {
  private final OpticalNetwork network;
  private final int[] slots;

  UsablePaths(OpticalNetwork network) {
    this.network = network;
    slots = network.fibreSlots();
  }

  int kinds() {
    return network.demands().size() * network.classes().size();
  }

  NodePair demand(int kind) {
    return network.demands().get(kind / network.classes().size());
  }

  RequestClass requests(int kind) {
    return network.classes().get(kind % network.classes().size());
  }

  /** The kind's usable paths, each as the slots that it takes of its fibres. */
  List<Route> of(int kind) {
    return demand(kind).paths().stream()
        .filter(path -> fits(kind, path))
        .map(
            path ->
                Route.of(
                    width(kind, path), path.hops().stream().mapToInt(network::fibre).toArray()))
        .toList();
  }

  boolean hasAny(int kind) {
    return demand(kind).paths().stream().anyMatch(path -> fits(kind, path));
  }

  private boolean fits(int kind, OpticalNetwork.Path path) {
    int width = width(kind, path);
    return width > 0 && width <= band(path);
  }

  private int width(int kind, OpticalNetwork.Path path) {
    return network.width(requests(kind), network.length(path));
  }

  private int band(OpticalNetwork.Path path) {
    return path.hops().stream().mapToInt(hop -> slots[network.fibre(hop)]).min().orElseThrow();
  }

  /**
   * For each reason why some requests have no usable path: the first of them, and how many more.
   */
  List<String> warnings() {
    Map<Boolean, List<Integer>> byHavingPaths =
        IntStream.range(0, kinds())
            .filter(kind -> !hasAny(kind))
            .boxed()
            .collect(Collectors.partitioningBy(kind -> !demand(kind).paths().isEmpty()));
    List<String> warnings = new ArrayList<>();
    List<Integer> cutOff = byHavingPaths.getOrDefault(false, List.of());
    if (!cutOff.isEmpty()) {
      warnings.add(
          "demand %s has no path%s, so its blocking is 1; unless a failure has cut it off, add a link, or list only the demands that you mean"
              .formatted(
                  demand(cutOff.get(0)).name(), more(cutOff.size() / network.classes().size())));
    }
    byHavingPaths.getOrDefault(true, List.of()).stream()
        .collect(Collectors.partitioningBy(kind -> inReach(kind).isPresent()))
        .values()
        .stream()
        .filter(kinds -> !kinds.isEmpty())
        .forEach(kinds -> warnings.add(explain(kinds.get(0), kinds.size())));
    return warnings;
  }

  private Optional<OpticalNetwork.Path> inReach(int kind) {
    return demand(kind).paths().stream().filter(path -> width(kind, path) > 0).findFirst();
  }

  private String explain(int kind, int count) {
    String cause =
        inReach(kind)
            .map(
                path ->
                    "it needs %s slots, with guard, on a path that has %s; narrow it, or raise slots"
                        .formatted(width(kind, path), band(path)))
            .orElseGet(() -> outOfReach(kind));
    return "class %s never fits demand %s%s, so its blocking there is 1: %s"
        .formatted(requests(kind).name(), demand(kind).name(), more(count), cause);
  }

  private String outOfReach(int kind) {
    return String.format(
        Locale.ROOT,
        "its formats reach %.6g, and the shortest path is %.6g long; add a format with more reach",
        requests(kind).formats().stream().mapToDouble(TransmissionFormat::reach).max().orElse(0),
        demand(kind).paths().stream().mapToDouble(network::length).min().orElseThrow());
  }

  private static String more(int count) {
    return count > 1 ? ", like " + (count - 1) + " more" : "";
  }
}
