package org.ribsim.driver.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ribsim.driver.scenario.ScenarioFiles;

class FingerprintTest {
  /**
   * Users' stores hold these values, so they must never change. If one does, the long form prints
   * something new for an old model: print a new key only where a model uses it.
   */
  @ParameterizedTest
  @CsvSource({
    "loss-erlang-8, fc350e14463d62d0",
    "loss-server, 66bf909b85abefdb",
    "loss-tandem-24, fcdcd68ef4d3875d",
    "overflow-triangle-reserved, 0f57bb42ceabd67c",
    "queue-three-servers, fe5568a2a7a2e173",
    "burst-5, d5a1787062ad2c76",
    "switch-4x6, b8220636e68a3018",
    "stable-150, 60ea620683ef1f67"
  })
  void aModelKeepsItsFingerprintFromReleaseToRelease(String name, String pinned)
      throws IOException {
    try (InputStream file = getClass().getResourceAsStream("/reference/" + name + ".yaml")) {
      assertThat(of(new String(file.readAllBytes(), StandardCharsets.UTF_8))).isEqualTo(pinned);
    }
  }

  @Test
  void onlyAChangeOfSubstanceChangesIt() {
    String plain = Links.text(12, "");

    assertThat(of("# A comment\n" + plain.replace("rate: 2", "rate: 2.0") + "description: x\n"))
        .isEqualTo(of(plain));
    assertThat(of(plain.replace("rate: 2", "rate: 2.000000000000001"))).isNotEqualTo(of(plain));
  }

  @Test
  void textsDoNotRunTogether() {
    assertThat(Fingerprint.of(List.of("ab", "c"))).isNotEqualTo(Fingerprint.of(List.of("a", "bc")));
  }

  private static String of(String scenario) {
    return Fingerprint.of(ScenarioFiles.parse("any", scenario).points(List.of()).get(0).model());
  }
}
