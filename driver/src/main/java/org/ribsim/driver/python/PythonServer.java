package org.ribsim.driver.python;

import java.io.BufferedReader;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import org.ribsim.api.Ribsim;
import org.ribsim.driver.cli.Main;

/**
 * The JVM that serves all of a Python process's calls. It opens no port of its own: each line of
 * standard input is a {@link PythonCall}'s request or an interrupt, and each line of standard
 * output is an event. It ends with its input, and so with Python, however that ends.
 */
public final class PythonServer {
  private static final String INTERRUPT = "!";

  /** For a command that Python has left to store what it has. */
  private static final long GRACE_MILLIS = 20_000;

  private PythonServer() {}

  /** The only argument, if there is one, is the Spark master. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    BufferedReader requests =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.US_ASCII));
    PrintStream events =
        new PrintStream(new FileOutputStream(FileDescriptor.out), true, StandardCharsets.UTF_8);
    // A plug-in may print or read.
    System.setOut(System.err);
    System.setIn(InputStream.nullInputStream());
    Main.quietenLog();
    Ribsim ribsim = arguments.length == 0 ? Ribsim.create() : Ribsim.at(arguments[0]);
    PythonCall call = null;
    try {
      for (String line = requests.readLine(); line != null; line = requests.readLine()) {
        if (!line.equals(INTERRUPT)) {
          call = new PythonCall(ribsim, line, events::println);
          call.start();
        } else if (call != null) {
          call.interrupt();
        }
      }
      if (call != null) {
        call.interrupt();
        call.await(GRACE_MILLIS);
      }
    } catch (RuntimeException | OutOfMemoryError e) {
      System.err.println(e);
    } finally {
      // Spark's threads would keep the process alive. Its own hook stops it.
      System.exit(0);
    }
  }
}
