package org.ribsim.driver.cli;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.ribsim.api.Ribsim;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "approx",
    description = "Solve scenarios by an analytic approximation.",
    footer = {
      "",
      "Examples:",
      "  ribsim approx mesh.yaml --method reduced-load",
      "  ribsim approx tandem.yaml --method two-link-courtois,two-link-nilsson"
    })
final class ApproxCommand extends ApiCommand {
  @Mixin ScenarioOptions scenarios = new ScenarioOptions();
  @Mixin FormatOption format = new FormatOption();

  @Option(
      names = "--method",
      paramLabel = "M",
      split = ",",
      completionCandidates = ApproximationNames.class,
      description = "${COMPLETION-CANDIDATES}. Default: each that fits.")
  List<String> methods = new ArrayList<>();

  /** The names of the approximations, for help and completion. */
  static final class ApproximationNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Ribsim.approximations().iterator();
    }
  }

  @Override
  int call(Ribsim ribsim) {
    return show(ribsim.approx(scenarios.simulation(), methods.toArray(String[]::new)), format);
  }
}
