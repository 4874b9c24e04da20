package org.ribsim.driver.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.ribsim.driver.scenario.Point;
import org.ribsim.driver.scenario.ScenarioFiles;
import org.ribsim.kernel.model.Refusal;
import org.ribsim.kernel.model.stable.StableQueue;
import org.ribsim.kernel.model.stable.WorkTrace;
import org.ribsim.kernel.random.StreamKey;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "trace",
    description = "Write a sample of a stable queue's traffic as CSV: slot, work.",
    footer = {
      "",
      "Examples:",
      "  ribsim trace video.yaml --slots 100000 > traffic.csv",
      "  ribsim trace video.yaml --set alpha=1.5 --seed 7"
    })
final class TraceCommand implements Callable<Integer> {
  private static final int SLOTS_BETWEEN_CHECKS = 4096;

  @Spec CommandSpec command = CommandSpec.create();

  @Parameters(paramLabel = "FILE", description = "A stable-queue scenario.")
  Path file = Path.of("");

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Override the scenario, as in 'hurst=0.8'. Repeatable.")
  List<String> overrides = new ArrayList<>();

  @Option(names = "--slots", paramLabel = "N", description = "The slots to write. Default: 10000.")
  long slots = 10_000;

  @Option(names = "--seed", paramLabel = "N", description = "Default: the scenario's, else 1.")
  @Nullable Long seed;

  @Override
  public Integer call() {
    if (slots < 1) {
      throw new Refusal("--slots is " + slots + "; give 1 or more");
    }
    List<Point> points = ScenarioFiles.read(file).points(overrides);
    TraceInputs source = source(points.get(0));
    if (!points.stream().map(this::source).allMatch(source::equals)) {
      throw new Refusal(
          file + ": the sweep changes the traffic; fix each such key with --set KEY=VALUE");
    }
    WorkTrace trace = new WorkTrace(source.traffic, StreamKey.of(source.seed).child("trace"));
    command.commandLine().getErr().println(trace.report());
    PrintWriter out = command.commandLine().getOut();
    out.print("slot,work\n");
    for (long slot = 1; slot <= slots; slot++) {
      out.print(slot + "," + trace.next() + "\n");
      // A reader such as head may have gone.
      if (slot % SLOTS_BETWEEN_CHECKS == 0 && out.checkError()) {
        break;
      }
    }
    return ExitCode.OK;
  }

  /** All that a trace depends on; the queue's service and buffer are set to constants. */
  private record TraceInputs(StableQueue traffic, long seed) {}

  private TraceInputs source(Point point) {
    if (!point.model().offers(StableQueue.class)) {
      throw new Refusal(
          file + ": a " + point.model().kind() + " has no trace; give a stable-queue scenario");
    }
    StableQueue q = point.model().as(StableQueue.class);
    return new TraceInputs(
        new StableQueue(
            q.noise(), q.alpha(), q.hurst(), q.order(), q.mean(), q.scale(), q.mean(), 0),
        point.seed() != null ? point.seed() : Objects.requireNonNullElse(seed, 1L));
  }
}
