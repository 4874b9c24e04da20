package org.ribsim.analysis.solver.packetswitch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.result.Status;
import org.ribsim.kernel.model.packetswitch.ExtremalPath;
import org.ribsim.kernel.model.packetswitch.PacketSwitch;

class SwitchSolversTest {
  private static List<Finding> exact(PacketSwitch model) {
    return new SwitchConvolution().solve(model);
  }

  /** The three losses, from every choice of silence or an output at every input. */
  private static double[] bruteForce(PacketSwitch model) {
    int n = model.fibres();
    int wavelengths = model.wavelengths();
    double[] losses = new double[3];
    for (int code = 0; code < Math.pow(n + 1, n * wavelengths); code++) {
      int[][] wanted = new int[n + 1][wavelengths];
      double chance = 1;
      for (int input = 0, rest = code; input < n * wavelengths; input++, rest /= n + 1) {
        wanted[rest % (n + 1)][input % wavelengths]++;
        chance *= rest % (n + 1) == n ? 1 - model.load() : model.load() / n;
      }
      int conversions = 0;
      int overflow = 0;
      for (int output = 0; output < n; output++) {
        int packets = 0;
        for (int count : wanted[output]) {
          packets += count;
          conversions += Math.max(0, count - 1);
        }
        overflow += Math.max(0, packets - wavelengths);
      }
      int beyondPool = Math.max(0, conversions - model.converters());
      losses[0] += chance * beyondPool / model.offered();
      losses[1] += chance * overflow / model.offered();
      losses[2] += chance * Math.max(beyondPool, overflow) / model.offered();
    }
    return losses;
  }

  @Property(tries = 60, seed = "1")
  void exactMatchesBruteForce(
      @ForAll @IntRange(min = 1, max = 4) int fibres,
      @ForAll @IntRange(min = 0, max = 5) int converters,
      @ForAll @DoubleRange(min = 0, max = 20) double decades) {
    PacketSwitch model =
        new PacketSwitch(fibres, 7 / fibres, converters, Math.pow(10, -decades * decades / 20));
    double[] expected = bruteForce(model);
    List<Finding> found = exact(model);
    for (int row = 0; row < 3; row++) {
      assertThat(found.get(row).row()).isEqualTo(model.rows().get(row));
      assertThat(found.get(row).estimate()).isCloseTo(expected[row], within(1e-9 * expected[row]));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "25, 20, 30, 0.2, 2.894640241e-10, 4.386893523e-10",
    "25, 20, 50, 0.25, 4.408932916e-16, 1.609556197e-8",
    "4, 6, 6, 0.05, 2.180218289e-14, 4.689326049e-8"
  })
  void exactMatchesTheReferenceValues(
      int n, int wavelengths, int pool, double load, double converters, double capacity) {
    List<Finding> found = exact(new PacketSwitch(n, wavelengths, pool, load));
    assertThat(found.get(0).estimate()).isCloseTo(converters, withinPercentage(1e-7));
    assertThat(found.get(1).estimate()).isCloseTo(capacity, withinPercentage(1e-7));
    assertThat(found.get(found.size() - 2).estimate()).isCloseTo(capacity, withinPercentage(1e-7));
    assertThat(found.get(found.size() - 1).estimate())
        .isCloseTo(converters + capacity, withinPercentage(1e-7));
  }

  @Test
  void aLargeSwitchAtItsCrossoverHasOnlyBounds() {
    assertThat(exact(new PacketSwitch(25, 20, 30, 0.2)))
        .extracting(found -> found.row().toString())
        .containsExactly("converters loss", "capacity loss", "all lower-bound", "all upper-bound");
  }

  @Test
  void anUnderflowIsNamed() {
    assertThat(exact(new PacketSwitch(25, 20, 400, 0.01)).get(0).status())
        .isEqualTo(Status.UNDERFLOW);
  }

  @ParameterizedTest
  @CsvSource({"30, 0.1", "30, 0.2", "50, 0.25", "30, 0.6", "0, 0.5", "10, 1"})
  void bahadurRaoIsClose(int converters, double load) {
    PacketSwitch model = new PacketSwitch(25, 20, converters, load);
    for (int row = 0; row < 2; row++) {
      assertThat(new BahadurRao().solve(model).get(row).estimate())
          .isCloseTo(exact(model).get(row).estimate(), withinPercentage(load < 0.3 ? 10 : 35));
    }
  }

  @ParameterizedTest
  @CsvSource({"0.2, 0.06", "1, 0.5", "0.7, 0.4"})
  void theExtremalCostIsTheExactExponentForManyFibres(double load, double share) {
    double[] logRatios = new double[2];
    for (int i = 0; i < 2; i++) {
      PacketSwitch model = new PacketSwitch(300 << i, 4, (int) ((1200 << i) * share), load);
      logRatios[i] =
          Math.log(
              new LargeDeviations().solve(model).get(0).estimate()
                  / exact(model).get(0).estimate());
    }
    // With the right exponent, only Bahadur and Rao's square root of the size is left over.
    assertThat(logRatios[1] - logRatios[0]).isCloseTo(Math.log(2) / 2, within(0.1));
    ExtremalPath path = ExtremalPath.of(load, share);
    assertThat(path.beta() + Math.expm1(-path.rho() * path.beta()) / path.rho())
        .isCloseTo(share, within(1e-9));
  }
}
