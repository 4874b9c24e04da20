package org.ribsim.analysis.solver;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.ribsim.kernel.sampling.Deadline;

/**
 * Gives a solver, or other work, so much time and no more. It works on a thread of its own, so the
 * limit holds whatever it is doing. Its long loops call {@link #check}, so that it then stops using
 * a core.
 */
public final class TimeBox {
  /** A solver that is told to stop has this long to hand over what it has. */
  private static final long GRACE_MILLIS = 100;

  private static final long POLL_MILLIS = 20;
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  /** As much as a main thread has. */
  private static final long STACK_BYTES = 8 << 20;

  /** No step that reads no clock takes this long. */
  private static final long FAR_MILLIS = 60_000;

  private TimeBox() {}

  /**
   * Holds work to a deadline that it heeds only now and then, or never. If that is far off, the
   * work runs on the calling thread. Otherwise it may go on for a while after this has thrown.
   *
   * @throws Deadline.Passed if the time runs out, or this thread is asked to stop
   */
  public static <T> T until(Deadline deadline, Supplier<T> work) {
    deadline.check();
    long left = deadline.epochMillis() - System.currentTimeMillis();
    if (left > FAR_MILLIS) {
      return work.get();
    }
    Supplier<T> boxed =
        () -> {
          try {
            return work.get();
          } catch (RuntimeException e) {
            // An interrupt may surface as any exception.
            deadline.check();
            throw e;
          }
        };
    return run(Duration.ofMillis(left + GRACE_MILLIS), boxed).orElseThrow(Deadline.Passed::new);
  }

  /** The work's result; empty if the time ran out, or this thread was asked to stop. */
  public static <T> Optional<T> run(Duration limit, Supplier<T> work) {
    return run(limit, limit, work);
  }

  /** Likewise, but it also ends once it has used so much CPU time, which no other load changes. */
  public static <T> Optional<T> run(Duration limit, Duration cpu, Supplier<T> work) {
    long start = System.nanoTime();
    FutureTask<T> task = new FutureTask<>(work::get);
    Thread thread = new Thread(null, task, "ribsim-solver", STACK_BYTES);
    thread.setDaemon(true);
    thread.start();
    try {
      while (thread.isAlive()
          && limit.compareTo(Duration.ofNanos(System.nanoTime() - start)) > 0
          && cpu.compareTo(Duration.ofNanos(THREADS.getThreadCpuTime(thread.getId()))) > 0) {
        thread.join(POLL_MILLIS);
      }
      thread.interrupt();
      return Optional.of(task.get(GRACE_MILLIS, TimeUnit.MILLISECONDS));
    } catch (TimeoutException late) {
      return Optional.empty();
    } catch (InterruptedException stopped) {
      thread.interrupt();
      Thread.currentThread().interrupt();
      return Optional.empty();
    } catch (ExecutionException failed) {
      if (failed.getCause() instanceof Deadline.Passed) {
        return Optional.empty();
      }
      if (failed.getCause() instanceof RuntimeException unchecked) {
        throw unchecked;
      }
      if (failed.getCause() instanceof Error error) {
        throw error;
      }
      throw new IllegalStateException(failed);
    }
  }

  /**
   * Ends a solver whose time is up. It reads no clock, so any loop can afford it.
   *
   * @throws Deadline.Passed if this thread was asked to stop
   */
  public static void check() {
    if (Thread.currentThread().isInterrupted()) {
      Deadline.NEVER.check();
    }
  }
}
