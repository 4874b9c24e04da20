package org.ribsim.benchmarks.optimize;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.ribsim.driver.cli.Main;

/**
 * Sizes every link of a topology file for a blocking of 1e-6 on every demand, at the least capacity
 * times length, on two cores: with shortest paths that survive each failure, and with one
 * alternate. Its arguments are the file, such as SNDlib's nobel-us.txt, then optionally {@code
 * survive} or {@code alternate} for that case alone, and then flags for {@code optimize}.
 */
public final class Dimensioning {
  private static final String SECTION =
      """
      optimize:
        factors: [{key: resources.*.capacity, each: true, min: 0, max: 5000, cost_per_length: 1}]
        limits: [{target: "*", max: 1.0e-6}]
        survive: %s
      """;

  private Dimensioning() {}

  public static void main(String[] arguments) throws IOException {
    if (arguments.length == 0) {
      System.err.println("usage: optimize.Dimensioning TOPOLOGY [survive|alternate [FLAG...]]");
      System.exit(2);
    }
    List<String> words = List.of(arguments);
    List<String> flags = words.subList(Math.min(2, words.size()), words.size());
    System.out.println("case       status         capacity x length   CPU s  wall s");
    for (String name : words.size() > 1 ? List.of(words.get(1)) : List.of("survive", "alternate")) {
      measure(name, words.get(0), flags);
    }
  }

  private static void measure(String name, String topology, List<String> flags) throws IOException {
    boolean survive = name.equals("survive");
    String network =
        ribsim(List.of("import", topology, "--capacity", "1", "--paths", survive ? "1" : "2"));
    Path file = Files.createTempFile(name, ".yaml");
    try {
      Files.writeString(file, network + SECTION.formatted(survive ? "each" : "none"));
      List<String> command =
          new ArrayList<>(List.of("optimize", "" + file, "--master=local[2]", "--format=csv"));
      command.addAll(flags);
      OperatingSystemMXBean system =
          ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
      long cpu = system.getProcessCpuTime();
      long wall = System.nanoTime();
      String[] cells = ribsim(command).lines().toList().get(1).split(",", -1);
      System.out.printf(
          Locale.ROOT,
          "%-9s  %-13s  %17.0f  %6.0f  %6.0f%n",
          name,
          cells[2],
          Double.parseDouble(cells[3]),
          1e-9 * (double) (system.getProcessCpuTime() - cpu),
          1e-9 * (double) (System.nanoTime() - wall));
    } finally {
      Files.delete(file);
    }
  }

  /** What the command prints. Its messages go to standard error. */
  private static String ribsim(List<String> command) {
    StringWriter out = new StringWriter();
    PrintWriter err = new PrintWriter(System.err, true, StandardCharsets.UTF_8);
    int code = Main.execute(new PrintWriter(out), err, command.toArray(String[]::new));
    if (out.toString().isEmpty()) {
      throw new IllegalStateException(command + " ended with code " + code);
    }
    return out.toString();
  }
}
