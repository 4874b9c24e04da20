package org.ribsim.api;

import java.nio.channels.ClosedByInterruptException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.ribsim.analysis.Solvers;
import org.ribsim.driver.spark.Interrupted;
import org.ribsim.driver.spark.SparkFailure;
import org.ribsim.driver.study.Product;
import org.ribsim.kernel.Methods;
import org.ribsim.kernel.model.Refusal;

/**
 * Every command, as a method.
 *
 * <pre>{@code
 * Simulation net = Simulation.of(Path.of("net.yaml")).sweep("load_factor", List.of(1, 2));
 * try (Ribsim ribsim = Ribsim.create()) {
 *   for (Estimate row : ribsim.run(net).rows()) {
 *     System.out.println(row.point() + " " + row.target() + " " + row.estimate());
 *   }
 * }
 * }</pre>
 *
 * <p>Spark starts with the first command that needs it, and serves all later ones. {@code exact},
 * {@code approx}, {@code importTopology}, {@code report} and {@code plot} never start it.
 *
 * <p>Bad input throws {@link IllegalArgumentException}, whose message names the place and a remedy.
 * If only some points of a sweep are at fault, the others are still worked out, and the result's
 * {@link Outcome} says so. An interrupt of the calling thread ends a command with the rows that it
 * has, or with {@link java.util.concurrent.CancellationException}. Either way a store keeps what
 * was done.
 */
public final class Ribsim implements AutoCloseable {
  private static final Listener LOGGING = new Listener() {};

  private final Application application;
  private final Listener listener;
  private final @Nullable List<String> commandLine;

  private Ribsim(Application application, Listener listener, @Nullable List<String> commandLine) {
    this.application = application;
    this.listener = listener;
    this.commandLine = commandLine;
  }

  /** With a Spark application of its own: on spark-submit's master, or else on all local cores. */
  public static Ribsim create() {
    return new Ribsim(new Application(null, null), LOGGING, null);
  }

  /** With a Spark application of its own on a master, such as {@code local[4]}. */
  public static Ribsim at(String master) {
    return new Ribsim(new Application(null, master), LOGGING, null);
  }

  /**
   * In the caller's session, whose settings and views it leaves alone, and which it never stops.
   */
  public static Ribsim on(SparkSession spark) {
    return new Ribsim(new Application(Objects.requireNonNull(spark), null), LOGGING, null);
  }

  /** The same Spark application, with another listener for messages and progress. */
  public Ribsim listener(Listener listener) {
    return new Ribsim(application, listener, commandLine);
  }

  /**
   * The same Spark application, for a front end that has ribsim's flags. Messages then name those
   * flags, and not the methods of this API.
   *
   * @param arguments what to record with a stored run, if the application is to serve just this one
   *     command; otherwise none
   */
  public Ribsim commandLine(List<String> arguments) {
    return new Ribsim(application, listener, List.copyOf(arguments));
  }

  /** Simulates until every wanted row is precise enough, or the time limit comes. */
  public Result<Estimate> run(Simulation simulation) {
    return call(call -> SimulationCalls.run(call, simulation));
  }

  /** Solves exactly, or refuses at once what is too large. */
  public Result<Estimate> exact(Simulation simulation) {
    return call(call -> SolverCalls.exact(call, simulation));
  }

  /** Solves by the named {@link #approximations}; without any, by each that fits. */
  public Result<Estimate> approx(Simulation simulation, String... methods) {
    return call(call -> SolverCalls.approx(call, simulation, List.of(methods)));
  }

  /** Simulates one scenario by each of the {@link #methods}, and sets them side by side. */
  public Result<ComparedEstimate> compare(Simulation simulation, String... methods) {
    return call(call -> SimulationCalls.compare(call, simulation, List.of(methods)));
  }

  /** Sets each approximation that fits against exact values, or else against simulation. */
  public ValidationResult validate(Simulation simulation) {
    return validate(simulation, new ValidationOptions());
  }

  /** Sets approximations or your own numbers against exact values, or else against simulation. */
  public ValidationResult validate(Simulation simulation, ValidationOptions options) {
    return call(call -> new ValidationCall(call, simulation, options).run());
  }

  /**
   * Finds the cheapest configuration, by the scenario's {@code optimize} section. The simulation's
   * method may also be {@code rs-is} or {@code limits}, and its time limit covers the whole search.
   */
  public OptimizationResult optimize(Simulation simulation) {
    return optimize(simulation, new OptimizationOptions());
  }

  /** As {@link #optimize(Simulation)}, with options. */
  public OptimizationResult optimize(Simulation simulation, OptimizationOptions options) {
    return call(call -> OptimizationCall.run(call, simulation, options));
  }

  /**
   * Finds, for each point, the {@code load_factor} at which the worst wanted row has a given
   * probability. The simulation's precision is that of the load factor.
   */
  public Result<Estimate> headroom(Simulation simulation, double blocking) {
    return call(call -> SimulationCalls.headroom(call, simulation, blocking));
  }

  /** A topology file as the text of a scenario, for {@link Simulation#of(String, String)}. */
  public String importTopology(Path file, TopologyOptions options) {
    return call(call -> FileCalls.importTopology(call, file, options.fields));
  }

  /** Runs Spark SQL over the tables that {@link Simulation#out} has stored, as of one commit. */
  public Result<ResultRow> query(String store, String sql) {
    return call(call -> FileCalls.query(call, store, sql));
  }

  /**
   * Writes a store's results as one HTML file, and returns it. It is {@code report.html} in a local
   * store, or else in the working directory.
   */
  public Path report(String store) {
    return call(call -> FileCalls.report(store, null));
  }

  /** Writes a store's results to an HTML file, and returns it. */
  public Path report(String store, Path file) {
    return call(call -> FileCalls.report(store, file));
  }

  /** Draws a store's results to a file that ends in .svg, .pdf or .png, and returns it. */
  public Path plot(String store, Path file, PlotOptions options) {
    return call(call -> FileCalls.plot(call, store, file, options.fields));
  }

  /** The names of the simulation methods. */
  public static List<String> methods() {
    return List.copyOf(Methods.names());
  }

  /** The names of the approximations. */
  public static List<String> approximations() {
    return List.copyOf(Solvers.approximationNames());
  }

  /** The version of ribsim. */
  public static String version() {
    return Product.VERSION;
  }

  /** Stops Spark, if it was started here. Results stay valid. */
  @Override
  public void close() {
    application.stop();
  }

  <T> T call(Function<RunningCommand, T> command) {
    RunningCommand call = new RunningCommand(application, listener, commandLine);
    try {
      return command.apply(call);
    } catch (Exception e) {
      // Spark throws checked exceptions without declaring them.
      if (e instanceof SparkFailure) {
        // An application that failed to start would fail every later command too.
        application.stop();
      }
      if (isInterrupt(e)) {
        Thread.currentThread().interrupt();
        throw new Interrupted();
      }
      if (e instanceof Refusal && commandLine == null) {
        throw new Refusal(call.worded(Objects.toString(e.getMessage())), e);
      }
      throw e;
    }
  }

  /** An interrupt can arrive in any code, which then wraps it in its own way. */
  private static boolean isInterrupt(Throwable thrown) {
    for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
      if (cause instanceof Interrupted
          || cause instanceof InterruptedException
          || cause instanceof ClosedByInterruptException) {
        return true;
      }
    }
    return false;
  }
}
