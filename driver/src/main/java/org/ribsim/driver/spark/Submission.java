package org.ribsim.driver.spark;

import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Set;
import java.util.function.ToIntBiFunction;
import java.util.stream.Stream;
import org.ribsim.kernel.model.Refusal;

/**
 * Runs a command in a driver that spark-submit started, and ends as its cluster manager expects.
 */
public final class Submission {
  private static final String DEPLOY_MODE = "spark.submit.deployMode";
  private static final int REFUSED = 2;
  private static final int FINISHED_BUT_NOT_OK = 3;

  private static final Set<String> WITHOUT_EXECUTORS =
      Set.of(
          "exact", "approx", "import", "init", "schema", "trace", "report", "plot", "completion");

  private Submission() {}

  /** Whether spark-submit started this process. */
  public static boolean isUnderWay() {
    return System.getProperty(DEPLOY_MODE) != null;
  }

  /** Whether the cluster, and not the user's machine, runs this driver. */
  private static boolean isRemote() {
    return isInClusterMode() || Boolean.getBoolean("spark.kubernetes.submitInDriver");
  }

  /** A driver's pod is not: it runs a spark-submit of its own, in client mode. */
  private static boolean isInClusterMode() {
    return "cluster".equals(System.getProperty(DEPLOY_MODE));
  }

  /**
   * Runs a command on its shipped files, and returns the code to exit with. YARN and a standalone
   * master know only success and failure, so there a command that finished has succeeded.
   *
   * @throws CommandFailed on YARN, which shows the user an exception but no exit code
   */
  public static int run(
      String[] arguments, PrintWriter err, ToIntBiFunction<String[], PrintWriter> command) {
    boolean onYarn = isInClusterMode() && "yarn".equals(System.getProperty("spark.master"));
    Tail tail = new Tail(err);
    int code;
    // YARN fails an application that has no context, or that takes minutes to start one.
    try (Cluster registration = onYarn ? register(arguments) : null) {
      code = execute(arguments, new PrintWriter(tail, true), command);
    }
    if (isInClusterMode() && code == FINISHED_BUT_NOT_OK) {
      return 0;
    }
    if (onYarn && code != 0) {
      throw new CommandFailed("exit code " + code + ": " + tail);
    }
    return code;
  }

  private static Cluster register(String[] arguments) {
    String command = arguments.length == 0 ? "" : arguments[0];
    if (WITHOUT_EXECUTORS.contains(command)) {
      System.setProperty("spark.executor.instances", "0");
      System.setProperty("spark.dynamicAllocation.enabled", "false");
    }
    Cluster cluster = command.equals("query") ? Cluster.forQueries(null) : Cluster.at(null);
    cluster.register();
    return cluster;
  }

  private static int execute(
      String[] arguments, PrintWriter err, ToIntBiFunction<String[], PrintWriter> command) {
    String[] unpacked;
    try {
      unpacked =
          Stream.of(arguments)
              .map(argument -> isRemote() ? ShippedFiles.unpack(argument, Path.of("")) : argument)
              .toArray(String[]::new);
    } catch (Refusal refusal) {
      err.println(refusal.getMessage());
      return REFUSED;
    }
    return command.applyAsInt(unpacked, err);
  }

  /** Carries a command's last messages into YARN's diagnostics. */
  static final class CommandFailed extends RuntimeException {
    CommandFailed(String message) {
      super(message, null, false, false);
    }
  }

  /** Passes text on, and keeps the end of it. */
  private static final class Tail extends Writer {
    private static final int KEPT = 2000;

    private final PrintWriter next;
    private final StringBuilder end = new StringBuilder();

    Tail(PrintWriter next) {
      this.next = next;
    }

    @Override
    public void write(char[] text, int from, int length) {
      next.write(text, from, length);
      end.append(text, from, length).delete(0, Math.max(0, end.length() - KEPT));
    }

    @Override
    public void flush() {
      next.flush();
    }

    @Override
    public void close() {
      flush();
    }

    @Override
    public String toString() {
      return end.toString().strip();
    }
  }
}
