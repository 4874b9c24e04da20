package org.ribsim.kernel.method.surge;

import java.io.Serializable;
import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ribsim.kernel.method.surge.learning.LearnedMixture;
import org.ribsim.kernel.method.surge.learning.MixtureLearner;
import org.ribsim.kernel.method.surge.learning.RowClusters;
import org.ribsim.kernel.method.surge.learning.SurgeNetwork;
import org.ribsim.kernel.method.surge.learning.WayProfile;
import org.ribsim.kernel.model.traffic.BlockingRow;
import org.ribsim.kernel.model.traffic.CallNetwork;
import org.ribsim.kernel.model.traffic.WarmStates;
import org.ribsim.kernel.random.StreamKey;
import org.ribsim.kernel.sampling.Deadline;
import org.ribsim.kernel.sampling.Parallel;
import org.ribsim.kernel.sampling.Planning;

/** Decides which rows share ribs, and learns their mixtures, on the executors. */
final class SurgePlanner {
  /** Tasks take several rows or clusters each, where there would be more than this many. */
  private static final int MOST_TASKS = 256;

  /** Searches that follow one another share much of their work, so a task has at least these. */
  private static final int SEARCHES_PER_TASK = 128;

  private record Learnt(double[] numbers, long events) implements Serializable {}

  private record Profiles(List<WayProfile> ofEvents) implements Serializable {}

  private final CallNetwork network;
  private final Planning planning;

  /** By the first row of each event: its rows, which differ only in their weights. */
  private final Map<Integer, int[]> sameEvent = new LinkedHashMap<>();

  SurgePlanner(CallNetwork network, int[] rows, Planning planning) {
    this.network = network;
    this.planning = planning;
    Map<List<Object>, IntStream.Builder> events = new LinkedHashMap<>();
    for (int row : rows) {
      BlockingRow event = network.rows().get(row);
      events
          .computeIfAbsent(
              List.of(IntBuffer.wrap(event.kinds()), event.fullPaths()), any -> IntStream.builder())
          .add(row);
    }
    events.values().stream()
        .map(same -> same.build().toArray())
        .forEach(same -> sameEvent.put(same[0], same));
  }

  int events() {
    return sameEvent.size();
  }

  /** All the rows that have the event of one of these. */
  int[] withSameEvents(int[] firstRows) {
    return IntStream.of(firstRows)
        .flatMap(row -> IntStream.of(Objects.requireNonNull(sameEvent.get(row))))
        .toArray();
  }

  /**
   * The events' first rows, in clusters: the likeliest of each measure, then the next, and so on.
   */
  List<int[]> clusters() {
    List<Integer> firstRows = List.copyOf(sameEvent.keySet());
    if (firstRows.size() == 1) {
      return List.of(new int[] {firstRows.get(0)});
    }
    CallNetwork calls = network;
    Deadline deadline = planning.deadline();
    List<Parallel.Trial<Profiles>> trials = new ArrayList<>();
    for (List<Integer> some : shareOut(firstRows, SEARCHES_PER_TASK)) {
      trials.add(
          () -> {
            SurgeNetwork tables = new SurgeNetwork(calls);
            return new Profiles(
                some.stream().map(row -> WayProfile.of(tables, row, deadline)).toList());
          });
    }
    List<WayProfile> profiles =
        planning.run(trials).stream().flatMap(some -> some.ofEvents().stream()).toList();
    List<int[]> clusters =
        RowClusters.of(profiles).stream()
            .map(cluster -> IntStream.of(cluster).map(firstRows::get).toArray())
            .toList();
    Map<Integer, Integer> seen = new HashMap<>();
    int[] rank =
        clusters.stream()
            .mapToInt(rows -> seen.merge(network.rows().get(rows[0]).fullPaths(), 1, Integer::sum))
            .toArray();
    return IntStream.range(0, rank.length)
        .boxed()
        .sorted(Comparator.comparingInt(cluster -> rank[cluster]))
        .map(clusters::get)
        .toList();
  }

  /** The mixtures, as a stored run has them or else new. Each event is served by one. */
  List<LearnedMixture> mixtures(WarmStates states) {
    StreamKey streams = planning.stream("learning");
    String name =
        "surge-%x-%x".formatted(streams.low(), List.copyOf(sameEvent.keySet()).hashCode());
    DoubleBuffer numbers = DoubleBuffer.wrap(planning.learn(name, () -> learn(states, streams)));
    List<LearnedMixture> mixtures = new ArrayList<>();
    while (numbers.hasRemaining()) {
      mixtures.add(LearnedMixture.read(numbers));
    }
    return mixtures;
  }

  private double[] learn(WarmStates states, StreamKey streams) {
    Deadline deadline = planning.deadline();
    boolean brief = planning.isForCheck();
    List<Parallel.Trial<Learnt>> trials = new ArrayList<>();
    for (List<int[]> some : shareOut(clusters(), 1)) {
      trials.add(() -> learn(states, some, streams, brief, deadline));
    }
    List<Learnt> results = planning.run(trials);
    results.forEach(learnt -> planning.charge(learnt.events()));
    return results.stream().flatMapToDouble(learnt -> Arrays.stream(learnt.numbers())).toArray();
  }

  /** The rows that a cluster's mixture hardly reaches then learn apart from the rest. */
  private static Learnt learn(
      WarmStates states,
      List<int[]> clusters,
      StreamKey streams,
      boolean brief,
      Deadline deadline) {
    SurgeNetwork tables = new SurgeNetwork(states.network());
    DoubleStream.Builder numbers = DoubleStream.builder();
    long events = 0;
    for (int[] cluster : clusters) {
      for (int[] rows = cluster; rows.length > 0; ) {
        StreamKey own = streams.child(rows[0]).child(rows.length);
        MixtureLearner learner = new MixtureLearner(tables, states, rows, own, deadline);
        LearnedMixture mixture = learner.learn(brief);
        mixture.write(numbers);
        events += learner.events();
        rows = mixture.unserved();
      }
    }
    return new Learnt(numbers.build().toArray(), events);
  }

  private static <T> List<List<T>> shareOut(List<T> items, int least) {
    int each = Math.max(least, (items.size() - 1) / MOST_TASKS + 1);
    List<List<T>> tasks = new ArrayList<>();
    for (int first = 0; first < items.size(); first += each) {
      tasks.add(List.copyOf(items.subList(first, Math.min(items.size(), first + each))));
    }
    return tasks;
  }
}
