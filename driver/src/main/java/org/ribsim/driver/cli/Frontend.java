package org.ribsim.driver.cli;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.ribsim.api.OutputFormat;
import org.ribsim.api.Result;
import org.ribsim.api.Ribsim;

/** Who gave a command line, and gets its result: a terminal, or the Python package. */
public interface Frontend {
  /** Lends a command the API, with a listener, and returns the command's exit code. */
  int lend(@Nullable String master, ToIntFunction<Ribsim> command);

  /** The text of a scenario that has this name, but is no file. */
  Optional<String> scenario(Path name);

  /** Hands over a result with its messages. */
  void show(Result<?> result, OutputFormat format);
}
