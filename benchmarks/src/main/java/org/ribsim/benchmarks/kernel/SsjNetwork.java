package org.ribsim.benchmarks.kernel;

import java.util.List;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.LossNetwork.Call;
import org.ribsim.kernel.model.loss.LossNetwork.Demand;
import umontreal.ssj.randvar.ExponentialGen;
import umontreal.ssj.rng.MRG32k3a;
import umontreal.ssj.rng.RandomStream;
import umontreal.ssj.simevents.Event;
import umontreal.ssj.simevents.Simulator;

/** The peer: a fixed-route network as an SSJ user would write it, on the default event list. */
final class SsjNetwork {
  private final Simulator simulator = new Simulator();
  private final RandomStream stream = new MRG32k3a();
  private final int[] free;
  private long left;
  private long offered;
  private long blocked;

  SsjNetwork(LossNetwork network) {
    free = network.resources().stream().mapToInt(LossNetwork.Resource::capacity).toArray();
    simulator.init();
    network.calls().forEach(call -> new Arrival(call).scheduleArrival());
  }

  void run(long events) {
    left = events;
    simulator.start();
  }

  /** The share of all calls so far that were blocked. */
  double blocking() {
    return (double) blocked / offered;
  }

  private void count() {
    if (--left == 0) {
      simulator.stop();
    }
  }

  private final class Arrival extends Event {
    private final int[] resources;
    private final int[] units;
    private final ExponentialGen gaps;
    private final ExponentialGen holdingTimes;

    Arrival(Call call) {
      super(simulator);
      List<Demand> demands = call.demands();
      resources = demands.stream().mapToInt(Demand::resource).toArray();
      units = demands.stream().mapToInt(Demand::units).toArray();
      gaps = new ExponentialGen(stream, call.arrivalRate());
      holdingTimes = new ExponentialGen(stream, call.serviceRate());
    }

    void scheduleArrival() {
      schedule(gaps.nextDouble());
    }

    @Override
    public void actions() {
      scheduleArrival();
      count();
      offered++;
      for (int i = 0; i < resources.length; i++) {
        if (free[resources[i]] < units[i]) {
          blocked++;
          return;
        }
      }
      hold(1);
      new Departure(this).schedule(holdingTimes.nextDouble());
    }

    void hold(int sign) {
      for (int i = 0; i < resources.length; i++) {
        free[resources[i]] -= sign * units[i];
      }
    }
  }

  private final class Departure extends Event {
    private final Arrival call;

    Departure(Arrival call) {
      super(simulator);
      this.call = call;
    }

    @Override
    public void actions() {
      call.hold(-1);
      count();
    }
  }
}
