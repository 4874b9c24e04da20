package org.ribsim.analysis.optimize.rsis;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ribsim.analysis.optimize.search.Search;
import org.ribsim.kernel.method.trace.Trace;
import org.ribsim.kernel.model.queue.QueueNetwork;

/** The latest traces. After a resume it knows only their requests, and repeats those on demand. */
final class TracePool {
  /** Bounds the memory, at a few megabytes for a trace. */
  private static final int LARGEST = 48;

  record PooledTrace(Search.JobRequest request, QueueNetwork network, double tolerance) {}

  private final Search search;
  private final Deque<PooledTrace> entries = new ArrayDeque<>();
  private final Map<String, Trace> traces = new HashMap<>();

  TracePool(Search search) {
    this.search = search;
  }

  void add(PooledTrace entry, @Nullable Trace trace) {
    entries.addLast(entry);
    if (trace != null) {
      traces.put(entry.request().name(), trace);
    }
    keep(LARGEST);
  }

  /** Drops all but so many of the latest. */
  void keep(int count) {
    while (entries.size() > count) {
      traces.remove(entries.removeFirst().request().name());
    }
  }

  /** The trace with the same capacities and the nearest rates, among those that are long enough. */
  Optional<PooledTrace> nearest(QueueNetwork network, double tolerance) {
    List<List<Integer>> structure = Trace.structure(network);
    return entries.stream()
        .filter(entry -> entry.tolerance() <= tolerance)
        .filter(entry -> Trace.structure(entry.network()).equals(structure))
        .min(Comparator.comparingDouble(entry -> Trace.distance(entry.network(), network)));
  }

  Trace trace(PooledTrace entry) {
    String name = entry.request().name();
    if (!traces.containsKey(name)) {
      search
          .repeat(
              entries.stream()
                  .map(PooledTrace::request)
                  .filter(r -> !traces.containsKey(r.name()))
                  .toList())
          .forEach((key, found) -> traces.put(key, Objects.requireNonNull(found.trace())));
    }
    return Objects.requireNonNull(traces.get(name));
  }
}
