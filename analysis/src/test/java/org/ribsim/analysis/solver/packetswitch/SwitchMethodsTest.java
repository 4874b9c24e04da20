package org.ribsim.analysis.solver.packetswitch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ribsim.analysis.estimation.Estimation;
import org.ribsim.analysis.estimation.Goal;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.result.Status;
import org.ribsim.kernel.model.packetswitch.PacketSwitch;
import org.ribsim.kernel.sampling.Deadline;

/** Each comparison allows 5 standard errors: a false alarm in about 200,000. */
class SwitchMethodsTest {
  private static List<Finding> run(PacketSwitch model, String method, double precision, long seed) {
    return Estimation.locally(Goal.allRows(model, method, precision, seed), Deadline.NEVER);
  }

  private static void assertAgrees(PacketSwitch model, String method) {
    List<Finding> exact = new SwitchConvolution().solve(model);
    List<Finding> found = run(model, method, 0.02, 1);
    for (int row = 0; row < 3; row++) {
      Finding truth = exact.get(row);
      Finding estimate = found.get(row);
      assertThat(estimate.status()).as(estimate.toString()).isEqualTo(truth.status());
      if (truth.status() == Status.OK) {
        double slack = 5 * estimate.standardError() + 1e-9 * truth.estimate();
        double upper =
            truth.row().equals(estimate.row()) ? truth.estimate() : exact.get(3).estimate();
        assertThat(estimate.estimate())
            .as(estimate.toString())
            .isBetween(truth.estimate() - slack, upper + slack);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "1, 5, 0, 0.5", "2, 1, 0, 1", "2, 8, 3, 0.001", "25, 20, 0, 0.2", "25, 20, 0, 1e-6",
        "25, 20, 479, 1", "25, 20, 480, 0.3",
    "25, 20, 100, 1", "25, 20, 50, 0.004", "25, 20, 400, 0.01", "4, 3, 3, 1e-15", "4, 6, 4, 0.5",
        "200, 1, 30, 0.1", "128, 160, 2500, 0.5"
  })
  void autoMatchesExact(int fibres, int wavelengths, int converters, double load) {
    assertAgrees(new PacketSwitch(fibres, wavelengths, converters, load), "auto");
  }

  @Property(tries = 100, seed = "1")
  void autoMatchesExactOnRandomSwitches(
      @ForAll @IntRange(min = 2, max = 12) int fibres,
      @ForAll @IntRange(min = 1, max = 5) int wavelengths,
      @ForAll @IntRange(min = 0, max = 16) int converters,
      @ForAll @DoubleRange(min = 0, max = 3) double lightness) {
    assertAgrees(
        new PacketSwitch(fibres, wavelengths, converters, Math.pow(10, -lightness * lightness)),
        "auto");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.15, 0.18, 0.2, 0.22, 0.25, 0.35})
  void theTrueLossLiesBetweenItsBoundsAcrossTheCrossover(double load) {
    assertAgrees(new PacketSwitch(25, 20, 30, load), "auto");
  }

  @ParameterizedTest
  @CsvSource({
    "mc, 4, 5, 4, 0.6", "state-twist, 25, 20, 30, 0.2", "time-twist, 25, 20, 30, 0.2",
    "state-twist, 25, 20, 200, 1", "time-twist, 25, 20, 0, 0.02", "time-twist, 25, 20, 10, 0.5"
  })
  void theOtherMethodsMatchExact(
      String method, int fibres, int wavelengths, int converters, double load) {
    assertAgrees(new PacketSwitch(fibres, wavelengths, converters, load), method);
  }

  /** A true coverage of 95% falls outside these limits in about one case in 10,000. */
  @Tag("long")
  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.02})
  void intervalsCoverTheTrueValue(double precision) {
    PacketSwitch model = new PacketSwitch(4, 6, 4, 0.1);
    List<Finding> exact = new SwitchConvolution().solve(model);
    int[] covered = new int[3];
    for (int seed = 1; seed <= 1000; seed++) {
      List<Finding> found = run(model, "auto", precision, seed);
      for (int row = 0; row < 3; row++) {
        double truth = exact.get(row).estimate();
        covered[row] += found.get(row).low() <= truth && truth <= found.get(row).high() ? 1 : 0;
      }
    }
    assertThat(covered)
        .satisfies(
            counts -> {
              for (int count : counts) {
                assertThat(count).isCloseTo(950, within(30));
              }
            });
  }
}
