package org.ribsim.analysis.solver.loss.productform;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.ribsim.analysis.solver.Solution;
import org.ribsim.analysis.solver.SolverLimits;
import org.ribsim.analysis.solver.loss.link.ErlangB;
import org.ribsim.analysis.solver.loss.link.NilssonRecursion;
import org.ribsim.analysis.solver.loss.link.OfferedLoad;
import org.ribsim.analysis.solver.wide.Wide;
import org.ribsim.analysis.solver.wide.WideArray;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.ProductForm;

/** A loss network with a product form, sized and ready to be solved. */
public final class ProductFormSolver {
  /** What a step of a one-link recursion costs, beside a term of a convolution. */
  private static final int STEP_OPERATIONS = 20;

  private final LossNetwork network;
  private final String method;
  private final Supplier<IntFunction<Wide>> blocking;

  /** Chooses the method, and refuses a network that is too large for it. */
  public ProductFormSolver(ProductForm form) {
    network = form.network();
    List<Axis> axes = Axis.of(network);
    List<Wide> loads = network.calls().stream().map(OfferedLoad::loadOf).toList();
    if (axes.size() != 1) {
      EliminationPlan plan = new EliminationPlan(axes, loads);
      method = "convolution";
      blocking = () -> new Convolution(plan).blocking();
      return;
    }
    Axis link = axes.get(0);
    List<OfferedLoad> offered = new ArrayList<>();
    link.units().forEach((call, units) -> offered.add(new OfferedLoad(loads.get(call), units)));
    String job = "the recursion over " + SolverLimits.count(link.size()) + " occupancies";
    if (link.limits().keySet().stream().allMatch(call -> link.limit(call) == link.capacity() - 1)) {
      SolverLimits.require(job, STEP_OPERATIONS * link.size(), 0);
      method = "erlang-b";
      blocking = () -> erlang(link, offered);
    } else {
      long classes = link.units().values().stream().distinct().count();
      SolverLimits.require(
          job,
          (STEP_OPERATIONS + (double) classes) * link.size(),
          2 * WideArray.BYTES * link.size());
      method = "kaufman-roberts";
      blocking = () -> kaufmanRoberts(link, offered);
    }
  }

  /** The value of the {@code method} column. */
  public String method() {
    return method;
  }

  public Solution solve() {
    IntFunction<Wide> byCall = blocking.get();
    List<Wide> values = new ArrayList<>();
    for (int call = 0; call < network.calls().size(); call++) {
      values.add(Axis.mayFit(network, network.calls().get(call)) ? byCall.apply(call) : Wide.ONE);
    }
    return Solution.settled(values);
  }

  private static IntFunction<Wide> erlang(Axis link, List<OfferedLoad> offered) {
    Wide load = offered.stream().map(OfferedLoad::load).reduce(Wide.ZERO, Wide::plus);
    Wide blocked = ErlangB.of(load, link.capacity()).blocked();
    return call -> link.limits().containsKey(call) ? blocked : Wide.ZERO;
  }

  private static IntFunction<Wide> kaufmanRoberts(Axis link, List<OfferedLoad> offered) {
    NilssonRecursion recursion = new NilssonRecursion(link.capacity(), offered);
    return call ->
        recursion.admission(link.capacity(), link.capacity() - link.limit(call)).blocked();
  }
}
