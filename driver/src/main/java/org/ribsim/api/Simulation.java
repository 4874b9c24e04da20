package org.ribsim.api;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.ribsim.api.policy.Policy;
import org.ribsim.driver.output.Json;
import org.ribsim.driver.scenario.Scenario;
import org.ribsim.driver.scenario.ScenarioFiles;
import org.ribsim.driver.study.BuildLimit;
import org.ribsim.driver.study.Settings;

/**
 * A scenario with the flags that most commands share. Hand it to a method of {@link Ribsim}, or
 * {@linkplain #run simulate it} straight into a data frame:
 *
 * <pre>{@code
 * Dataset<Row> rows = Simulation.of(Path.of("net.yaml")).precision(0.01).run(spark);
 * }</pre>
 *
 * <p>Instances are immutable: each setter returns a new one. Bad input throws {@link
 * IllegalArgumentException}, whose message names the place and a remedy.
 */
public final class Simulation {
  static final class Fields extends Draft<Fields> {
    List<Scenario> scenarios = List.of();

    /** By scenario: how much of the time limit went on reading it. */
    List<Duration> readings = List.of();

    List<Path> files = List.of();
    List<String> overrides = List.of();
    List<String> sweeps = List.of();
    List<String> targets = List.of();
    List<String> measures = List.of();
    List<Path> pluginFiles = List.of();
    List<Class<? extends Policy>> policies = List.of();
    Settings settings = Settings.DEFAULT;
    boolean hasPrecision;
    boolean hasTimeLimit;
    @Nullable String out;
  }

  final Fields fields;

  private Simulation(Fields fields) {
    this.fields = fields;
  }

  /** Reads a scenario file, in YAML or JSON. */
  public static Simulation of(Path file) {
    return new Simulation(new Fields()).and(file);
  }

  /** Reads a scenario's text. The name stands in for that of a file. */
  public static Simulation of(String name, String text) {
    return new Simulation(new Fields()).and(name, text);
  }

  /**
   * Reads a scenario file within the {@linkplain #timeLimit time limit}, which it also sets. The
   * largest files take seconds.
   */
  public static Simulation of(Path file, Duration timeLimit) {
    return new Simulation(new Fields()).timeLimit(timeLimit).and(file);
  }

  /** Reads a scenario's text within the {@linkplain #timeLimit time limit}, which it also sets. */
  public static Simulation of(String name, String text, Duration timeLimit) {
    return new Simulation(new Fields()).timeLimit(timeLimit).and(name, text);
  }

  /** Adds another scenario file, to which all the same flags apply. */
  public Simulation and(Path file) {
    Fields named = fields.with(f -> f.files = Draft.plus(f.files, file));
    return new Simulation(named).read(file.toString(), () -> ScenarioFiles.read(file));
  }

  /** Adds another scenario's text, to which all the same flags apply. */
  public Simulation and(String name, String text) {
    return read(name, () -> ScenarioFiles.parse(name, text));
  }

  private Simulation read(String name, Supplier<Scenario> reading) {
    BuildLimit limit = BuildLimit.of(fields.settings.timeLimit(), Duration.ZERO);
    // Only a caller who has set a limit lets the reading be cut short.
    Scenario scenario =
        fields.hasTimeLimit ? Inputs.unlessStopped(() -> limit.read(name, reading)) : reading.get();
    return new Simulation(
        fields
            .with(f -> f.scenarios = Draft.plus(f.scenarios, scenario))
            .with(f -> f.readings = Draft.plus(f.readings, limit.spent())));
  }

  /**
   * Adds an override, such as {@code set("resources.*.capacity", 32)} or {@code set("policy",
   * MyPolicy.class)}.
   */
  public Simulation set(String key, Object value) {
    String override = key + "=" + text(value);
    return new Simulation(
        knowing(value).with(f -> f.overrides = Draft.plus(f.overrides, override)));
  }

