package org.ribsim.api;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.result.PointResult;
import org.ribsim.driver.output.Column;
import org.ribsim.driver.output.Format;
import org.ribsim.driver.output.Messages;
import org.ribsim.driver.output.Progress;
import org.ribsim.driver.output.ResultRows;
import org.ribsim.driver.output.Table;
import org.ribsim.driver.spark.Cluster;
import org.ribsim.driver.spark.Interrupted;
import org.ribsim.driver.spark.Results;
import org.ribsim.driver.spark.SparkFailure;
import org.ribsim.driver.store.OneCommit;
import org.ribsim.driver.store.Store;
import org.ribsim.kernel.model.Refusal;

/** One command under way: its way to Spark, to the store and to the listener, and its outcome. */
final class RunningCommand implements Progress {
  private static final long PROGRESS_MILLIS = 250;

  final SweptKeys swept = new SweptKeys();
  private final Application application;
  private final Listener listener;
  private final @Nullable List<String> commandLine;
  private final List<String> messages = new ArrayList<>();
  private Outcome outcome = Outcome.OK;
  private long nextProgress;

  RunningCommand(Application application, Listener listener, @Nullable List<String> commandLine) {
    this.application = application;
    this.listener = listener;
    this.commandLine = commandLine;
  }

  /** A command line runs one command, so no query follows in its application. */
  Cluster cluster() {
    return application.cluster(commandLine == null || commandLine.isEmpty());
  }

  Cluster clusterForQueries() {
    return application.cluster(true);
  }

  /** The locked store, or null if there is to be none; try-with-resources accepts both. */
  @Nullable Store store(Simulation simulation) {
    String out = simulation.fields.out;
    return out == null
        ? null
        : application.open(out, Objects.requireNonNullElse(commandLine, List.of()));
  }

  OneCommit read(String location) {
    return application.read(location);
  }

  String worded(String text) {
    return commandLine == null ? JavaWording.of(text) : text;
  }

  @Override
  public synchronized boolean due() {
    return System.currentTimeMillis() >= nextProgress;
  }

  @Override
  public synchronized void show(String state, double secondsLeft) {
    if (due()) {
      nextProgress = System.currentTimeMillis() + PROGRESS_MILLIS;
      listener.progress(state, secondsLeft);
    }
  }

  @Override
  public synchronized void say(String line) {
    listener.note(worded(line));
  }

  /** A listener wipes its own progress, when it hears something else. */
  @Override
  public void clear() {}

  synchronized void warn(String line) {
    listener.warning(worded(line));
  }

  /** Adds to the result's messages. */
  void remark(List<String> lines) {
    lines.forEach(line -> messages.add(worded(line)));
  }

  void worsen(Outcome other) {
    outcome = outcome.compareTo(other) < 0 ? other : outcome;
  }

  /** Words the points without rows, and lets them count in the outcome. */
  List<String> account(List<Results.FailedPoint> failures) {
    Messages lines = new Messages();
    for (Results.FailedPoint failure : failures) {
      boolean refusal = failure.fault().refusal();
      String text = (refusal ? "left out: " : "failed: ") + failure.fault().message();
      lines.add(failure.scenario(), failure.point(), text);
      worsen(refusal ? Outcome.REFUSED : Outcome.FAILED);
    }
    return lines.lines();
  }

  void interrupted(Simulation simulation) {
    String rest =
        simulation.fields.out == null ? "with --out, a run can resume" : "the same command resumes";
    remark(List.of("Interrupted: rows may be unfinished or missing; " + rest + "."));
    worsen(Outcome.INTERRUPTED);
  }

  /** Does work that adds to a list. What it has added is worth returning if it then breaks off. */
  void keeping(List<?> done, Simulation simulation, Runnable work) {
    try {
      work.run();
    } catch (Interrupted e) {
      interrupted(simulation);
    } catch (Refusal | SparkFailure e) {
      if (done.isEmpty()) {
        throw e;
      }
      remark(List.of(Objects.toString(e.getMessage())));
      worsen(e instanceof Refusal ? Outcome.REFUSED : Outcome.FAILED);
    }
  }

  static void checkInterrupt() {
    if (Thread.interrupted()) {
      throw new Interrupted();
    }
  }

  /** Ends a command whose rows are the result columns. */
  Result<Estimate> finish(List<PointResult> points) {
    List<String> later = List.copyOf(messages);
    messages.clear();
    remark(new Messages().addRows(points).lines());
    messages.addAll(later);
    worsen(points.stream().allMatch(PointResult::allOk) ? Outcome.OK : Outcome.NOT_OK);
    return new Result<>(
        finish(table(points), (format, out) -> ResultRows.print(points, format, out)),
        Estimate::new);
  }

  /** Ends the command. The table is the API's, and the printer writes the command line's. */
  Result.Content finish(Table table, BiConsumer<Format, PrintWriter> printer) {
    Result.Content content = content(table, printer);
    synchronized (this) {
      listener.finished(content.messages());
    }
    if (outcome == Outcome.INTERRUPTED) {
      Thread.currentThread().interrupt();
    }
    return content;
  }

  Result.Content content(Table table, BiConsumer<Format, PrintWriter> printer) {
    return new Result.Content(swept.addTo(table), printer, outcome, List.copyOf(messages));
  }

  /** The result columns and {@code message}. */
  Table table(List<PointResult> points) {
    return withMessages(
        ResultRows.table(points),
        points.stream().flatMap(point -> point.findings().stream()).toList());
  }

  /** Adds the column {@code message} to a table that has a line for each of the findings. */
  Table withMessages(Table table, List<Finding> findings) {
    var next = findings.iterator();
    return reworded(
        table.plus(List.of(Column.text("message")), line -> List.of(next.next().message())));
  }

  /** The table with its column {@code message} worded for the caller. */
  Table reworded(Table table) {
    if (commandLine != null) {
      return table;
    }
    // A time limit can leave 100,000 rows with the same message.
    Map<String, String> wordings = new HashMap<>();
    int position = table.indexOf("message");
    Table reworded = new Table(table.columns());
    for (Table.Line line : table.lines()) {
      List<@Nullable Object> cells = new ArrayList<>(line.cells());
      if (cells.get(position) instanceof String message && !message.isEmpty()) {
        cells.set(position, wordings.computeIfAbsent(message, this::worded));
      }
      reworded.addCells(cells);
    }
    return reworded;
  }
}
