package org.ribsim.driver.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ribsim.analysis.estimation.Ratio;
import org.ribsim.analysis.jackknife.SqlJackknife;
import org.ribsim.analysis.jackknife.TermSums;
import org.ribsim.kernel.model.Row;

/** The SQL against the jackknife's definition: delete each group, and estimate again. */
class SqlJackknifeTest {
  private static final int GROUPS = 64;
  private static final Row ROW = new Row("it's; \"text\" -- ${x}", "blocking");
  private static final Cluster CLUSTER = Cluster.at("local[2]");

  @AfterAll
  static void stop() {
    CLUSTER.close();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void agreesWithThePlainJackknife(int partitions) {
    Random random = new Random(partitions);
    List<List<TermSums>> points = new ArrayList<>();
    for (int point = 0; point < 40; point++) {
      List<TermSums> terms = new ArrayList<>();
      for (int term = 0; term <= point % 4; term++) {
        // Later terms are hit in few groups or in none; scales reach far below a double's range.
        double hitChance = 1 / Math.pow(10, term);
        double[] numerators = random.doubles(GROUPS).map(u -> u < hitChance ? 1 / u : 0).toArray();
        double[] denominators = random.doubles(GROUPS, 1, 3).toArray();
        double logScale = -30.0 * point + random.nextGaussian();
        terms.add(
            new TermSums(point, ROW, term, logScale, numerators, denominators, hits(100_000)));
      }
      points.add(terms);
    }

    Map<SqlJackknife.RowKey, Ratio> ratios =
        sql(points.stream().flatMap(List::stream).toList(), partitions);

    for (int point = 0; point < points.size(); point++) {
      List<TermSums> terms = points.get(point);
      double unit = terms.get(0).logScale();
      double all = without(-1, terms, unit);
      double[] deleted =
          IntStream.range(0, GROUPS).mapToDouble(g -> without(g, terms, unit)).toArray();
      double mean = Arrays.stream(deleted).average().orElseThrow();
      double squares = Arrays.stream(deleted).map(value -> Math.pow(value - mean, 2)).sum();
      Ratio ratio = ratios.get(new SqlJackknife.RowKey(point, ROW.target(), ROW.measure()));
      assertThat(ratio.logEstimate()).isCloseTo(unit + Math.log(all), within(1e-11));
      assertThat(ratio.relativeError())
          .isCloseTo(Math.sqrt(squares * (GROUPS - 1) / GROUPS) / all, withinPercentage(1e-7));
    }
  }

  @Test
  void givesNothingWithoutAPositiveEstimateAndTheFloorForEqualScores() {
    double[] ones = new double[GROUPS];
    Arrays.fill(ones, 1);
    double[] negative = Arrays.stream(ones).map(one -> -one).toArray();
    double[] zeros = new double[GROUPS];
    List<TermSums> terms =
        List.of(
            new TermSums(0, ROW, 0, 0, zeros, ones, hits(0)),
            new TermSums(1, ROW, 0, 0, zeros, zeros, hits(0)),
            new TermSums(2, ROW, 0, 0, negative, ones, hits(1)),
            new TermSums(3, ROW, 0, 0, ones, ones, hits(64)));

    assertThat(sql(terms, 1))
        .isEqualTo(
            Map.of(
                new SqlJackknife.RowKey(3, ROW.target(), ROW.measure()), new Ratio(0, 1.0 / 512)));
  }

  private static long[] hits(long ofEachGroup) {
    long[] hits = new long[GROUPS];
    Arrays.fill(hits, ofEachGroup);
    return hits;
  }

  private static Map<SqlJackknife.RowKey, Ratio> sql(List<TermSums> terms, int partitions) {
    List<Serialized<TermSums>> serialized = terms.stream().map(Serialized::new).toList();
    return CLUSTER
        .jackknife()
        .ratios(CLUSTER.context().parallelize(serialized, partitions).map(Serialized::copy));
  }

  private static double without(int group, List<TermSums> terms, double logUnit) {
    double total = 0;
    for (TermSums term : terms) {
      double numerator = 0;
      double denominator = 0;
      for (int g = 0; g < GROUPS; g++) {
        numerator += g == group ? 0 : term.numerators()[g];
        denominator += g == group ? 0 : term.denominators()[g];
      }
      total += Math.exp(term.logScale() - logUnit) * numerator / denominator;
    }
    return total;
  }
}
