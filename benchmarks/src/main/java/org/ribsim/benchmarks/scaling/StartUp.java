package org.ribsim.benchmarks.scaling;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;

/**
 * The groomed tandem against a minimal Spark job, in turns, under the same JVM flags and each with
 * a class archive of its own. Run it from the project's root; its argument is the number of turns.
 */
public final class StartUp {
  private static final Path WORK = Path.of("benchmarks/target/start-up");
  private static final String MINIMAL = StartUp.class.getPackageName() + ".MinimalJob";

  private StartUp() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    int turns = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 5;
    Timing.ofStartUp();
    String archive = archiveMinimalJob();
    List<Timing> example = new ArrayList<>();
    List<Timing> minimal = new ArrayList<>();
    List<Timing> help = new ArrayList<>();
    List<Timing> exact = new ArrayList<>();
    for (int turn = 0; turn < turns; turn++) {
      example.add(Timing.ofRun("", Timing.EXAMPLE));
      minimal.add(java(archive, MINIMAL));
      help.add(Timing.of(new ProcessBuilder("./ribsim", "--help")));
      String small = "driver/src/test/resources/reference/loss-erlang-8.yaml";
      exact.add(Timing.of(new ProcessBuilder("./ribsim", "exact", small)));
    }
    print("groomed tandem", example);
    print("minimal Spark job", minimal);
    print("--help", help);
    print("small exact", exact);
    System.out.printf(
        Locale.ROOT,
        "example / minimal: %.2f wall, %.2f CPU%n",
        median(example, Timing::wall) / median(minimal, Timing::wall),
        median(example, Timing::cpu) / median(minimal, Timing::cpu));
  }

  /** Returns the flag that names the archive. Only classes in a jar can go into one. */
  private static String archiveMinimalJob() throws IOException, InterruptedException {
    Files.createDirectories(WORK);
    String entry = MINIMAL.replace('.', '/') + ".class";
    try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(WORK.resolve("job.jar")));
        InputStream code = StartUp.class.getResourceAsStream("/" + entry)) {
      jar.putNextEntry(new JarEntry(entry));
      Objects.requireNonNull(code).transferTo(jar);
    }
    String archive = "-XX:SharedArchiveFile=" + WORK.resolve("job.jsa");
    java("-XX:DumpLoadedClassList=" + WORK.resolve("classes"), MINIMAL);
    java("-Xshare:dump", "-XX:SharedClassListFile=" + WORK.resolve("classes"), archive);
    return archive;
  }

  private static Timing java(String... arguments) throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@conf/jvm.options",
                "-Dlog4j2.configurationFile="
                    + "driver/src/main/resources/org/ribsim/driver/spark/log4j2.properties",
                "-cp",
                WORK.resolve("job.jar") + ":driver/target/lib/spark/jars/*"));
    command.addAll(List.of(arguments));
    return Timing.of(new ProcessBuilder(command));
  }

  private static void print(String name, List<Timing> timings) {
    System.out.printf(
        Locale.ROOT,
        "%-18s %5.2f s wall, %5.2f s CPU (medians)%n",
        name,
        median(timings, Timing::wall),
        median(timings, Timing::cpu));
  }

  private static double median(List<Timing> timings, ToDoubleFunction<Timing> figure) {
    return timings.stream().mapToDouble(figure).sorted().toArray()[timings.size() / 2];
  }
}