  /** Sweeps a key over some numbers, names or policy classes, in place of the scenario's values. */
  public Simulation sweep(String key, List<?> values) {
    Simulation all = this;
    for (Object value : values) {
      all = new Simulation(all.knowing(value));
    }
    String list = Json.of(values.stream().map(Simulation::text).toList());
    // The last equals sign ends the key.
    return all.sweep(key, list.replace("=", "\\u003d"));
  }

  /** Sweeps a key over values written as {@code 0.8,1,1.2} or as <code>{from: 1, to: 9}</code>. */
  public Simulation sweep(String key, String values) {
    return new Simulation(fields.with(f -> f.sweeps = Draft.plus(f.sweeps, key + "=" + values)));
  }

  /** Adds a glob for the wanted targets. Without any, all are wanted. */
  public Simulation target(String glob) {
    return new Simulation(fields.with(f -> f.targets = Draft.plus(f.targets, glob)));
  }

  /** Adds a glob for the wanted measures. Without any, all are wanted. */
  public Simulation measure(String glob) {
    return new Simulation(fields.with(f -> f.measures = Draft.plus(f.measures, glob)));
  }

  /** Lets the scenario name the policies in a {@code .java} file or a jar. */
  public Simulation plugin(Path file) {
    return new Simulation(fields.with(f -> f.pluginFiles = Draft.plus(f.pluginFiles, file)));
  }

  /**
   * Lets the scenario name a policy. Its class is defined afresh wherever it runs, so it does not
   * see what the caller has put into static fields.
   */
  public Simulation plugin(Class<? extends Policy> policy) {
    return new Simulation(fields.with(f -> f.policies = Draft.plus(f.policies, policy)));
  }

  /**
   * Names the method of {@code run}, {@code headroom} and {@code optimize}. The default is the
   * scenario's, or else {@code auto}.
   */
  public Simulation method(String name) {
    return with(fields.settings.withMethod(name));
  }

  /** Sets the relative standard error at which to stop. The default is 0.02, but for headroom. */
  public Simulation precision(double relativeError) {
    Simulation precise = with(fields.settings.withPrecision(relativeError));
    return new Simulation(precise.fields.with(f -> f.hasPrecision = true));
  }

  /** Sets the time limit of each point, ten minutes by default. Reading counts from here on. */
  public Simulation timeLimit(Duration limit) {
    return new Simulation(
        with(fields.settings.withTimeLimit(limit))
            .fields
            .with(f -> f.hasTimeLimit = true)
            .with(f -> f.readings = Collections.nCopies(f.scenarios.size(), Duration.ZERO)));
  }

  /** Sets the seed. The default is 1. */
  public Simulation seed(long seed) {
    return with(fields.settings.withSeed(seed));
  }

  /** Stores the tables in a directory or at a Hadoop URI, and resumes from what is there. */
  public Simulation out(String location) {
    return new Simulation(fields.with(f -> f.out = location));
  }

  /**
   * Simulates now, and leaves the session as it was. Unlike {@link Ribsim#run}, it gives every
   * point or none.
   *
   * @return the result columns, then {@code message} and {@code parameters}; check {@code status}
   * @throws IllegalArgumentException before any Spark job, if a point is invalid or refused
   * @throws java.util.concurrent.CancellationException if the calling thread is interrupted
   */
  public Dataset<Row> run(SparkSession spark) {
    try (Ribsim ribsim = Ribsim.on(spark)) {
      return ribsim.call(call -> SimulationCalls.runWhole(call, this, spark));
    }
  }

  private Simulation with(Settings changed) {
    return new Simulation(fields.with(f -> f.settings = changed));
  }

  /** The fields, with the value as a plug-in if it is a policy's class. */
  private Fields knowing(Object value) {
    return value instanceof Class<?> type && Policy.class.isAssignableFrom(type)
        ? plugin(type.asSubclass(Policy.class)).fields
        : fields;
  }

  private static String text(Object value) {
    return value instanceof Class<?> type && !type.getSimpleName().isEmpty()
        ? type.getSimpleName()
        : String.valueOf(value);
  }
}
