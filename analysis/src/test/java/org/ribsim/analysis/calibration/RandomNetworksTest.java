package org.ribsim.analysis.calibration;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.solver.Solvers;
import org.ribsim.kernel.model.Model;

/** {@code auto} against {@code exact}. False alarm: 1 in 5,000 for the few, 1 in 300 for all. */
class RandomNetworksTest {
  private static final int FEW = 32;
  private static final int ALL = 500;

  static IntStream few() {
    return IntStream.range(0, FEW);
  }

  @ParameterizedTest
  @MethodSource("few")
  void autoIsRight(int index) {
    Model model = RandomNetworks.number(index);
    Agreement.assertRight(Agreement.simulate(model, "auto", 0.05), Solvers.exact(model), model);
  }

  /**
   * A detour, an overloaded last queue, thin sources, squeezes upstream, a rare side way, and a
   * chain that alternates.
   */
  @ParameterizedTest
  @ValueSource(ints = {285, 610, 694, 710, 1018, 1101, 1162, 1174, 1921, 4269})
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

  @Tag("long")
  @Test
  void autoIsRightOnMany() {
    assertThat(IntStream.range(0, ALL).parallel().filter(RandomNetworksTest::isFlagged)).isEmpty();
  }

  private static boolean isFlagged(int index) {
    Model model = RandomNetworks.number(index);
    List<Finding> simulated = Agreement.simulate(model, "auto", 0.05);
    return Agreement.assertNotWrong(simulated, Solvers.exact(model), model) > 0;
  }
}
