package org.ribsim.analysis.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ribsim.analysis.calibration.Agreement.MOST_EVENTS;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ribsim.analysis.Solvers;
import org.ribsim.analysis.estimation.Estimation;
import org.ribsim.analysis.estimation.Goal;
import org.ribsim.analysis.result.Finding;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.sampling.Deadline;

/** {@code auto} against {@code exact}. False alarm: 1 in 4,000 for the few, 1 in 250 for all. */
class RandomNetworksTest {
  private static final int FEW = 32;
  private static final int ALL = 500;
  private static final int LARGER = 200;

  private static IntStream larger() {
    return IntStream.range(0, LARGER);
  }

  static IntStream few() {
    return IntStream.range(0, FEW);
  }

  @ParameterizedTest
  @MethodSource("few")
  void autoIsRight(int index) {
    Model model = RandomNetworks.number(index);
    Agreement.assertRight(Agreement.simulate(model, "auto", 0.05), Solvers.exact(model), model);
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "guided"})
  void isRightOnLargerOverflow(String method) {
    assertThat(flagged(IntStream.range(0, 4), RandomOverflow::number, method, MOST_EVENTS))
        .isEmpty();
  }

  /** Thinned against their final rate, its surges would take thousands of events each. */
  @Test
  void aSteepSurgeCostsFewEvents() {
    Estimation estimation =
        new Estimation(Goal.allRows(RandomNetworks.number(1437), "surge", 1, 1));
    estimation.advance(1, Deadline.NEVER);
    assertThat(estimation.findings()).allMatch(finding -> finding.samples() > 0);
    long ribs = estimation.findings().stream().mapToLong(Finding::samples).max().orElseThrow();
    assertThat(estimation.events() / ribs).isLessThan(1000);
  }

  /** Overflow adds 3% to the blocking of a large call, by a way unlike the direct one. */
  @Test
  void aLearnedGuideTakesSideWays() {
    Model model = RandomNetworks.number(2093);
    Agreement.assertRight(Agreement.simulate(model, "guided", 0.004), Solvers.exact(model), model);
  }

  /**
   * A detour, an overloaded last queue, thin sources, squeezes upstream, a rare side way, and a
   * chain that alternates.
   */
  @ParameterizedTest
  @ValueSource(ints = {285, 610, 694, 710, 1018, 1101, 1162, 1109, 1174, 1921, 2481, 2517, 4269})
  void autoIsRightOnHardOnes(int index) {
    autoIsRight(index);
  }

  /** Here a learned guide misses the way through the middle queue, and is a third too low. */
  @Test
  void aLearnedGuideThatFallsShortIsNotOk() {
    Model model = RandomNetworks.number(1162);
    Agreement.assertNotWrong(
        Agreement.simulate(model, "guided", 0.05), Solvers.exact(model), model);
  }

  /** And here it misses a call so large that it gets in only when its link is nearly empty. */
  @Test
  void norIsItOnFixedRoutes() {
    Model model = RandomNetworks.number(52);
    Agreement.assertNotWrong(
        Agreement.simulate(model, "guided", 0.05, 8_000_000), Solvers.exact(model), model);
  }

  /** Large calls fill one resource of the cut, and overflow past a third one into the other. */
  @Test
  void surgeFindsOverflowFromWithinItsCut() {
    Model model = RandomOverflow.number(789);
    List<Finding> simulated = Agreement.simulate(model, "surge", 0.1, 2_000_000);
    List<Finding> exact = Solvers.exact(model);
    Agreement.assertNotWrong(simulated, exact, model);
    // The direct way alone gives a five-hundredth.
    assertThat(simulated.get(0).estimate()).isGreaterThan(exact.get(0).estimate() / 10);
  }

  /**
   * What keeps a resource full: large calls that overflow into it, large calls on another hop, its
   * few calls, and slow ones. Surges find half of these rows or far less.
   */
  @ParameterizedTest
  @ValueSource(ints = {735, 6249, 4198, 5425})
  void aSurgeThatLacksTheOrderOfEventsIsNotOk(int index) {
    Model model = RandomOverflow.number(index);
    Agreement.assertNotWrong(
        Agreement.simulate(model, "surge", 0.1, 2_000_000), Solvers.exact(model), model);
  }

  @Tag("long")
  @Test
  void autoIsRightOnMany() {
    assertThat(flagged(IntStream.range(0, ALL), RandomNetworks::number, "auto", MOST_EVENTS))
        .isEmpty();
  }

  @Tag("long")
  @Test
  void autoIsRightOnManyWithLargerOverflow() {
    assertThat(flagged(larger(), RandomOverflow::number, "auto", MOST_EVENTS)).isEmpty();
  }

  @Tag("long")
  @Test
  void autoIsRightOnManyWithSeveralServers() {
    assertThat(flagged(IntStream.range(0, 100), RandomNetworks::withServers, "auto", MOST_EVENTS))
        .isEmpty();
  }

  /**
   * Networks too large for {@code tabulated} depend on this method, and have no true values. It may
   * flag a network, but to flag most of them would prove nothing.
   */
  @Tag("long")
  @Test
  void surgeIsRightOrFlaggedOnLargerOverflow() {
    // A flagged row takes all the events that it is given, so these are few.
    int flagged = flagged(larger(), RandomOverflow::number, "surge", 30_000_000).length;
    System.out.println("surge flags " + flagged + " of " + LARGER + " networks");
    assertThat(flagged).isLessThan(LARGER / 2);
  }

  /** Fails on a wrong row, and returns the numbers of the networks with a row that is not ok. */
  private static int[] flagged(
      IntStream numbers, IntFunction<Model> generator, String method, long events) {
    return numbers
        .parallel()
        .filter(number -> isFlagged(generator.apply(number), method, events))
        .toArray();
  }

  private static boolean isFlagged(Model model, String method, long events) {
    List<Finding> simulated = Agreement.simulate(model, method, 0.05, events);
    return Agreement.assertNotWrong(simulated, Solvers.exact(model), model) > 0;
  }
}
