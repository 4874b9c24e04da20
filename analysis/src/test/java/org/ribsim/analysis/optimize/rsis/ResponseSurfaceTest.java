package org.ribsim.analysis.optimize.rsis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ribsim.analysis.optimize.search.Choice;
import org.ribsim.analysis.optimize.search.Factor;
import org.ribsim.analysis.optimize.search.Problem;
import org.ribsim.kernel.model.packetswitch.PacketSwitch;

class ResponseSurfaceTest {
  /** Factors from 80 to 200, in a region of 100 ± 10. */
  private static ResponseSurface fit(int size, int degree, ToDoubleFunction<double[]> logCost) {
    double[] centre = IntStream.range(0, size).mapToDouble(i -> 100).toArray();
    Problem problem =
        new Problem(
            IntStream.range(0, size).mapToObj(i -> new Factor("x" + i, 80, 200, 1, 0)).toList(),
            List.of(),
            values -> new PacketSwitch(1, 1, 0, 1),
            new Choice(centre));
    double[] widths = IntStream.range(0, size).mapToDouble(i -> 10).toArray();
    Region region = new Region(problem, problem.start(), problem.free(), centre, widths);
    List<double[]> design = degree == 1 ? Designs.firstOrder(size) : Designs.secondOrder(size);
    design.add(new double[size]);
    List<CostEstimate> costs =
        design.stream()
            .map(z -> new CostEstimate(region.decode(z), Math.exp(logCost.applyAsDouble(z)), 1e-6))
            .toList();
    return ResponseSurface.fit(1, degree, region, costs);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 5, 6, 8})
  void theDesignsTellEveryCoefficientApart(int size) {
    ToDoubleFunction<double[]> polynomial =
        z -> {
          double sum = 0;
          for (int i = 0; i < size; i++) {
            sum += 0.1 * (i + 1) * z[i];
            for (int j = 0; j < size; j++) {
              sum += z[i] * z[j] / (10 + i * j + i + j);
            }
          }
          return sum;
        };
    ResponseSurface plane = fit(size, 1, polynomial);
    ResponseSurface curved = fit(size, 2, polynomial);

    for (int i = 0; i < size; i++) {
      assertThat(plane.linear()[i]).isCloseTo(0.1 * (i + 1), within(1e-9));
      for (int j = 0; j < size; j++) {
        assertThat(curved.quadratic()[i][j]).isCloseTo(1.0 / (10 + i * j + i + j), within(1e-9));
      }
    }
    assertThat(curved.adequate()).isTrue();
  }

  @Test
  void aPlaneIsInadequateInABowl() {
    assertThat(fit(2, 1, z -> z[0] * z[0] + z[1] * z[1] + 0.1 * z[0]).adequate()).isFalse();
    assertThat(fit(2, 1, z -> z[0] - z[1]).adequate()).isTrue();
  }

  @Test
  void aMinimumIsFoundWithinTheBounds() {
    ResponseSurface inside = fit(2, 2, z -> Math.pow(z[0] - 0.5, 2) + Math.pow(z[1] - z[0], 2));
    ResponseSurface beyond =
        fit(2, 2, z -> 0.1 * Math.pow(z[0] + 5, 2) + Math.pow(z[1] - z[0] / 2, 2));

    assertThat(inside.shape()).isEqualTo(ResponseSurface.CanonicalForm.MINIMUM);
    assertThat(new Ridge(inside).lowest(10)).isEqualTo(new Choice(105, 105));
    assertThat(new Ridge(beyond).lowest(10)).isEqualTo(new Choice(80, 90));
  }

  @Test
  void theRidgeLeavesASaddleAlongItsFallingAxis() {
    ResponseSurface saddle = fit(2, 2, z -> z[0] * z[0] - z[1] * z[1] - 0.1 * z[1]);

    assertThat(saddle.shape()).isEqualTo(ResponseSurface.CanonicalForm.SADDLE);
    assertThat(new Ridge(saddle).lowest(3)).isEqualTo(new Choice(100, 130));
  }
}
