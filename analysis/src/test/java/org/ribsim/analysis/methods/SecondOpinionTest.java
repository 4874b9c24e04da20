package org.ribsim.analysis.methods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.BitSet;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.ribsim.analysis.Solvers;
import org.ribsim.kernel.method.verification.SecondOpinion;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.LossNetwork.Call;
import org.ribsim.kernel.model.loss.LossNetwork.Resource;
import org.ribsim.kernel.model.loss.LossNetwork.Route;
import org.ribsim.kernel.random.StreamKey;
import org.ribsim.kernel.sampling.Deadline;
import org.ribsim.kernel.sampling.Parallel;
import org.ribsim.kernel.sampling.Planning;

/** The check at 4.1 standard errors rejects a true value less than once in 8,000 seeds. */
class SecondOpinionTest {
  private static final LossNetwork LINK =
      new LossNetwork(
          List.of(new Resource("link", 40, 0)),
          List.of(new Call("call", 15, 1, List.of(Route.of(1, 0)))));

  private static Planning planning(Deadline deadline) {
    return new Planning(
        StreamKey.of(1), BitSet.valueOf(new long[] {1}), 0.02, Parallel.SERIAL, deadline);
  }

  @Test
  void itsEventsAreChargedToThePlan() {
    Planning planning = planning(Deadline.NEVER);
    SecondOpinion.of(LINK, planning);
    assertThat(planning.events()).isPositive();
  }

  @Test
  void itObeysTheDeadline() {
    assertThatThrownBy(() -> SecondOpinion.of(LINK, planning(new Deadline(0))))
        .isInstanceOf(Deadline.Passed.class);
  }

  @Test
  void itConfirmsOnlyARightValueThatItCanResolve() {
    SecondOpinion opinion = SecondOpinion.of(LINK, planning(Deadline.NEVER));
    double truth = Math.log(Solvers.exact(LINK).get(0).estimate());
    assertThat(opinion.objection(0, truth, 0.01)).isEmpty();
    assertThat(opinion.objection(0, truth - 0.1, 0.01).orElseThrow()).contains("overbiased");
    assertThat(opinion.objection(0, truth, 1e-6).orElseThrow()).contains("could not confirm");
  }
}
