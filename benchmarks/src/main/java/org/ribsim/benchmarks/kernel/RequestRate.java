package org.ribsim.benchmarks.kernel;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import org.ribsim.analysis.estimation.CpuClock;
import org.ribsim.benchmarks.References;
import org.ribsim.kernel.method.mc.OfferCounting;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.random.StreamKey;
import org.ribsim.kernel.sampling.Block;
import org.ribsim.kernel.sampling.Deadline;
import org.ribsim.kernel.sampling.Parallel;
import org.ribsim.kernel.sampling.Planning;
import org.ribsim.kernel.sampling.Sampler;

/**
 * What a request with its departure costs in blocks of {@code mc}, in events of the standard clock
 * on {@code loss-ross-wang}. The two run in turns on one thread, and the median turn's CPU time
 * counts. An argument is a reference scenario, with any settings after commas, such as {@code
 * optical-elastic,policy=best-fit}.
 */
public final class RequestRate {
  private static final int TURNS = 9;
  private static final long CLOCK_EVENTS = 4_000_000;
  private static final int EFFORT = 100;

  private RequestRate() {}

  public static void main(String[] arguments) {
    EventRate.Kernel clock =
        EventRate.Kernel.of(References.model("loss-ross-wang").as(LossNetwork.class));
    for (String argument : arguments.length > 0 ? arguments : new String[] {"optical-flex-320"}) {
      List<String> words = List.of(argument.split(",", -1));
      Model model = References.model(words.get(0), words.subList(1, words.size()));
      System.out.println(argument + ": " + measure(plan(model), clock));
    }
  }

  private static Sampler plan(Model model) {
    BitSet rows = new BitSet();
    rows.set(0, model.rows().size());
    return new OfferCounting()
        .plan(model, new Planning(StreamKey.of(1), rows, 0.02, Parallel.SERIAL, Deadline.NEVER));
  }

  private static String measure(Sampler sampler, EventRate.Kernel clock) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    double[] event = new double[TURNS];
    double[] request = new double[TURNS];
    for (int turn = 0; turn < TURNS; turn++) {
      long start = CpuClock.nanos();
      clock.run(CLOCK_EVENTS);
      long between = CpuClock.nanos();
      long requests = requests(sampler, turn, EFFORT);
      request[turn] = (double) (CpuClock.nanos() - between) / (double) requests;
      event[turn] = (double) (between - start) / CLOCK_EVENTS;
    }
    // Both blocks pay the same for their start, so the difference is what the requests allocate.
    long before = threads.getCurrentThreadAllocatedBytes();
    long few = requests(sampler, 0, EFFORT);
    long between = threads.getCurrentThreadAllocatedBytes();
    long many = requests(sampler, 0, 2 * EFFORT);
    long bytes = threads.getCurrentThreadAllocatedBytes() - between - (between - before);
    return String.format(
        Locale.ROOT,
        "%.1f ns a request, %.2f ns a clock event: %.1f times; %.3f bytes allocated a request",
        median(request),
        median(event),
        median(request) / median(event),
        (double) bytes / (double) (many - few));
  }

  private static long requests(Sampler sampler, int group, int effort) {
    Block block = new Block(StreamKey.of(2).child(group), group, new int[] {effort});
    return sampler.run(block, Deadline.NEVER).events[0] / 2;
  }

  private static double median(double[] turns) {
    return Arrays.stream(turns).sorted().toArray()[TURNS / 2];
  }
}
