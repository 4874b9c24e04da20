package org.ribsim.kernel.method.guided.lumped;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ribsim.kernel.engine.BranchingRib;
import org.ribsim.kernel.engine.RibSampler;
import org.ribsim.kernel.engine.StratumSums;
import org.ribsim.kernel.engine.WeightWindow;
import org.ribsim.kernel.model.admission.Occupancy;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.LossNetwork.Call;
import org.ribsim.kernel.model.loss.LossNetwork.Resource;
import org.ribsim.kernel.model.loss.LossNetwork.Route;
import org.ribsim.kernel.model.loss.StandardClock;
import org.ribsim.kernel.model.traffic.CallNetwork;
import org.ribsim.kernel.random.StreamKey;
import org.ribsim.kernel.sampling.Block;
import org.ribsim.kernel.sampling.BlockSums;
import org.ribsim.kernel.sampling.Deadline;
import org.ribsim.kernel.sampling.Parallel;
import org.ribsim.kernel.sampling.Planning;

/** The plain twin reads the same random numbers, so steps and scores must be the same. */
class LumpedRibTest {
  private static final long PATIENCE = 1_000_000;

  /** More than four sizes leave the loop's inline path. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 6})
  void agreesWithItsPlainTwin(int sizes) {
    LossNetwork network = network(sizes);
    List<LumpedGuide> guides = guides(network);
    int splits = 0;
    for (LumpedGuide planned : guides) {
      LumpedSolution solution = solve(planned, network);
      // A guide that is too steep makes ribs split.
      LumpedGuide guide = planned.with(new GuideTable(solution, 2), false);
      LumpedRib tuned = new LumpedRib(guide, PATIENCE, StreamKey.of(7).open(), Deadline.NEVER);
      PlainLumpedRib plain = new PlainLumpedRib(network, guides, guide, solution);
      StratumSums sums = new StratumSums(new BlockSums(guide.rows().length, 1), 0);
      for (int group = 0; group < Block.GROUPS; group++) {
        tuned.run(guide.backbone().start(group), 1, sums);
        plain.run(guide.backbone().start(group));
        assertThat(tuned.steps()).isEqualTo(plain.steps());
      }
      tuned.flush(sums);
      assertThat(Arrays.stream(plain.scores).sum()).isPositive();
      for (int i = 0; i < plain.scores.length; i++) {
        assertThat(sums.block().numerator[i]).isCloseTo(plain.scores[i], withinPercentage(1e-6));
      }
      splits += plain.splits;
    }
    assertThat(splits).isPositive();
  }

  private static LossNetwork network(int sizes) {
    Random random = new Random(sizes);
    List<Call> calls = new ArrayList<>();
    for (int[] hops : new int[][] {{0}, {1}, {2}, {0, 1}, {1, 2}, {0, 1, 2}}) {
      for (int units = 1; units <= sizes; units++) {
        double load = (1 + 4 * random.nextDouble()) / (sizes * units);
        calls.add(new Call("c" + calls.size(), load, 1, List.of(Route.of(units, hops))));
      }
    }
    return new LossNetwork(
        IntStream.range(0, 3).mapToObj(r -> new Resource("r" + r, 24 + r, 0)).toList(), calls);
  }

  private static List<LumpedGuide> guides(LossNetwork network) {
    BitSet rows = new BitSet();
    rows.set(0, network.rows().size());
    Planning planning = new Planning(StreamKey.of(1), rows, 0.5, Parallel.SERIAL, Deadline.NEVER);
    RibSampler<?> sampler = (RibSampler<?>) LumpedPlanner.plan(network, planning).orElseThrow();
    return sampler.guides().stream().map(LumpedGuide.class::cast).toList();
  }

  private static LumpedSolution solve(LumpedGuide guide, LossNetwork network) {
    Lumping lumping = guide.tilts().lumping;
    int[] limits =
        IntStream.of(guide.rows())
            .map(call -> lumping.capacity() - network.calls().get(call).bandwidth())
            .distinct()
            .sorted()
            .toArray();
    List<StandardClock> seen =
        IntStream.range(0, Block.GROUPS).mapToObj(guide.backbone()::start).toList();
    double[] cells = seen.stream().mapToDouble(guide::cell).toArray();
    double[] times = seen.stream().mapToDouble(StandardClock::holdingTime).toArray();
    return new LumpedSolution(lumping, limits, cells, times, Deadline.NEVER);
  }

  /** Keeps lists of calls, works out each rate from h, and leaves admission to the policy. */
  private static final class PlainLumpedRib extends BranchingRib<List<List<Integer>>> {
    final double[] scores;
    int splits;

