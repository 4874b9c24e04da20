package org.ribsim.driver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.ribsim.driver.scenario.ScenarioFiles;
import org.ribsim.kernel.Methods;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.random.StreamKey;
import org.ribsim.kernel.sampling.Block;
import org.ribsim.kernel.sampling.BlockSums;
import org.ribsim.kernel.sampling.Deadline;
import org.ribsim.kernel.sampling.Layout;
import org.ribsim.kernel.sampling.Parallel;
import org.ribsim.kernel.sampling.Planning;
import org.ribsim.kernel.sampling.Sampler;

/**
 * Pins what each method's blocks return for a fixed seed. A move or a rename must leave these sums
 * as they are. A change that is meant to alter them raises the method's revision, and replaces the
 * line in {@code golden/block-sums.csv} with the one that the failure prints.
 */
class GoldenSumsTest {
  private static final int BLOCKS = 4;

  static Stream<String> pinned() throws IOException {
    return Files.readAllLines(Path.of("src/test/resources/golden/block-sums.csv")).stream().skip(1);
  }

  @ParameterizedTest
  @MethodSource("pinned")
  void theSumsAreThePinnedOnes(String line) {
    String[] pinned = line.split(",", -1);
    double[] found = totals(pinned[0], pinned[1]);
    String now = pinned[0] + "," + pinned[1] + Arrays.toString(found).replaceAll("\\[|, ", ",");
    for (int i = 0; i < found.length; i++) {
      assertThat(found[i])
          .as("now: " + now.replace("]", ""))
          .isCloseTo(Double.parseDouble(pinned[i + 2]), withinPercentage(1e-7));
    }
  }

  /** The terms; then, over all terms and strata: hits, samples, events, scores, denominators. */
  private static double[] totals(String scenario, String method) {
    Path file = Path.of("src/test/resources/reference", scenario + ".yaml");
    Model model = ScenarioFiles.read(file).points(List.of()).get(0).model();
    BitSet rows = new BitSet();
    rows.set(0, model.rows().size());
    Planning planning = new Planning(StreamKey.of(1), rows, 0.5, Parallel.SERIAL, Deadline.NEVER);
    Sampler sampler = Methods.named(method, model).plan(model, planning);
    Layout layout = sampler.layout();
    int[] effort = new int[layout.strata()];
    Arrays.fill(effort, 2);
    BlockSums sums = new BlockSums(layout);
    for (int group = 0; group < BLOCKS; group++) {
      Block block = new Block(StreamKey.of(2).child(group), group, effort);
      sums.merge(sampler.run(block, Deadline.NEVER));
    }
    double scores = 0;
    for (int term = 0; term < sums.numerator.length; term++) {
      scores += sums.numerator[term] * Math.exp(layout.terms().get(term).logScale());
    }
    return new double[] {
      sums.numerator.length,
      (double) Arrays.stream(sums.hits).sum(),
      (double) Arrays.stream(sums.samples).sum(),
      (double) Arrays.stream(sums.events).sum(),
      scores,
      Arrays.stream(sums.denominator).sum()
    };
  }
}
