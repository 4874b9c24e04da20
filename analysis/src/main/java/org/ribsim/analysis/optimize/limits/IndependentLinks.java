package org.ribsim.analysis.optimize.limits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ribsim.analysis.optimize.search.Choice;
import org.ribsim.analysis.optimize.search.Problem;
import org.ribsim.analysis.solver.loss.link.NilssonRecursion;
import org.ribsim.analysis.solver.loss.link.OfferedLoad;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.LossNetwork.Demand;
import org.ribsim.kernel.model.loss.ProductForm;

/**
 * Takes the links of a network with a product form for independent, each under the load that it is
 * offered. A link's blocking then depends on its own capacity alone and is computed once, which
 * makes the thousands of choices that a large mesh needs affordable.
 */
final class IndependentLinks {
  private static final int FIXED = -1;

  /** A link with the calls that cross it, and their blocking by capacity. */
  private record Link(
      List<Integer> calls, List<OfferedLoad> offered, Map<Integer, double[]> blocking) {
    double[] at(int capacity) {
      return blocking.computeIfAbsent(
          capacity,
          units -> {
            NilssonRecursion link = new NilssonRecursion(units, offered);
            return offered.stream()
                .mapToDouble(call -> link.admission(units, call.units()).blocked().value())
                .toArray();
          });
    }
  }

  private final LossNetwork network;
  private final int[] factorOfLink;
  private final int[] callOfTarget;
  private final List<Link> links = new ArrayList<>();

  private IndependentLinks(LossNetwork network, int[] factorOfLink, int[] callOfTarget) {
    this.network = network;
    this.factorOfLink = factorOfLink;
    this.callOfTarget = callOfTarget;
    while (links.size() < factorOfLink.length) {
      links.add(new Link(new ArrayList<>(), new ArrayList<>(), new HashMap<>()));
    }
    for (int c = 0; c < network.calls().size(); c++) {
      LossNetwork.Call call = network.calls().get(c);
      for (Demand demand : call.demands()) {
        links.get(demand.resource()).calls().add(c);
        links
            .get(demand.resource())
            .offered()
            .add(new OfferedLoad(OfferedLoad.loadOf(call), demand.units()));
      }
    }
  }

  /** Empty unless there is a product form and every factor is the capacity of some links. */
  static Optional<IndependentLinks> of(Problem problem) {
    Choice start = problem.start();
    LossNetwork network = productForm(problem, start);
    if (network == null) {
      return Optional.empty();
    }
    int[] factorOfLink = new int[network.resources().size()];
    Arrays.fill(factorOfLink, FIXED);
    for (int factor : problem.free()) {
      Choice moved =
          problem.moved(start, factor, start.get(factor) > problem.factor(factor).min() ? -1 : 1);
      LossNetwork other = productForm(problem, moved);
      if (other == null || !other.calls().equals(network.calls())) {
        return Optional.empty();
      }
      for (int link = 0; link < factorOfLink.length; link++) {
        int capacity = other.resources().get(link).capacity();
        if (capacity != network.resources().get(link).capacity()) {
          if (capacity != moved.get(factor)) {
            return Optional.empty();
          }
          factorOfLink[link] = factor;
        }
      }
    }
    return Optional.of(new IndependentLinks(network, factorOfLink, problem.rows(network)));
  }

  private static @Nullable LossNetwork productForm(Problem problem, Choice choice) {
    return problem.model(choice).find(ProductForm.class).map(ProductForm::network).orElse(null);
  }

  /** The blocking of each target. */
  double[] at(Choice choice) {
    double[] blocked = new double[network.calls().size()];
    for (int index = 0; index < links.size(); index++) {
      Link link = links.get(index);
      int factor = factorOfLink[index];
      double[] here =
          link.at(
              factor == FIXED
                  ? network.resources().get(index).capacity()
                  : (int) choice.get(factor));
      for (int i = 0; i < here.length; i++) {
        int call = link.calls().get(i);
        blocked[call] += here[i] * (1 - blocked[call]);
      }
    }
    return IntStream.of(callOfTarget).mapToDouble(call -> blocked[call]).toArray();
  }
}
