package org.ribsim.analysis.estimation;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.ribsim.kernel.sampling.Block;
import org.ribsim.kernel.sampling.BlockSums;
import org.ribsim.kernel.sampling.Deadline;
import org.ribsim.kernel.sampling.Sampler;

/** The calling thread's CPU time, which is what {@code cpu_seconds} adds up. */
public final class CpuClock {
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  private CpuClock() {}

  public static long nanos() {
    return THREADS.getCurrentThreadCpuTime();
  }

  /** Runs a block and records its CPU time in the sums. */
  public static BlockSums timed(Sampler sampler, Block block, Deadline deadline) {
    deadline.check();
    long start = nanos();
    BlockSums sums = sampler.run(block, deadline);
    sums.cpuNanos = nanos() - start;
    return sums;
  }

  /** Does the work, and reports its CPU time however it ends. */
  public static <T> T measured(Supplier<T> work, LongConsumer report) {
    long start = nanos();
    try {
      return work.get();
    } finally {
      report.accept(nanos() - start);
    }
  }
}
