package org.ribsim.driver.manual;

import static java.util.concurrent.TimeUnit.MINUTES;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ribsim.driver.cli.Main;
import org.ribsim.driver.text.Decimals;

/** Follows the tutorial in one shell, in a stand-in for a checkout. It starts Spark six times. */
@Tag("long")
class TutorialTest {
  private static final Path ROOT = Path.of("..").toAbsolutePath();

  @TempDir Path checkout;

  @Test
  void itsCommandsPrintWhatItShows() throws IOException, InterruptedException {
    String page = Files.readString(ROOT.resolve("docs/guide/tutorial.md"));
    List<String> printed = run(blocks(page, "sh"));
    List<String> shown = blocks(page, "text").lines().filter(line -> !line.isBlank()).toList();
    assertThat(shown).hasSizeGreaterThan(10);
    int next = 0;
    for (String line : shown) {
      while (next < printed.size() && !isAlike(line, printed.get(next))) {
        next++;
      }
      assertThat(next++)
          .withFailMessage("No line like%n%s%nin%n%s", line, String.join("\n", printed))
          .isLessThan(printed.size());
    }
    assertThat(checkout.resolve("tutorial/blocking.pdf")).isNotEmptyFile();
    assertThat(checkout.resolve("tutorial/results/report.html")).isNotEmptyFile();
  }

  private static String blocks(String page, String language) {
    return Pattern.compile("```" + language + "\n(.*?)```", Pattern.DOTALL)
        .matcher(page)
        .results()
        .map(block -> block.group(1))
        .collect(joining());
  }

  private List<String> run(String script) throws IOException, InterruptedException {
    Path examples = Files.createSymbolicLink(checkout.resolve("conf"), ROOT.resolve("conf"));
    Path launcher =
        Files.writeString(
            checkout.resolve("ribsim"),
            "#!/bin/sh\nexec \"$JAVA\" \"@$OPTIONS\" %s \"$@\"\n".formatted(Main.class.getName()));
    assertThat(launcher.toFile().setExecutable(true)).isTrue();
    Path log = checkout.resolve("log");
    ProcessBuilder shell = new ProcessBuilder("bash", "-euo", "pipefail", "-c", script);
    shell.environment().put("JAVA", System.getProperty("java.home") + "/bin/java");
    shell.environment().put("OPTIONS", ROOT.resolve("conf/jvm.options").toString());
    shell.environment().put("CLASSPATH", System.getProperty("java.class.path"));
    shell.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
    shell.directory(checkout.toFile()).redirectErrorStream(true).redirectOutput(log.toFile());
    Process process = shell.start();
    try {
      assertThat(process.waitFor(20, MINUTES)).as("finished").isTrue();
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
      Files.delete(examples);
    }
    assertThat(process.exitValue()).as(Files.readString(log)).isZero();
    return Files.readAllLines(log);
  }

  /**
   * The same words, and a first number within 40%, since a release may change a seed's digits. That
   * is over four standard errors of the difference for the tutorial's least precise row.
   */
  private static boolean isAlike(String shown, String printed) {
    List<String> ours = List.of(shown.strip().split("\\s+"));
    List<String> theirs = List.of(printed.strip().split("\\s+"));
    if (!masked(ours).equals(masked(theirs))) {
      return false;
    }
    return IntStream.range(0, ours.size())
        .filter(i -> Decimals.isNumber(ours.get(i)))
        .limit(1)
        .mapToDouble(i -> Double.parseDouble(theirs.get(i)) / Double.parseDouble(ours.get(i)))
        .allMatch(ratio -> Math.abs(Math.log(ratio)) < 0.4);
  }

  /** On a slow machine, a time limit can come before the first round has shown "no-hits". */
  private static List<String> masked(List<String> words) {
    return words.stream()
        .map(word -> Decimals.isNumber(word) ? "#" : word.replace("no-hits", "imprecise"))
        .toList();
  }
}
