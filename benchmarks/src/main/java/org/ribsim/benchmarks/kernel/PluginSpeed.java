package org.ribsim.benchmarks.kernel;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.ribsim.driver.plugin.Plugins;
import org.ribsim.driver.scenario.Scenario;
import org.ribsim.driver.scenario.ScenarioFiles;
import org.ribsim.kernel.model.Model;

/**
 * First fit as a plug-in against the built-in one, under {@code mc}. They run in turns on one
 * thread, and the median turn's CPU time for an event counts. The argument is a scenario file.
 */
public final class PluginSpeed {
  private static final int TURNS = 9;
  private static final double PRECISION = 0.01;

  private PluginSpeed() {}

  public static void main(String[] arguments) throws IOException {
    Path file = Path.of(arguments.length > 0 ? arguments[0] : "conf/examples/policies/ring.yaml");
    Path source = Files.writeString(Files.createTempFile("MyPolicy", ".java"), Plugins.starter());
    Scenario scenario = ScenarioFiles.read(file).using(Plugins.read(List.of(source)));
    Files.delete(source);
    double[] builtIn = new double[TURNS];
    double[] plugin = new double[TURNS];
    for (int turn = 0; turn < TURNS; turn++) {
      builtIn[turn] = nanosPerEvent(scenario, "first-fit");
      plugin[turn] = nanosPerEvent(scenario, "MyPolicy");
    }
    System.out.printf(
        Locale.ROOT,
        "%s: built in %.1f ns, plug-in %.1f ns an event: %.2f times%n",
        scenario.name(),
        median(builtIn),
        median(plugin),
        median(plugin) / median(builtIn));
  }

  private static double nanosPerEvent(Scenario scenario, String policy) {
    Model model = scenario.points(List.of("policy=" + policy)).get(0).model();
    Cost cost = Cost.of(model, "mc", PRECISION, 1);
    return 1e9 * cost.cpuSeconds() / (double) cost.events();
  }

  private static double median(double[] turns) {
    return Arrays.stream(turns).sorted().toArray()[TURNS / 2];
  }
}