    private final LossNetwork network;
    private final CallNetwork offered;
    private final LumpedGuide guide;
    private final LumpedSolution solution;
    private final Lumping lumping;
    private final int classes;
    private final double[] logGuide;
    private final double[] rank = new double[3];

    /** By size class, with the calls that avoid the resource last. */
    private List<List<Integer>> active = List.of();

    PlainLumpedRib(
        LossNetwork network, List<LumpedGuide> all, LumpedGuide guide, LumpedSolution solution) {
      super(LumpedRib.WINDOW, PATIENCE, StreamKey.of(7).open(), Deadline.NEVER);
      this.network = network;
      this.guide = guide;
      this.solution = solution;
      offered = network.as(CallNetwork.class);
      lumping = solution.lumping;
      classes = lumping.sizes().length;
      logGuide = solution.logGuide(2);
      scores = new double[guide.rows().length];
      all.forEach(one -> rank[one.resource()] = one.tilts().logBlocking[classes - 1]);
    }

    void run(StandardClock start) {
      active =
          IntStream.rangeClosed(0, classes)
              .<List<Integer>>mapToObj(c -> new ArrayList<>())
              .toList();
      IntStream.of(start.calls()).forEach(call -> active.get(guide.classOf()[call]).add(call));
      runBranches(1);
    }

    /** Like the tuned loop, it splits only after an event on the resource. */
    @Override
    protected double advance(double importance, WeightWindow window) {
      steps++;
      Occupancy held = offered.empty();
      active.stream().flatMap(List::stream).forEach(call -> held.occupy(held.choose(call, random)));
      int cell = IntStream.range(0, classes).map(c -> active.get(c).size() * lumping.step(c)).sum();
      double[] own = new double[2 * classes];
      double[] tilted = new double[2 * classes];
      for (int c = 0; c < classes; c++) {
        boolean room = held.busySlots(guide.resource()) + lumping.sizes()[c] <= lumping.capacity();
        own[c] = room ? lumping.loads()[c] : 0;
        own[classes + c] = active.get(c).size();
      }
      for (int event = 0; event < own.length; event++) {
        int next = cell + (event < classes ? 1 : -1) * lumping.step(event % classes);
        tilted[event] = own[event] > 0 ? own[event] * Math.exp(logGuide[next] - logGuide[cell]) : 0;
      }
      int others = active.get(classes).size();
      double otherRate = LumpedRib.PACE_OF_OTHERS * (guide.arrivals()[classes].total() + others);
      double time = importance / (Arrays.stream(own).sum() + otherRate + solution.ending[cell]);
      score(held, time / Math.exp(logGuide[cell]));
      double total = Arrays.stream(tilted).sum() + otherRate;
      double u = random.nextDouble() * total;
      long bits = random.nextLong();
      if (u < otherRate) {
        int slot = (int) (u / LumpedRib.PACE_OF_OTHERS);
        if (slot < others) {
          end(classes, slot);
        } else {
          offer(classes, bits, held);
        }
        return time * total < window.floor() ? time * total : advance(time * total, window);
      }
      int event = 0;
      for (u -= otherRate; u >= tilted[event]; event++) {
        u -= tilted[event];
      }
      if (event >= classes) {
        end(event - classes, (int) ((bits & 0xffffffffL) * 0x1p-32 * own[event]));
        return time * total;
      }
      return time * total * (offer(event, bits, held) ? 1 : own[event] / tilted[event]);
    }

    private boolean offer(int sizeClass, long bits, Occupancy held) {
      int call = guide.arrivals()[sizeClass].pick(bits);
      return held.choose(call, random) != Occupancy.BLOCKED && active.get(sizeClass).add(call);
    }

    private void end(int sizeClass, int slot) {
      List<Integer> calls = active.get(sizeClass);
      calls.set(slot, calls.get(calls.size() - 1));
      calls.remove(calls.size() - 1);
    }

    /** A blocked call counts for the likeliest to block of the resources that stop it. */
    private void score(Occupancy held, double time) {
      for (int i = 0; i < scores.length; i++) {
        int credited =
            network.calls().get(guide.rows()[i]).demands().stream()
                .filter(d -> held.busySlots(d.resource()) + d.units() > held.slots(d.resource()))
                .map(LossNetwork.Demand::resource)
                .reduce((a, b) -> rank[b] > rank[a] ? b : a)
                .orElse(-1);
        scores[i] += credited == guide.resource() ? time / Math.exp(guide.logScale(i)) : 0;
      }
    }

    @Override
    protected List<List<Integer>> save() {
      splits++;
      return active.stream().map(List::copyOf).toList();
    }

    @Override
    protected void restore(List<List<Integer>> saved) {
      active = saved.stream().<List<Integer>>map(ArrayList::new).toList();
    }
  }
}
