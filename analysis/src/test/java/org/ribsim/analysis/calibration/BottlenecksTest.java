package org.ribsim.analysis.calibration;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ribsim.analysis.Solvers;
import org.ribsim.analysis.estimation.Checkpoint;
import org.ribsim.analysis.estimation.Estimation;
import org.ribsim.analysis.estimation.Goal;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.result.Status;
import org.ribsim.kernel.method.surge.learning.LearnedMixture;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.LossNetwork.Call;
import org.ribsim.kernel.model.loss.LossNetwork.Resource;
import org.ribsim.kernel.model.loss.LossNetwork.Route;
import org.ribsim.kernel.model.optical.OpticalNetwork;
import org.ribsim.kernel.model.optical.OpticalNetwork.FibreLink;
import org.ribsim.kernel.model.optical.OpticalNetwork.NodePair;
import org.ribsim.kernel.model.optical.OpticalNetwork.Path;
import org.ribsim.kernel.model.optical.OpticalNetwork.RequestClass;
import org.ribsim.kernel.model.optical.OpticalNetwork.TransmissionFormat;
import org.ribsim.kernel.model.policy.BuiltInPolicy;
import org.ribsim.kernel.model.traffic.Holding;
import org.ribsim.kernel.model.traffic.RowGroup;
import org.ribsim.kernel.sampling.Deadline;
import org.ribsim.kernel.sampling.Parallel;

/** {@code surge} on networks with many bottlenecks. False alarm: under 1 in 5,000. */
class BottlenecksTest {
  /** Links that share nothing, each with a call and a little more load than the one before. */
  private static LossNetwork separateLinks(int count, RowGroup rows) {
    List<Resource> links = new ArrayList<>();
    List<Call> calls = new ArrayList<>();
    for (int link = 0; link < count; link++) {
      links.add(new Resource("l" + link, 9, 0));
      calls.add(new Call("c" + link, 0.4 + link / 1000.0, 1, List.of(Route.of(1, link))));
    }
    return new LossNetwork(links, calls, BuiltInPolicy.FIRST_FIT, List.of(), Set.of(rows));
  }

  /** The stored mixture loses every tilt that loads one of three equal links. */
  @Test
  void aRowThatLacksAMainBottleneckIsNotOk() {
    LossNetwork network = separateLinks(3, RowGroup.NETWORK);
    Goal goal = Goal.allRows(network, "surge", 0.03, 1);
    Estimation first = new Estimation(goal);
    first.plan(Parallel.SERIAL, Deadline.NEVER);
    Map<String, double[]> learned = new HashMap<>(first.checkpoint().learned());
    assertThat(learned).hasSize(1);
    learned.replaceAll((name, numbers) -> withoutLink(0, numbers));
    Estimation resumed =
        Estimation.resume(goal, new Checkpoint(List.of(), 0, 0, learned), Parallel.SERIAL);
    resumed.advance(Agreement.MOST_EVENTS, Deadline.NEVER);
    Finding found = resumed.findings().get(0);
    assertThat(found.estimate()).isLessThan(0.8 * Solvers.exact(network).get(0).estimate());
    assertThat(found.status()).isEqualTo(Status.UNRELIABLE);
    assertThat(found.message()).contains("cross-check");
  }

  private static double[] withoutLink(int link, double[] numbers) {
    LearnedMixture whole = LearnedMixture.read(DoubleBuffer.wrap(numbers));
    int[] kept =
        IntStream.range(0, whole.tilts().size())
            .filter(tilt -> whole.tilts().get(tilt).way() != null)
            .filter(tilt -> whole.tilts().get(tilt).way().resources()[0] != link)
            .toArray();
    DoubleStream.Builder out = DoubleStream.builder();
    new LearnedMixture(
            whole.rows(),
            whole.outcomes(),
            IntStream.of(kept).mapToObj(whole.tilts()::get).toList(),
            IntStream.of(kept).mapToDouble(tilt -> whole.shares()[tilt]).toArray(),
            0)
        .write(out);
    return out.build().toArray();
  }

