package org.ribsim.benchmarks.kernel;

import java.util.List;
import java.util.Locale;
import org.ribsim.benchmarks.References;

/** CPU seconds until {@code auto} has every row at 3%, for each feature of traffic. */
public final class Traffic {
  private static final List<String> FEATURES =
      List.of("least-loaded", "lognormal", "overflow-holding", "regimes", "servers", "sources");

  private Traffic() {}

  public static void main(String[] arguments) {
    for (String feature : FEATURES) {
      Cost cost = Cost.of(References.model("traffic-" + feature), "auto", 0.03, 1);
      System.out.printf(
          Locale.ROOT,
          "traffic-%-17s %5.2f s, %d/%d ok%n",
          feature,
          cost.cpuSeconds(),
          cost.rowsOk(),
          cost.findings().size());
    }
  }
}
