package org.ribsim.analysis.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.ribsim.analysis.solver.Networks.call;
import static org.ribsim.analysis.solver.Networks.links;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.result.Status;
import org.ribsim.analysis.validation.Difference.Tolerated;
import org.ribsim.analysis.validation.Validation.Group;
import org.ribsim.kernel.model.Row;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.LossNetwork.Route;

class ValidationTest {
  private static Finding value(String target, double value) {
    return new Finding(new Row(target, "blocking"), "m", value, null, null, Status.OK, "");
  }

  private static Difference againstSimulation(double estimate, Status status) {
    Finding truth = new Finding(new Row("c", "blocking"), "mc", 1e-200, 0.02, 100L, status, "");
    return new Difference(value("c", estimate * 1e-200), truth);
  }

  @Test
  void noiseNeitherFailsARowNorExcusesALargeError() {
    assertThat(againstSimulation(1.05, Status.OK).withinNoise()).isTrue();
    assertThat(againstSimulation(0.93, Status.OK).withinNoise()).isFalse();
    assertThat(againstSimulation(1.09, Status.OK).verdict(0.1)).isEqualTo(Tolerated.PASS);
    assertThat(againstSimulation(1.15, Status.OK).verdict(0.1)).isEqualTo(Tolerated.UNDECIDED);
    assertThat(againstSimulation(0.83, Status.OK).verdict(0.1)).isEqualTo(Tolerated.FAIL);
  }

  @Test
  void aDiscreditedTruthDecidesNothing() {
    Difference difference = againstSimulation(1, Status.UNRELIABLE);
    assertThat(difference.relativeError()).isNull();
    assertThat(difference.verdict(0.1)).isEqualTo(Tolerated.UNDECIDED);
    assertThat(difference.status()).isEqualTo(Status.UNRELIABLE);
  }

  @Test
  void onlyZeroMatchesAnExactZero() {
    assertThat(new Difference(value("c", 0), value("c", 0)).relativeError()).isZero();
    Difference wrong = new Difference(value("c", 1e-9), value("c", 0));
    assertThat(wrong.relativeError()).isNull();
    assertThat(wrong.withinNoise()).isNull();
    assertThat(wrong.verdict(100)).isEqualTo(Tolerated.FAIL);
  }

  @Test
  void levelsFollowTheHierarchyOfRoutes() {
    LossNetwork network =
        new LossNetwork(
            links(9, 9, 9, 9),
            List.of(
                call("top", 1, Route.of(2, 0), Route.of(2, 1), Route.of(2, 2, 3)),
                call("middle", 1, Route.of(1, 1), Route.of(1, 2)),
                call("bottom", 1, Route.of(2, 2, 3))));
    assertThat(CallTraits.of(network))
        .isEqualTo(
            Map.of(
                "top", new CallTraits(2, 1, 1),
                "middle", new CallTraits(1, 1, 2),
                "bottom", new CallTraits(2, 2, 3)));
  }

  @Test
  void groupsAverageTheSizeOfTheErrors() {
    Validation validation =
        new Validation(
            "s",
            "",
            "m",
            List.of(
                new Difference(value("a", 0.75), value("a", 0.5)),
                new Difference(value("b", 0.375), value("b", 0.5))),
            Map.of("a", new CallTraits(2, 1, 1), "b", new CallTraits(4, 1, 1)));
    assertThat(validation.groups())
        .extracting(Group::by, Group::value, Group::mean, Group::largest)
        .containsExactly(
            tuple("all", "", 0.375, 0.5),
            tuple("class", "2", 0.5, 0.5),
            tuple("class", "4", 0.25, 0.25),
            tuple("hops", "1", 0.375, 0.5),
            tuple("level", "1", 0.375, 0.5));
  }
}
