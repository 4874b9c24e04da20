package org.ribsim.driver.cli;

import org.ribsim.api.OutputFormat;
import picocli.CommandLine.Option;

/** A mixin: {@code --format}. */
final class FormatOption {
  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "${COMPLETION-CANDIDATES}. Default: table.")
  OutputFormat format = OutputFormat.TABLE;
}
