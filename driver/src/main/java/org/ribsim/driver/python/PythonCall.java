package org.ribsim.driver.python;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.ribsim.api.Listener;
import org.ribsim.api.OutputFormat;
import org.ribsim.api.Result;
import org.ribsim.api.Ribsim;
import org.ribsim.driver.cli.Frontend;
import org.ribsim.driver.cli.Main;
import org.ribsim.driver.output.Json;

/**
 * One command from Python, on a thread of its own so that Python can interrupt it.
 *
 * <p>A request is words in Base64, with a space between them: the number of scenarios that are no
 * files, the name and the text of each, and then the command line. An event is one JSON object,
 * whose {@code kind} is {@code note}, {@code warning}, {@code progress} or, for the last, {@code
 * end}.
 */
public final class PythonCall implements Frontend, Listener {
  /** As much as a main thread has. */
  private static final long STACK_BYTES = 8 << 20;

  private final Ribsim ribsim;
  private final Consumer<String> events;
  private final Map<String, String> scenarios = new HashMap<>();
  private final Thread thread;
  private boolean called;
  private volatile @Nullable Result<?> result;

  PythonCall(Ribsim ribsim, String request, Consumer<String> events) {
    this.ribsim = ribsim;
    this.events = events;
    List<String> words =
        Stream.of(request.split(" ", -1))
            .map(word -> new String(Base64.getDecoder().decode(word), StandardCharsets.UTF_8))
            .toList();
    int start = 1 + 2 * Integer.parseInt(words.get(0));
    for (int i = 1; i < start; i += 2) {
      scenarios.put(words.get(i), words.get(i + 1));
    }
    String[] arguments = words.subList(start, words.size()).toArray(String[]::new);
    thread = new Thread(null, () -> execute(arguments), "ribsim-python", STACK_BYTES);
    thread.setDaemon(true);
  }

  /** A call in a PySpark session, which Python drives through Py4J. */
  public static final class InSession {
    private final BlockingQueue<String> events = new LinkedBlockingQueue<>();
    private final SparkSession spark;
    private final PythonCall call;

    /** Starts the command. */
    public InSession(SparkSession spark, String request) {
      this.spark = spark;
      call = new PythonCall(Ribsim.on(spark), request, events::add);
      call.start();
    }

    /** The next event, or null if none comes in time. */
    public @Nullable String next(long millis) throws InterruptedException {
      return events.poll(millis, TimeUnit.MILLISECONDS);
    }

    public void interrupt() {
      call.interrupt();
    }

    /** The rows, once an {@code end} has announced some. */
    public Dataset<Row> frame() {
      return Objects.requireNonNull(call.result).toDataFrame(spark);
    }
  }

  void start() {
    thread.start();
  }

  void interrupt() {
    thread.interrupt();
  }

  void await(long millis) throws InterruptedException {
    thread.join(millis);
  }

  private void execute(String[] arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String end;
    try {
      int code = Main.execute(this, new PrintWriter(out), new PrintWriter(err), arguments);
      Map<String, Object> fields = new LinkedHashMap<>();
      fields.put("code", code);
      fields.put("out", out.toString());
      fields.put("err", err.toString());
      if (result != null) {
        fields.putAll(PythonValues.of(result));
      } else if (code == 0 && called && arguments[0].equals("import")) {
        fields.put("scenario", PythonValues.ofScenario(out.toString()));
      }
      end = event("end", fields);
    } catch (RuntimeException | Error e) {
      // Python would otherwise wait for ever.
      e.printStackTrace(new PrintWriter(err, true));
      end = event("end", Map.of("code", 1, "out", "", "err", err.toString()));
    }
    events.accept(end);
  }

  private static String event(String kind, Map<String, Object> fields) {
    Map<String, Object> event = new LinkedHashMap<>(Map.of("kind", kind));
    event.putAll(fields);
    return Json.of(event);
  }

  /** Python has chosen the master, when it chose the JVM. */
  @Override
  public int lend(@Nullable String master, ToIntFunction<Ribsim> command) {
    called = true;
    return command.applyAsInt(ribsim.commandLine(List.of()).listener(this));
  }

  @Override
  public Optional<String> scenario(Path name) {
    return Optional.ofNullable(scenarios.get(name.toString()));
  }

  @Override
  public void show(Result<?> result, OutputFormat format) {
    this.result = result;
  }

  @Override
  public void warning(String text) {
    events.accept(event("warning", Map.of("text", text)));
  }

  @Override
  public void note(String text) {
    events.accept(event("note", Map.of("text", text)));
  }

  @Override
  public void progress(String state, double secondsLeft) {
    events.accept(event("progress", Map.of("text", state, "seconds_left", secondsLeft)));
  }

  /** The messages go with the result. */
  @Override
  public void finished(List<String> messages) {}
}
