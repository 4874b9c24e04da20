package org.ribsim.kernel.method.guided.lumped;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.ribsim.kernel.sampling.Deadline;

class OccupationTimesTest {
  @Test
  void theBandedEliminationEqualsADenseSolution() {
    int[] sizes = {1, 2, 5};
    double[] loads = {2, 0.7, 0.1};
    Lumping lumping = new Lumping(1, 20, sizes, loads, sizes.length);
    double[] logProbability = lumping.logProbabilities();
    double[] start = new double[21];
    start[20] = 1;
    double[] ending = new double[21];
    Arrays.fill(ending, 2, 6, 3);
    RealMatrix leaving = MatrixUtils.createRealDiagonalMatrix(ending);
    for (int c = 0; c < sizes.length; c++) {
      for (int low = 0, high = sizes[c]; high <= 20; low++, high++) {
        double down = loads[c] * Math.exp(logProbability[low] - logProbability[high]);
        leaving.addToEntry(low, low, loads[c]);
        leaving.addToEntry(low, high, -loads[c]);
        leaving.addToEntry(high, high, down);
        leaving.addToEntry(high, low, -down);
      }
    }
    double[] dense =
        new LUDecomposition(leaving.transpose())
            .getSolver()
            .solve(new ArrayRealVector(start))
            .toArray();

    double[] banded = OccupationTimes.solve(lumping, logProbability, start, ending, Deadline.NEVER);

    for (int j = 0; j <= 20; j++) {
      assertThat(banded[j]).isCloseTo(dense[j], withinPercentage(1e-8));
    }
  }

  @Test
  void countingHeavyCallsKeepsTheLawOfTheOccupancy() {
    int[] sizes = {1, 3, 7};
    double[] loads = {4, 0.5, 0.01};
    double[] flat = new Lumping(1, 30, sizes, loads, 3).logProbabilities();
    double[] layered = new Lumping(1, 30, sizes, loads, 1).logProbabilities();
    for (int j = 0; j <= 30; j++) {
      double sum = 0;
      for (int cell = j; cell < layered.length; cell += 31) {
        sum += Math.exp(layered[cell]);
      }
      assertThat(sum).isCloseTo(Math.exp(flat[j]), withinPercentage(1e-9));
    }
  }
}
