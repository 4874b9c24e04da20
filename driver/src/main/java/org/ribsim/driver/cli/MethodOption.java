package org.ribsim.driver.cli;

import java.util.Iterator;
import org.jspecify.annotations.Nullable;
import org.ribsim.api.Ribsim;
import picocli.CommandLine.Option;

/** A mixin: {@code --method}, where it names one way to simulate. */
final class MethodOption {
  @Option(
      names = "--method",
      paramLabel = "M",
      completionCandidates = MethodNames.class,
      description = "${COMPLETION-CANDIDATES}. Default: the scenario's, or else auto.")
  @Nullable String name;

  /** The values, for help and completion. */
  static final class MethodNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Ribsim.methods().iterator();
    }
  }
}
