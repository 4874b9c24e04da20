package org.ribsim.driver.scenario;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ribsim.kernel.model.Refusal;

class TrafficErrorsTest {
  private static final String CALL =
      """
      model: loss-network
      resources: [{name: a, capacity: 3}]
      calls:
        - {name: x, arrival_rate: 1, service_rate: 1, route: [a], %s}
      """;
  private static final String QUEUE =
      """
      model: queue-network
      sources: [{name: in, arrival_rate: 1, queue: q}]
      queues:
        - {name: q, service_rate: 1, capacity: 3, %s}
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          call  | priority: 1                              | not supported
          call  | retrial_rate: 1                          | not supported
          call  | Batch-Size: 4                            | not supported
          call  | preemption: true                         | not supported
          call  | servers: 2                               | queue-network
          call  | holding: {law: pareto}                   | not supported
          call  | holding: {law: erlang}                   | gamma
          call  | holding: {law: lognormal}                | cv
          call  | holding: {law: hyperexponential, cv: 0.5} | from 1
          call  | holding: {law: deterministic, cv: 2}     | cv
          call  | sources: 0                               | sources
          call  | sources: 2.5                             | sources
          queue | patience: 2                              | not supported
          queue | holding: {law: deterministic}            | not supported
          queue | servers: 0                               | servers
          queue | servers: 4                               | raise it to at least 4
          """)
  void aBadWordOrValueIsRefusedAtItsLineWithoutAGuess(String owner, String key, String message) {
    String text = (owner.equals("call") ? CALL : QUEUE).formatted(key);

    assertThatThrownBy(() -> ScenarioFiles.parse("net.yaml", text).points(List.of()))
        .isInstanceOf(Refusal.class)
        .hasMessageStartingWith("net.yaml, line 4:")
        .hasMessageContaining(message)
        .hasMessageNotContaining("did you mean");
  }
}
