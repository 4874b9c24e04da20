package org.ribsim.driver;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.BitSet;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.ribsim.analysis.estimation.Estimation;
import org.ribsim.analysis.estimation.Goal;
import org.ribsim.analysis.result.Status;
import org.ribsim.driver.scenario.ScenarioFiles;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.Row;
import org.ribsim.kernel.random.StreamKey;
import org.ribsim.kernel.sampling.Deadline;

/**
 * Some of the factors fitted here are tiny, so one move can raise a rib's weight a thousandfold.
 */
class CrossEntropyOnTheTandemTest {
  /** The deadline only keeps a failure from running for hours. */
  @Test
  void aSuddenWeightDoesNotFloodTheRunWithBranches() {
    Model model =
        ScenarioFiles.read(Path.of("../conf/examples/groomed-tandem.yaml"))
            .points(List.of())
            .get(0)
            .model();
    BitSet wanted = new BitSet();
    wanted.set(model.rows().indexOf(new Row("r7-c1", "blocking")));
    Estimation estimation =
        new Estimation(new Goal(model, "cross-entropy", wanted, 0.02, StreamKey.of(1)));
    estimation.advance(Long.MAX_VALUE, Deadline.after(Duration.ofMinutes(2)));
    assertThat(estimation.findings().get(0).status()).isEqualTo(Status.OK);
    assertThat(estimation.events()).isLessThan(20_000_000);
  }
}
