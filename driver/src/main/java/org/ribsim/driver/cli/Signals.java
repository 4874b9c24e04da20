package org.ribsim.driver.cli;

import java.io.PrintWriter;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.channels.ClosedByInterruptException;
import java.util.List;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Turns Ctrl-C and SIGTERM into an interrupt of the working thread. A shutdown hook would not do,
 * because Spark's own hook stops it before the last results are through its SQL.
 */
final class Signals {
  private static final long GRACE_MILLIS = 60_000;
  private static final AtomicBoolean enabled = new AtomicBoolean();
  private static final AtomicBoolean received = new AtomicBoolean();

  private Signals() {}

  /** Declares that the process is ours, as it is not under a test. */
  static void enable() {
    enabled.set(true);
  }

  /** From now on, a first signal interrupts the calling thread and a second ends the process. */
  static void interruptThisThread(PrintWriter err) {
    if (enabled.getAndSet(false)) {
      Thread worker = Thread.currentThread();
      for (String signal : List.of("INT", "TERM")) {
        bind(signal, () -> receive(worker, err));
      }
    }
  }

  /** Whether the exception is only what became of a signal, in whatever code it arrived. */
  static boolean explain(Throwable thrown) {
    for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
      if (cause instanceof InterruptedException || cause instanceof ClosedByInterruptException) {
        return true;
      }
    }
    try {
      Runtime.getRuntime().removeShutdownHook(new Thread(() -> {}));
      return false;
    } catch (IllegalStateException shuttingDown) {
      // A signal that nobody here caught: Spark's own hook has stopped it under the command.
      return true;
    }
  }

  /** By reflection, since the compiler warns of any use of {@code sun.misc.Signal}. */
  private static void bind(String name, Runnable action) {
    try {
      Class<?> signal = Class.forName("sun.misc.Signal");
      Class<?> handler = Class.forName("sun.misc.SignalHandler");
      InvocationHandler receiver =
          (proxy, method, arguments) -> {
            action.run();
            return null;
          };
      signal
          .getMethod("handle", signal, handler)
          .invoke(
              null,
              signal.getConstructor(String.class).newInstance(name),
              Proxy.newProxyInstance(
                  Signals.class.getClassLoader(), new Class<?>[] {handler}, receiver));
    } catch (ReflectiveOperationException reserved) {
      // As under -Xrs. The signal then simply ends the process, which the store survives too.
    }
  }

  private static void receive(Thread worker, PrintWriter err) {
    if (received.getAndSet(true)) {
      Runtime.getRuntime().halt(ExitCode.FAILED);
    }
    err.println("\nStopping with what is done. Press Ctrl-C again to quit at once.");
    err.flush();
    worker.interrupt();
    TimerTask quit =
        new TimerTask() {
          @Override
          public void run() {
            Runtime.getRuntime().halt(ExitCode.FAILED);
          }
        };
    new Timer("ribsim-quit", true).schedule(quit, GRACE_MILLIS);
  }
}
