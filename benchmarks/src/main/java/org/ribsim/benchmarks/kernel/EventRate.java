package org.ribsim.benchmarks.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.ribsim.analysis.estimation.CpuClock;
import org.ribsim.benchmarks.References;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.LossNetwork.Call;
import org.ribsim.kernel.model.loss.PackedNetwork;
import org.ribsim.kernel.model.loss.StandardClock;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.random.StreamKey;

/**
 * The plain kernel's time for an event: against SSJ, and with a hundred times the call types. The
 * two sides of each ratio run in turns on one thread, and the median turn's CPU time counts.
 */
public final class EventRate {
  private static final int TURNS = 11;
  private static final long KERNEL_EVENTS = 20_000_000;
  private static final long PEER_EVENTS = 1_000_000;

  private EventRate() {}

  /** The standard clock with its stream. */
  record Kernel(StandardClock clock, RandomStream random, int calls) {
    static Kernel of(LossNetwork network) {
      PackedNetwork packed = new PackedNetwork(network);
      StandardClock clock = new StandardClock(packed, StandardClock.arrivals(packed), new int[0]);
      return new Kernel(clock, StreamKey.of(1).open(), network.calls().size());
    }

    void run(long events) {
      clock.run(events, random);
    }

    double blocking() {
      double offered = (double) IntStream.range(0, calls).mapToLong(clock::offered).sum();
      return IntStream.range(0, calls).mapToLong(clock::blocked).sum() / offered;
    }
  }

  public static void main(String[] arguments) {
    for (String name : List.of("loss-ross-wang", "loss-tandem-1024")) {
      LossNetwork network = References.model(name).as(LossNetwork.class);
      Kernel kernel = Kernel.of(network);
      SsjNetwork peer = new SsjNetwork(network);
      double[] nanos = inTurns(kernel::run, KERNEL_EVENTS, peer::run, PEER_EVENTS);
      System.out.printf(
          Locale.ROOT,
          "%s: kernel %.1f ns, SSJ %.1f ns an event: %.1f times (share blocked %.2e and %.2e)%n",
          name,
          nanos[0],
          nanos[1],
          nanos[1] / nanos[0],
          kernel.blocking(),
          peer.blocking());
    }
    LossNetwork few = References.model("loss-tandem-1024").as(LossNetwork.class);
    LossNetwork many = divided(few, 100);
    double[] nanos =
        inTurns(Kernel.of(few)::run, KERNEL_EVENTS, Kernel.of(many)::run, KERNEL_EVENTS);
    System.out.printf(
        Locale.ROOT,
        "%d call types %.1f ns, %d call types %.1f ns an event: %.2f times%n",
        few.calls().size(),
        nanos[0],
        many.calls().size(),
        nanos[1],
        nanos[1] / nanos[0]);
  }

  /** The same traffic, with each call split into many types. */
  private static LossNetwork divided(LossNetwork network, int parts) {
    List<Call> calls = new ArrayList<>();
    for (Call call : network.calls()) {
      for (int part = 0; part < parts; part++) {
        double rate = call.arrivalRate() / parts;
        calls.add(new Call(call.name() + "-" + part, rate, call.serviceRate(), call.routes()));
      }
    }
    return new LossNetwork(network.resources(), calls);
  }

  private static double[] inTurns(
      LongConsumer first, long firstEvents, LongConsumer second, long secondEvents) {
    double[][] nanos = new double[2][TURNS];
    for (int turn = 0; turn < TURNS; turn++) {
      nanos[0][turn] = nanosPerEvent(first, firstEvents);
      nanos[1][turn] = nanosPerEvent(second, secondEvents);
    }
    return Arrays.stream(nanos)
        .mapToDouble(turns -> Arrays.stream(turns).sorted().toArray()[TURNS / 2])
        .toArray();
  }

  private static double nanosPerEvent(LongConsumer simulation, long events) {
    long start = CpuClock.nanos();
    simulation.accept(events);
    return (double) (CpuClock.nanos() - start) / events;
  }
}
