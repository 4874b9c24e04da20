package org.ribsim.analysis.solver.loss;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.solver.Solution;
import org.ribsim.analysis.solver.Solver;
import org.ribsim.analysis.solver.loss.productform.FiniteSources;
import org.ribsim.analysis.solver.loss.productform.ProductFormSolver;
import org.ribsim.analysis.solver.markov.BalanceEquations;
import org.ribsim.analysis.solver.wide.Wide;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.Refusal;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.LossNetwork.Call;
import org.ribsim.kernel.model.loss.LossNetwork.Overflow;
import org.ribsim.kernel.model.loss.ProductForm;
import org.ribsim.kernel.model.loss.SolvableLossNetwork;
import org.ribsim.kernel.model.traffic.BlockingRow;

/**
 * Solves each part of a loss network that shares no resource with the rest, by the cheapest method
 * that is exact for it. Regimes tie the parts together, but no row needs their joint law.
 */
public final class LossSolver implements Solver {
  private record PartToSolve(LossNetwork part, String method, Supplier<PartSolution> solution) {}

  /** None of the call's first so many routes has room. */
  private record Event(String call, int routes) {}

  private record Solved(Wide value, double attemptRate, String method, String unsettled) {}

  @Override
  public String name() {
    return "exact";
  }

  @Override
  public Class<?> needs() {
    return SolvableLossNetwork.class;
  }

  @Override
  public List<Finding> solve(Model model) {
    LossNetwork network = model.as(SolvableLossNetwork.class).network();
    // Every part is sized, and may be refused, before any is solved.
    List<PartToSolve> jobs = LossParts.of(network).stream().map(LossSolver::plan).toList();
    Map<Event, Solved> solved = new HashMap<>();
    for (PartToSolve job : jobs) {
      PartSolution solution = job.solution().get();
      List<Overflow> events = job.part().events();
      for (int i = 0; i < events.size(); i++) {
        int call = events.get(i).call();
        solved.put(
            new Event(job.part().calls().get(call).name(), events.get(i).routes()),
            new Solved(
                solution.events().values().get(i),
                solution.attemptRates().get(call),
                job.method(),
                solution.events().unsettled()));
      }
    }
    return network.blockingRows().stream().map(row -> finding(row, network, solved)).toList();
  }

  private static Finding finding(BlockingRow row, LossNetwork network, Map<Event, Solved> solved) {
    Function<Integer, Solved> ofCall =
        index -> {
          Call call = network.calls().get(index);
          boolean blocking = row.fullPaths() == BlockingRow.BLOCKED;
          int routes = blocking ? call.routes().size() : row.fullPaths();
          return Objects.requireNonNull(solved.get(new Event(call.name(), routes)));
        };
    List<Solved> members = Arrays.stream(row.kinds()).boxed().map(ofCall).toList();
    double[] shares = row.shares(call -> ofCall.apply(call).attemptRate());
    Wide lost = Wide.ZERO;
    double offered = 0;
    for (int i = 0; i < shares.length; i++) {
      lost = lost.plus(members.get(i).value().times(shares[i]));
      offered += shares[i];
    }
    String method =
        members.stream().map(Solved::method).distinct().sorted().collect(Collectors.joining("+"));
    String unsettled =
        members.stream()
            .map(Solved::unsettled)
            .filter(why -> !why.isEmpty())
            .findFirst()
            .orElse("");
    return new Solution(List.of(lost.over(offered)), unsettled)
        .findings(List.of(row.row()), method)
        .get(0);
  }

  private static PartToSolve plan(LossNetwork part) {
    if (part.offers(ProductForm.class)) {
      ProductFormSolver form = new ProductFormSolver(part.as(ProductForm.class));
      return new PartToSolve(part, form.method(), () -> withAttemptRates(part, form.solve()));
    }
    if (!part.hasFixedRoutes() || !part.regimes().isEmpty()) {
      return chain(part);
    }
    try {
      FiniteSources form = new FiniteSources(part);
      return new PartToSolve(part, "convolution", () -> withAttemptRates(part, form.solve()));
    } catch (Refusal tooManyOccupancies) {
      // A few sources on many large resources have far fewer states than occupancies.
      return chain(part);
    }
  }

  private static PartToSolve chain(LossNetwork part) {
    return new PartToSolve(part, BalanceEquations.METHOD, new LossBalance(part)::solve);
  }

  /** By Little's law, each idle source goes with ρ(1 - B) busy ones, if traffic is steady. */
  private static PartSolution withAttemptRates(LossNetwork part, Solution blocking) {
    List<Double> rates = new ArrayList<>();
    for (Call call : part.calls()) {
      double admitted = Math.max(0, 1 - blocking.values().get(rates.size()).value());
      double idle = call.sources() == 0 ? 1 : call.sources() / (1 + call.load() * admitted);
      rates.add(call.arrivalRate() * idle);
    }
    return new PartSolution(blocking, rates);
  }
}
