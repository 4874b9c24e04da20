package org.ribsim.driver.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.ribsim.api.Listener;
import org.ribsim.api.OutputFormat;
import org.ribsim.api.Result;
import org.ribsim.api.Ribsim;
import org.ribsim.driver.output.ProgressLine;

/** Results on standard output; progress and messages on standard error. */
final class Terminal implements Frontend, Listener {
  private final PrintWriter out;
  private final List<String> arguments;
  private final ProgressLine err;

  Terminal(PrintWriter out, PrintWriter err, List<String> arguments) {
    this.out = out;
    this.arguments = arguments;
    // Java cannot tell if standard error is a terminal, so the launcher does.
    this.err = new ProgressLine(err, Boolean.getBoolean("ribsim.terminal"));
  }

  @Override
  public int lend(@Nullable String master, ToIntFunction<Ribsim> command) {
    try (Ribsim ribsim = master == null ? Ribsim.create() : Ribsim.at(master)) {
      return command.applyAsInt(ribsim.commandLine(arguments).listener(this));
    } finally {
      err.clear();
    }
  }

  @Override
  public Optional<String> scenario(Path name) {
    return Optional.empty();
  }

  @Override
  public void show(Result<?> result, OutputFormat format) {
    result.print(format, out);
    result.messages().forEach(err::say);
  }

  @Override
  public void warning(String text) {
    err.say(text);
  }

  @Override
  public void note(String text) {
    err.say(text);
  }

  @Override
  public void progress(String state, double secondsLeft) {
    err.show(state, secondsLeft);
  }

  /** The messages follow the rows, which would otherwise scroll them away. */
  @Override
  public void finished(List<String> messages) {
    err.clear();
  }
}
