package org.ribsim.driver.cli;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.ribsim.api.Ribsim;
import org.ribsim.driver.spark.Preload;
import org.ribsim.driver.spark.SparkFailure;
import org.ribsim.driver.spark.Submission;
import org.ribsim.kernel.model.Refusal;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code ribsim} command. */
@Command(
    name = "ribsim",
    description = "Estimates rare blocking and loss probabilities in networks.",
    synopsisSubcommandLabel = "COMMAND",
    footer = {
      "",
      "Start with:  ribsim init loss-network > net.yaml && ribsim run net.yaml",
      "'ribsim COMMAND --help' lists a command's options."
    },
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {
      "0:Every row is ok.",
      "3:Finished, but some row is not ok.",
      "2:Bad input, or a refusal.",
      "1:Anything else."
    })
public final class Main {
  private static final List<Class<?>> COMMANDS =
      List.of(
          RunCommand.class,
          ExactCommand.class,
          ApproxCommand.class,
          CompareCommand.class,
          ValidateCommand.class,
          OptimizeCommand.class,
          HeadroomCommand.class,
          ImportCommand.class,
          InitCommand.class,
          SchemaCommand.class,
          TraceCommand.class,
          QueryCommand.class,
          ReportCommand.class,
          PlotCommand.class,
          CompletionCommand.class);

  private static final String LOG_SETTINGS = "log4j2.configurationFile";

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  private final Frontend frontend;

  private Main(Frontend frontend) {
    this.frontend = frontend;
  }

  static Frontend frontend(CommandSpec command) {
    return ((Main) command.root().userObject()).frontend;
  }

  public static void main(String[] arguments) {
    boolean submitted = Submission.isUnderWay();
    if (!submitted) {
      quietenLog();
    }
    if (arguments.length > 1 && arguments[0].equals("run")) {
      Preload.begin();
    }
    Signals.enable();
    PrintWriter out = writer(FileDescriptor.out);
    PrintWriter err = writer(FileDescriptor.err);
    int code =
        submitted
            ? Submission.run(arguments, err, (local, messages) -> execute(out, messages, local))
            : execute(out, err, arguments);
    // YARN takes any call of exit for a failure.
    if (code != ExitCode.OK || !submitted) {
      System.exit(code);
    }
  }

  /** Keeps Spark's log off, unless RIBSIM_LOG or the JVM's flags ask for it. */
  public static void quietenLog() {
    if (System.getProperty(LOG_SETTINGS) == null) {
      System.setProperty(LOG_SETTINGS, "classpath:org/ribsim/driver/spark/log4j2.properties");
      // That log has nothing to flush, and would complain if a refusal ended its preloading.
      System.setProperty("log4j2.shutdownHookEnabled", "false");
    }
  }

  /** Runs a command line in this JVM, and returns its exit code. */
  public static int execute(PrintWriter out, PrintWriter err, String... arguments) {
    return execute(new Terminal(out, err, List.of(arguments)), out, err, arguments);
  }

  /** Likewise, for another front end. Plain text still goes to the writers, as do errors. */
  public static int execute(
      Frontend frontend, PrintWriter out, PrintWriter err, String... arguments) {
    try {
      int code = commandLine(frontend, arguments).setOut(out).setErr(err).execute(arguments);
      if (out.checkError()) {
        err.println("ribsim: could not write all of the output");
        return ExitCode.FAILED;
      }
      return code;
    } catch (OutOfMemoryError e) {
      err.println("ribsim: out of memory; allow more, as with RIBSIM_JAVA_OPTS=-Xmx8g");
      return ExitCode.FAILED;
    } finally {
      err.flush();
    }
  }

  private static CommandLine commandLine(Frontend frontend, String[] arguments) {
    CommandLine root = new CommandLine(new Main(frontend));
    root.getCommandSpec().version("ribsim " + Ribsim.version());
    // Reading every command's options takes longer than a small solver does.
    String first = arguments.length == 0 ? "" : arguments[0];
    List<Class<?>> named =
        COMMANDS.stream()
            .filter(type -> type != CompletionCommand.class)
            .filter(type -> type.getAnnotation(Command.class).name().equals(first))
            .toList();
    (named.isEmpty() ? COMMANDS : named).forEach(root::addSubcommand);
    return root.setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setOverwrittenOptionsAllowed(true)
        .setParameterExceptionHandler((e, given) -> misused(e))
        .setExecutionExceptionHandler((e, command, parsed) -> failed(e, command.getErr()));
  }

  private static int misused(ParameterException e) {
    CommandLine command = e.getCommandLine();
    PrintWriter err = command.getErr();
    if (command.getParent() == null && !(e instanceof UnmatchedArgumentException)) {
      command.usage(err);
    } else {
      err.println(e.getMessage());
      UnmatchedArgumentException.printSuggestions(e, err);
      err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    }
    return ExitCode.REFUSED;
  }

  private static int failed(Exception e, PrintWriter err) {
    if (Signals.explain(e)) {
      err.println("interrupted");
      return ExitCode.FAILED;
    }
    if (e instanceof Refusal) {
      err.println(e.getMessage());
      return ExitCode.REFUSED;
    }
    if (e instanceof SparkFailure || e instanceof CancellationException) {
      err.println(e.getMessage());
    } else {
      err.println("ribsim has a defect; please report this, with the scenario:");
      e.printStackTrace(err);
    }
    return ExitCode.FAILED;
  }

  private static PrintWriter writer(FileDescriptor stream) {
    return new PrintWriter(
        new BufferedWriter(
            new OutputStreamWriter(new FileOutputStream(stream), StandardCharsets.UTF_8)));
  }
}
