package org.ribsim.benchmarks.kernel;

import java.util.List;
import java.util.Locale;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.LossNetwork.Call;
import org.ribsim.kernel.model.loss.LossNetwork.Resource;
import org.ribsim.kernel.model.loss.LossNetwork.Route;

/** How the cost of 0.2% precision on one link grows as capacity makes blocking rarer. */
public final class Rarity {
  private static final double PRECISION = 0.002;

  private Rarity() {}

  public static void main(String[] arguments) {
    Cost.of(link(10, 1e-12), "guided", PRECISION, 1);
    for (double load : new double[] {1, 10, 100}) {
      Cost common = Cost.of(link(load, 1e-6), "guided", PRECISION, 1);
      Cost rare = Cost.of(link(load, 1e-30), "guided", PRECISION, 1);
      System.out.printf(
          Locale.ROOT,
          "%.0f Erlang: %.2f s at %.1e, %.2f s at %.1e: %.1f times%n",
          load,
          common.cpuSeconds(),
          common.findings().get(0).estimate(),
          rare.cpuSeconds(),
          rare.findings().get(0).estimate(),
          rare.cpuSeconds() / common.cpuSeconds());
    }
  }

  /** The smallest link whose Erlang B is at most the given value. */
  private static LossNetwork link(double load, double blocking) {
    int capacity = 0;
    double erlang = 1;
    while (erlang > blocking) {
      capacity++;
      erlang = load * erlang / (capacity + load * erlang);
    }
    Call call = new Call("calls", load, 1, List.of(Route.of(1, 0)));
    return new LossNetwork(List.of(new Resource("link", capacity, 0)), List.of(call));
  }
}
