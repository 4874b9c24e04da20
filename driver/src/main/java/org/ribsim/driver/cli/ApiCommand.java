package org.ribsim.driver.cli;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.ribsim.api.Result;
import org.ribsim.api.Ribsim;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command that turns its flags into a call of the API, and shows what comes back. */
abstract class ApiCommand implements Callable<Integer> {
  @Spec CommandSpec command = CommandSpec.create();

  /** Returns the exit code. */
  abstract int call(Ribsim ribsim);

  /** The value of {@code --master}. */
  @Nullable String master() {
    return null;
  }

  @Override
  public final Integer call() {
    return Main.frontend(command).lend(master(), this::call);
  }

  /** Returns the exit code. */
  final int show(Result<?> result, FormatOption format) {
    Main.frontend(command).show(result, format.format);
    return ExitCode.of(result.outcome());
  }

  /** Names the file that was written, and returns the exit code. */
  final int show(Path file) {
    command.commandLine().getOut().println(file);
    return ExitCode.OK;
  }
}
