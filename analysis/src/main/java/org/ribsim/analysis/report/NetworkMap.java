package org.ribsim.analysis.report;

import java.util.List;

/**
 * A network as it is drawn: one span for each pair of nodes that some resource joins.
 *
 * @param coordinates by node: its x and y, or none if the scenario does not place it
 */
public record NetworkMap(
    List<String> nodes, List<Span> spans, List<RouteSpans> routes, List<List<Double>> coordinates) {
  public static final NetworkMap NONE = new NetworkMap(List.of(), List.of(), List.of(), List.of());

  /** The parallel resources between two nodes, which are given by their positions. */
  public record Span(int from, int to, List<String> resources) {}

  /** The positions of the spans on a call's first route. */
  public record RouteSpans(String call, List<Integer> spans) {}
}
