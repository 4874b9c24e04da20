package org.ribsim.driver.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** A script of the product, running as a process whose output goes to files. */
record Launch(Process process, Path outFile, Path errFile) implements AutoCloseable {
  static final Path ROOT =
      Path.of(Files.exists(Path.of("ribsim")) ? "" : "..").toAbsolutePath().normalize();
  static final Path RIBSIM = ROOT.resolve("ribsim");

  private static final long PATIENCE_MINUTES = 10;

  static Launch of(Path directory, Object... command) {
    return of(directory, Map.of(), command);
  }

  static Launch of(Path directory, Map<String, String> environment, Object... command) {
    try {
      Path out = Files.createTempFile(directory, "launch", ".out");
      Path err = Files.createTempFile(directory, "launch", ".err");
      ProcessBuilder builder =
          new ProcessBuilder(Arrays.stream(command).map(Object::toString).toList());
      builder.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
      builder.environment().put("AWS_EC2_METADATA_DISABLED", "true");
      builder.environment().putAll(environment);
      builder
          .directory(directory.toFile())
          .redirectOutput(out.toFile())
          .redirectError(err.toFile());
      return new Launch(builder.start(), out, err);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Waits for the end, and checks the exit code. */
  Launch expect(int code) throws InterruptedException {
    try (this) {
      assertThat(process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES)).as("ended").isTrue();
      assertThat(process.exitValue()).as("exit code, after:%n%s", err()).isEqualTo(code);
      return this;
    }
  }

  /** Waits until the condition holds, which it must while the process runs. */
  void await(BooleanSupplier condition) throws InterruptedException {
    long end = System.nanoTime() + TimeUnit.MINUTES.toNanos(PATIENCE_MINUTES);
    while (!condition.getAsBoolean()) {
      assertThat(process.isAlive() && System.nanoTime() < end).as(this::err).isTrue();
      Thread.sleep(1);
    }
  }

  String out() {
    return read(outFile);
  }

  String err() {
    return read(errFile);
  }

  /** Kills the process as {@code kill -9} does. */
  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }

  private static String read(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
