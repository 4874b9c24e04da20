package org.ribsim.driver.cluster;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;

/** What a user's site has installed: Sparks, servers, JDKs and Hadoop's settings. */
final class Installation {
  static final Path OWN_SPARK = Launch.ROOT.resolve("driver/target/lib/spark");

  private static final Path TARGET = Launch.ROOT.resolve("driver/target");
  private static final Pattern JAVA_VERSION = Pattern.compile("JAVA_VERSION=\"(\\d+)");

  private Installation() {}

  static Path oldestSpark(Path directory) throws IOException, InterruptedException {
    Path home = TARGET.resolve("spark-3.5");
    download(directory, "spark-3.5", home.resolve("jars"));
    Files.writeString(home.resolve("RELEASE"), "");
    return home;
  }

  /** ribsim's own Spark, with the modules for YARN and Kubernetes. It has no bin directory. */
  static Path sparkWithManagers(Path directory) throws IOException, InterruptedException {
    Path home = TARGET.resolve("spark-managers");
    Path jars = home.resolve("jars");
    if (!Files.exists(home.resolve("RELEASE"))) {
      download(directory, "spark-managers", jars);
      List<Path> own = list(OWN_SPARK.resolve("jars"));
      Set<String> artifacts = own.stream().map(Installation::artifact).collect(Collectors.toSet());
      for (Path jar : list(jars)) {
        if (artifacts.contains(artifact(jar))) {
          Files.delete(jar);
        }
      }
      for (Path jar : own) {
        Files.copy(jar, jars.resolve(jar.getFileName()));
      }
      Files.writeString(home.resolve("RELEASE"), "");
    }
    return home;
  }

  private static String artifact(Path jar) {
    return jar.getFileName().toString().split("-\\d", 2)[0];
  }

  private static void download(Path directory, String project, Path jars)
      throws InterruptedException {
    Launch.of(
            directory,
            "mvn",
            "--batch-mode",
            "--quiet",
            "--file=" + Launch.ROOT.resolve("driver/src/test/" + project + "/pom.xml"),
            "dependency:copy-dependencies",
            "-DoutputDirectory=" + jars)
        .expect(0);
  }

  /** A program from the PATH, or else from conda-forge. Without micromamba, the test is skipped. */
  static Path program(Path directory, String name, String condaPackage)
      throws InterruptedException {
    Optional<Path> found = onPath(name);
    return found.isPresent() ? found.get() : fetch(directory, name, condaPackage);
  }

  private static Path fetch(Path directory, String name, String condaPackage)
      throws InterruptedException {
    Path prefix = TARGET.resolve("programs").resolve(condaPackage.replace('=', '-'));
    Path program = prefix.resolve("bin").resolve(name);
    if (!Files.isExecutable(program)) {
      assumeTrue(
          onPath("micromamba").isPresent(), "neither " + condaPackage + " nor micromamba is here");
      Launch.of(
              directory,
              "micromamba",
              "create",
              "-qy",
              "-p",
              prefix,
              "-c",
              "conda-forge",
              condaPackage)
          .expect(0);
    }
    return program;
  }

  private static Optional<Path> onPath(String name) {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
        .map(entry -> Path.of(entry, name))
        .filter(Files::isExecutable)
        .findFirst();
  }

  /** A JDK that is installed beside this one, or else one from conda-forge. */
  static Path javaHome(Path directory, int version) throws IOException, InterruptedException {
    for (Path home : list(Path.of(System.getProperty("java.home")).getParent())) {
      Path release = home.resolve("release");
      if (Files.isExecutable(home.resolve("bin/javac")) && Files.isRegularFile(release)) {
        Matcher found = JAVA_VERSION.matcher(Files.readString(release));
        if (found.find() && Integer.parseInt(found.group(1)) == version) {
          return home;
        }
      }
    }
    return fetch(directory, "java", "openjdk=" + version).toRealPath().getParent().getParent();
  }

  /** Writes the settings to a directory, and returns the environment that names it. */
  static Map<String, String> hadoop(Path directory, Map<String, String> settings)
      throws IOException {
    Path conf = Files.createDirectories(directory.resolve("hadoop-conf"));
    Configuration configuration = new Configuration(false);
    settings.forEach(configuration::set);
    for (String name : List.of("core-site.xml", "yarn-site.xml")) {
      try (OutputStream file = Files.newOutputStream(conf.resolve(name))) {
        configuration.writeXml(file);
      }
    }
    return Map.of("HADOOP_CONF_DIR", conf.toString());
  }

  static int freePort() throws IOException {
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return free.getLocalPort();
    }
  }

  static boolean listens(int port) {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
      return socket.isConnected();
    } catch (IOException notYet) {
      return false;
    }
  }

  private static List<Path> list(Path directory) throws IOException {
    try (Stream<Path> files = Files.list(directory)) {
      return files.sorted().toList();
    }
  }
}
