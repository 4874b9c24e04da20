package org.ribsim.kernel.method.guided.learned;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ribsim.kernel.engine.Coordinate;
import org.ribsim.kernel.engine.Distance;
import org.ribsim.kernel.engine.LinearForm;

class SplineReaderTest {
  /** A tilt that is not the ratio of the guide's values would bias the estimate. */
  @Property(tries = 200, seed = "1")
  void agreesWithTheSumOverTheBasis(@ForAll long seed) {
    Random random = new Random(seed);
    LinearForm form = LinearForm.of(Map.of(0, 1));
    List<Coordinate> coordinates =
        List.of(
            new Coordinate(form, new int[] {0, 5, 29, 30}, true),
            new Coordinate(form, new int[] {0, 30}, false),
            new Coordinate(form, new int[] {0, 1, 12, 30}, true));
    Distance distance = new Distance(new int[][] {{0}, {1, 2}}, new int[][] {{28}, {30, 25}});
    SplineBasis basis = new SplineBasis(distance, coordinates, 10 + random.nextInt(50), false);
    Spline spline = new Spline(basis, random.doubles(basis.size, -3, 3).toArray());
    LinearForm[] shifts = {
      LinearForm.of(Map.of(0, 3, 2, -2)), LinearForm.of(Map.of(1, 1)), LinearForm.of(Map.of(2, 3))
    };
    SplineReader reader = new SplineReader(spline, shifts);
    int[] values = random.ints(3, 3, 28).toArray();

    assertThat(spline.logValue(values)).isCloseTo(plain(spline, values), within(1e-12));
    assertThat(reader.moveTo(values)).isCloseTo(plain(spline, values), within(1e-12));
    for (int group = 0; group < shifts.length; group++) {
      int[] shifted = values.clone();
      shifts[group].addTo(shifted, 1);
      assertThat(reader.neighbour(group, values)).isCloseTo(plain(spline, shifted), within(1e-12));
    }
  }

  private static double plain(Spline spline, int[] values) {
    double[] sum = {0};
    spline.basis.features(
        values, (parameter, value) -> sum[0] += value * spline.parameters[parameter]);
    return sum[0];
  }
}
