package org.ribsim.analysis.optimize.links;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ribsim.analysis.optimize.search.Choice;
import org.ribsim.analysis.optimize.search.Problem;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.admission.PathTable;
import org.ribsim.kernel.model.traffic.CallNetwork;

/**
 * The targets of a problem in which every factor is the capacity of some links. Routes then never
 * change, so each failure's network is built once, and not for every choice.
 */
public final class CapacityForecast {
  private static final int FIXED = -1;

  /** The network under one failure, with its targets and their rows. */
  private record Outage(CutForecast forecast, int[] factorOfLink, int[] targets, int[] rows) {}

  private final List<Outage> outages;
  private final int targets;

  private CapacityForecast(List<Outage> outages, int targets) {
    this.outages = outages;
    this.targets = targets;
  }

  /** Empty unless the model is a call network and the factors change nothing but capacities. */
  public static Optional<CapacityForecast> of(Problem problem) {
    Choice top = problem.choose(i -> problem.factor(i).max());
    if (!problem.model(top).offers(CallNetwork.class)) {
      return Optional.empty();
    }
    CallNetwork intact = problem.model(top).as(CallNetwork.class);
    return factorOfLink(problem, top, intact).flatMap(map -> of(problem, top, intact.paths(), map));
  }

  private static Optional<CapacityForecast> of(
      Problem problem, Choice top, PathTable intact, int[] factorOfLink) {
    List<Outage> outages = new ArrayList<>();
    for (String failure : problem.failures()) {
      Model model = problem.model(top, failure);
      CutForecast forecast = new CutForecast(model.as(CallNetwork.class));
      int[] capacities = forecast.capacities();
      if (capacities.length != factorOfLink.length) {
        return Optional.empty();
      }
      // The failed link stays empty, whatever its factor.
      int[] factors = new int[capacities.length];
      Arrays.setAll(factors, l -> capacities[l] == intact.capacity(l) ? factorOfLink[l] : FIXED);
      int[] targets = problem.targetsUnder(failure);
      int[] rows = problem.rows(model);
      outages.add(
          new Outage(
              forecast, factors, targets, IntStream.of(targets).map(t -> rows[t]).toArray()));
    }
    return Optional.of(new CapacityForecast(outages, problem.targets().size()));
  }

  /** Watches what one step down of each factor does to the network. */
  private static Optional<int[]> factorOfLink(Problem problem, Choice top, CallNetwork network) {
    PathTable table = network.paths();
    int[] layout = layout(table);
    int[] factorOfLink = new int[table.resources()];
    Arrays.fill(factorOfLink, FIXED);
    for (int factor : problem.free()) {
      Choice moved = problem.moved(top, factor, -1);
      CallNetwork other = problem.model(moved).as(CallNetwork.class);
      if (!problem.factor(factor).integer()
          || !other.kinds().equals(network.kinds())
          || !Arrays.equals(layout(other.paths()), layout)) {
        return Optional.empty();
      }
      for (int link = 0; link < factorOfLink.length; link++) {
        int capacity = other.paths().capacity(link);
        if (capacity != table.capacity(link)) {
          if (capacity != moved.get(factor)) {
            return Optional.empty();
          }
          factorOfLink[link] = factor;
        }
      }
    }
    return Optional.of(factorOfLink);
  }

  /** All of the table but its capacities. */
  private static int[] layout(PathTable table) {
    IntStream.Builder layout = IntStream.builder().add(table.resources());
    IntStream.range(0, table.resources()).map(table::reserved).forEach(layout);
    IntStream.range(0, table.kinds()).map(table::paths).forEach(layout);
    for (int path = 0; path < table.firstPath(table.kinds()); path++) {
      layout.add(table.hops(path));
      for (int hop = 0; hop < table.hops(path); hop++) {
        layout.add(table.resource(path, hop)).add(table.units(path, hop));
      }
    }
    return layout.build().toArray();
  }

  /** The blocking of each target. */
  public double[] at(Choice choice) {
    double[] values = new double[targets];
    for (Outage outage : outages) {
      int[] capacities = outage.forecast().capacities();
      for (int link = 0; link < capacities.length; link++) {
        int factor = outage.factorOfLink()[link];
        capacities[link] = factor == FIXED ? capacities[link] : (int) choice.get(factor);
      }
      double[] rows = outage.forecast().at(capacities);
      for (int i = 0; i < outage.targets().length; i++) {
        int row = outage.rows()[i];
        values[outage.targets()[i]] = row == Problem.ABSENT ? 0 : rows[row];
      }
    }
    return values;
  }
}
