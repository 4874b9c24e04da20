package org.ribsim.driver.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.ribsim.api.OptimizationOptions;
import org.ribsim.api.Ribsim;
import org.ribsim.kernel.model.Refusal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "optimize",
    description = "Find the cheapest configuration, by the scenario's optimize section.",
    footer = {
      "",
      "The search starts at the scenario's values, and --time-limit covers all of it.",
      "",
      "Examples:",
      "  ribsim optimize servers.yaml --method rs-is --format json",
      "  ribsim optimize links.yaml --confidence 0.99 --write sized.yaml --out results"
    })
final class OptimizeCommand extends SimulatingCommand {

  @Option(
      names = "--method",
      paramLabel = "M",
      description =
          "rs-is or limits, or a method of `run` to use at every point. Default: rs-is if there"
              + " are penalties, or else limits.")
  @Nullable String method;

  @Option(
      names = "--fresh",
      paramLabel = "M",
      description = "How many points of a design get new traces, or all to reuse none. Default: 4.")
  @Nullable String fresh;

  @Option(
      names = "--confidence",
      paramLabel = "P",
      description = "That the answer meets all of its limits. Default: 0.95.")
  @Nullable Double confidence;

  @Option(names = "--write", paramLabel = "FILE", description = "Write the answer as a scenario.")
  @Nullable Path write;

  @Override
  int call(Ribsim ribsim) {
    OptimizationOptions options =
        new Flags<>(new OptimizationOptions())
            .one(fresh, (o, text) -> o.fresh(count(text)))
            .one(confidence, OptimizationOptions::confidence)
            .one(write, OptimizationOptions::write)
            .applied();
    return show(ribsim.optimize(simulation(method), options), format);
  }

  private static int count(String fresh) {
    if (!fresh.matches("all|[1-9]\\d{0,8}")) {
      throw new Refusal("--fresh is '" + fresh + "'; give a whole number from 1, or all");
    }
    return fresh.equals("all") ? Integer.MAX_VALUE : Integer.parseInt(fresh);
  }
}
