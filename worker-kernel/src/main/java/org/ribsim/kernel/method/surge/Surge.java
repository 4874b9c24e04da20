package org.ribsim.kernel.method.surge;

import java.io.Serializable;
import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ribsim.kernel.engine.Chain;
import org.ribsim.kernel.method.Fit;
import org.ribsim.kernel.method.Method;
import org.ribsim.kernel.method.surge.learning.LearnedMixture;
import org.ribsim.kernel.method.surge.learning.MixtureLearner;
import org.ribsim.kernel.method.surge.learning.SurgeNetwork;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.Refusal;
import org.ribsim.kernel.model.admission.PathTable;
import org.ribsim.kernel.model.traffic.BlockingRow;
import org.ribsim.kernel.model.traffic.CallNetwork;
import org.ribsim.kernel.model.traffic.CertainRows;
import org.ribsim.kernel.model.traffic.WarmStates;
import org.ribsim.kernel.random.StreamKey;
import org.ribsim.kernel.sampling.Deadline;
import org.ribsim.kernel.sampling.Parallel;
import org.ribsim.kernel.sampling.Planning;
import org.ribsim.kernel.sampling.Sampler;
import org.ribsim.kernel.sampling.Settled;

/**
 * Importance sampling of the offered calls, which leaves the policy a black box. A network's state
 * is a function of the calls offered before, and those are a Poisson process. A rib starts from the
 * backbone a few holding times before time 0, and multiplies the rate of the offers in each cell
 * (by kind, age and end) by some m. Its score is the share of a row's traffic that would be refused
 * at time 0, and its log likelihood ratio is
 *
 * <pre>Σ over cells of N log m - A (m - 1)</pre>
 *
 * where N offers came and A were to be expected. The factors are learnt, and the estimate is
 * unbiased whatever they are.
 */
public final class Surge implements Method {
  /** The offers in one memory of the network, of which a rib replays several. */
  private static final double MOST_OFFERS = 300_000;

  /** A task learns for this many groups of rows at most, unless that would make too many tasks. */
  private static final int MOST_TASKS = 256;

  private record Learnt(double[] numbers, long events) implements Serializable {}

  @Override
  public String name() {
    return "surge";
  }

  @Override
  public Class<?> needs() {
    return CallNetwork.class;
  }

  @Override
  public int revision() {
    return 2;
  }

  @Override
  public void check(Model model) {
    double offers = offersPerMemory(model.as(CallNetwork.class));
    if (offers > MOST_OFFERS) {
      throw new Refusal(
          String.format(
              Locale.ROOT,
              "surge replays every call that arrives while the longest ones last, which is %.2g calls here, above its limit of %.2g",
              offers,
              MOST_OFFERS));
    }
  }

  private static double offersPerMemory(CallNetwork network) {
    return network.meanArrivalRate() * network.memory();
  }

  @Override
  public Fit fit(Model model) {
    // Guides for a chain whose calls have one path each are cheap, and far more efficient.
    PathTable paths = model.as(CallNetwork.class).paths();
    boolean choices = IntStream.range(0, paths.kinds()).anyMatch(kind -> paths.paths(kind) > 1);
    return choices || !model.offers(Chain.class) ? Fit.GOOD : Fit.POOR;
  }

  @Override
  public long learningEvents(Model model, int rows) {
    return (long) (rows * 30_000 * (offersPerMemory(model.as(CallNetwork.class)) + 10));
  }

  @Override
  public Sampler plan(Model model, Planning planning) {
    CallNetwork network = model.as(CallNetwork.class);
    Map<Integer, Double> certain = CertainRows.of(network);
    int[] rows = planning.uncertainRows(network.rows().size(), certain);
    if (rows.length == 0) {
      return new Settled(certain);
    }
    WarmStates states = new WarmStates(network, planning);
    List<int[]> groups = sameEvents(network, rows);
    String name = "surge-%x-%x".formatted(planning.stream("learning").low(), Arrays.hashCode(rows));
    DoubleBuffer numbers =
        DoubleBuffer.wrap(planning.learn(name, () -> learn(states, groups, planning)));
    List<LearnedMixture> mixtures =
        groups.stream().map(group -> LearnedMixture.read(numbers)).toList();
    return new SurgeSampler(states, groups, mixtures, certain);
  }

  /** Rows that differ only in their weights share their ribs. */
  private static List<int[]> sameEvents(CallNetwork network, int[] rows) {
    Map<List<Object>, IntStream.Builder> groups = new LinkedHashMap<>();
    for (int row : rows) {
      BlockingRow event = network.rows().get(row);
      groups
          .computeIfAbsent(
              List.of(IntBuffer.wrap(event.kinds()), event.fullPaths()), any -> IntStream.builder())
          .add(row);
    }
    return groups.values().stream().map(group -> group.build().toArray()).toList();
  }

  private static double[] learn(WarmStates states, List<int[]> groups, Planning planning) {
    StreamKey streams = planning.stream("learning");
    Deadline deadline = planning.deadline();
    List<Parallel.Trial<Learnt>> trials = new ArrayList<>();
    int each = (groups.size() - 1) / MOST_TASKS + 1;
    for (int first = 0; first < groups.size(); first += each) {
      List<int[]> some = List.copyOf(groups.subList(first, Math.min(groups.size(), first + each)));
      trials.add(() -> learn(states, some, streams, deadline));
    }
    List<Learnt> results = planning.run(trials);
    results.forEach(learnt -> planning.charge(learnt.events()));
    return results.stream().flatMapToDouble(learnt -> Arrays.stream(learnt.numbers())).toArray();
  }

  private static Learnt learn(
      WarmStates states, List<int[]> groups, StreamKey streams, Deadline deadline) {
    SurgeNetwork network = new SurgeNetwork(states.network());
    DoubleStream.Builder numbers = DoubleStream.builder();
    long events = 0;
    for (int[] rows : groups) {
      MixtureLearner learner =
          new MixtureLearner(network, states, rows, streams.child(rows[0]), deadline);
      learner.learn().write(numbers);
      events += learner.events();
    }
    return new Learnt(numbers.build().toArray(), events);
  }
}
