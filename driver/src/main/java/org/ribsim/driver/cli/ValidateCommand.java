package org.ribsim.driver.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ribsim.api.Ribsim;
import org.ribsim.api.ValidationOptions;
import org.ribsim.api.ValidationResult;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "validate",
    description = "Set approximations against exact values, or else against simulation.",
    footer = {
      "",
      "Examples:",
      "  ribsim validate net.yaml --summary",
      "  ribsim validate net.yaml --against mine.csv --tolerance 0.1 --out nightly"
    })
final class ValidateCommand extends SimulatingCommand {

  @Option(
      names = "--method",
      paramLabel = "M",
      split = ",",
      completionCandidates = ApproxCommand.ApproximationNames.class,
      description = "${COMPLETION-CANDIDATES}. Default: each that fits, or with --against none.")
  List<String> methods = new ArrayList<>();

  @Option(
      names = "--against",
      paramLabel = "FILE.csv",
      description = "Validate your own numbers, in the columns target and estimate.")
  @Nullable Path against;

  @Option(
      names = "--tolerance",
      paramLabel = "R",
      description = "Exit with 3 if a relative error is above R by more than the noise.")
  @Nullable Double tolerance;

  @Option(names = "--summary", description = "Print only the errors by class, hops and level.")
  boolean summary;

  @Option(names = "--simulate", description = "Simulate even where there are exact values.")
  boolean simulate;

  @Override
  int call(Ribsim ribsim) {
    ValidationOptions options =
        new Flags<>(new ValidationOptions().simulate(simulate))
            .each(methods, ValidationOptions::method)
            .one(against, ValidationOptions::against)
            .one(tolerance, ValidationOptions::tolerance)
            .applied();
    ValidationResult result = ribsim.validate(simulation(null), options);
    return show(summary ? result.summary() : result, format);
  }
}