  @Tag("long")
  @Test
  void manyRowsComeInBatchesWorstFirstAndResume() {
    LossNetwork network = separateLinks(34, RowGroup.DEMANDS);
    Goal goal = Goal.allRows(network, "surge", 0.2, 1);
    Estimation unbroken = new Estimation(goal);
    while (unbroken.checkpoint().ledgers().size() < 3) {
      unbroken.advance(unbroken.events() + 1, Deadline.NEVER);
    }
    assertThat(unbroken.findings().get(33).status()).isEqualTo(Status.OK);
    assertThat(unbroken.findings().get(0).status()).isEqualTo(Status.IMPRECISE);
    Estimation resumed = Estimation.resume(goal, unbroken.checkpoint(), Parallel.SERIAL);
    unbroken.advance(Long.MAX_VALUE, Deadline.NEVER);
    resumed.advance(Long.MAX_VALUE, Deadline.NEVER);
    Agreement.assertRight(unbroken.findings(), Solvers.exact(network), "separate links");
    assertThat(resumed.findings()).isEqualTo(unbroken.findings());
    assertThat(resumed.events()).isEqualTo(unbroken.events());
  }

  /**
   * Gaps make each of these links block far more often than its forecast, so that a way soon seems
   * too small to try beside the estimate. The network blocks as one of its links does.
   */
  @Tag("long")
  @Test
  void findsEveryOneOfManyEqualLinks() {
    Finding found = Agreement.simulate(spectra(40), "surge", 0.05, Long.MAX_VALUE).get(0);
    Agreement.assertRight(List.of(found), Solvers.exact(spectra(1)).subList(0, 1), "40 links");
  }

  private static OpticalNetwork spectra(int count) {
    List<FibreLink> links = new ArrayList<>();
    List<NodePair> demands = new ArrayList<>();
    for (int link = 0; link < count; link++) {
      links.add(new FibreLink("l" + link, "a" + link, "b" + link, 1, 24));
      demands.add(
          new NodePair(
              "d" + link, "a" + link, "b" + link, 1, List.of(new Path(List.of(2 * link)))));
    }
    List<RequestClass> classes = new ArrayList<>();
    for (int slots : new int[] {3, 4}) {
      List<TransmissionFormat> formats =
          List.of(new TransmissionFormat(slots, Double.POSITIVE_INFINITY));
      classes.add(new RequestClass("w" + slots, 1, slots, formats, Holding.EXPONENTIAL));
    }
    return new OpticalNetwork(
        links,
        true,
        false,
        0,
        0.02 * count,
        1,
        demands,
        classes,
        BuiltInPolicy.RANDOM_FIT,
        List.of(),
        Set.of(RowGroup.NETWORK));
  }

  @Test
  void matchesProductFormOnASmallGrid() {
    matchesProductForm(3);
  }

  /** The larger grid has 60 links and 630 calls. */
  @Tag("long")
  @ParameterizedTest
  @ValueSource(ints = {4, 6})
  void matchesProductForm(int side) {
    LossNetwork grid = grid(side);
    Finding truth = Agreement.simulate(grid, "guided", 0.005).get(0);
    Finding found = Agreement.simulate(grid, "surge", 0.03, Long.MAX_VALUE).get(0);
    assertThat(List.of(truth, found)).allMatch(finding -> finding.status() == Status.OK);
    assertThat(Math.abs(found.estimate() - truth.estimate()))
        .isLessThan(4.5 * Math.hypot(found.standardError(), truth.standardError()));
  }

  /** Each pair of nodes calls along a row and then a column. Every link is sized for 1e-9. */
  private static LossNetwork grid(int side) {
    double[] loads = new double[2 * side * (side - 1)];
    List<Call> calls = new ArrayList<>();
    for (int from = 0; from < side * side; from++) {
      for (int to = 0; to < from; to++) {
        int row = from / side;
        int column = to % side;
        IntStream across =
            IntStream.range(Math.min(from % side, column), Math.max(from % side, column))
                .map(x -> row * (side - 1) + x);
        IntStream up = IntStream.range(to / side, row).map(y -> (side + column) * (side - 1) + y);
        int[] route = IntStream.concat(across, up).toArray();
        IntStream.of(route).forEach(link -> loads[link] += 0.3);
        calls.add(new Call(from + "-" + to, 0.3, 1, List.of(Route.of(1, route))));
      }
    }
    List<Resource> links = new ArrayList<>();
    for (double load : loads) {
      int capacity = 0;
      for (double blocking = 1; blocking > 1e-9; ) {
        blocking = load * blocking / (++capacity + load * blocking);
      }
      links.add(new Resource("l" + links.size(), capacity, 0));
    }
    return new LossNetwork(
        links, calls, BuiltInPolicy.FIRST_FIT, List.of(), Set.of(RowGroup.NETWORK));
  }
}
