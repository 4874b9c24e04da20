package org.ribsim.analysis.solver.optical;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.solver.Solution;
import org.ribsim.analysis.solver.Solver;
import org.ribsim.analysis.solver.SolverLimits;
import org.ribsim.analysis.solver.markov.BalanceEquations;
import org.ribsim.analysis.solver.optical.RequestKind.Lane;
import org.ribsim.analysis.solver.wide.Wide;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.optical.OpticalNetwork;
import org.ribsim.kernel.model.policy.BuiltInPolicy;
import org.ribsim.kernel.model.traffic.BlockingRow;

/**
 * Solves the Markov chain of each part of an optical network that shares no fibre with the rest.
 */
public final class OpticalSolver implements Solver {
  @Override
  public String name() {
    return "exact";
  }

  @Override
  public Class<?> needs() {
    return OpticalNetwork.class;
  }

  @Override
  public List<Finding> solve(Model model) {
    OpticalNetwork network = model.as(OpticalNetwork.class);
    if (!(network.policy() instanceof BuiltInPolicy policy)) {
      throw SolverLimits.tooLarge("no exact solver knows the policy " + network.policy().label());
    }
    List<RequestKind> kinds = RequestKind.all(network);
    SlotMap map = new SlotMap(network);
    List<List<RequestKind>> parts = parts(network, kinds);
    // Every part is sized, and may be refused, before any is solved.
    Deque<SpectrumChain> chains = new ArrayDeque<>();
    parts.forEach(part -> chains.add(new SpectrumChain(part, policy, network.regimes(), map)));
    Wide[] blocked = new Wide[kinds.size()];
    Arrays.fill(blocked, Wide.ONE);
    BalanceEquations equations = new BalanceEquations();
    for (List<RequestKind> part : parts) {
      List<Wide> shares = chains.remove().solve(equations);
      for (int i = 0; i < part.size(); i++) {
        blocked[part.get(i).number()] = shares.get(i);
      }
    }
    List<Wide> values =
        network.blockingRows().stream().map(row -> value(row, kinds, blocked)).toList();
    return new Solution(values, equations.unsettled()).findings(model, BalanceEquations.METHOD);
  }

  /** Dividing by the sum of the shares keeps a row of blocked kinds at exactly 1. */
  private static Wide value(BlockingRow row, List<RequestKind> kinds, Wide[] blocked) {
    double[] shares = row.shares(kind -> kinds.get(kind).arrivalRate());
    Wide lost = Wide.ZERO;
    double offered = 0;
    for (int i = 0; i < shares.length; i++) {
      lost = lost.plus(blocked[row.kinds()[i]].times(shares[i]));
      offered += shares[i];
    }
    return lost.over(offered);
  }

  /** The kinds that have a lane, in groups that do not affect each other. */
  private static List<List<RequestKind>> parts(OpticalNetwork network, List<RequestKind> kinds) {
    List<RequestKind> routed = kinds.stream().filter(kind -> !kind.lanes().isEmpty()).toList();
    if (network.policy() == BuiltInPolicy.MOST_USED && !network.conversion()) {
      return List.of(routed);
    }
    int[] leaders = IntStream.range(0, network.fibreSlots().length).toArray();
    for (RequestKind kind : routed) {
      int leader = leader(leaders, kind.lanes().get(0).fibres().get(0));
      for (Lane lane : kind.lanes()) {
        lane.fibres().forEach(fibre -> leaders[leader(leaders, fibre)] = leader);
      }
    }
    Map<Integer, List<RequestKind>> parts = new LinkedHashMap<>();
    for (RequestKind kind : routed) {
      int leader = leader(leaders, kind.lanes().get(0).fibres().get(0));
      parts.computeIfAbsent(leader, absent -> new ArrayList<>()).add(kind);
    }
    return List.copyOf(parts.values());
  }

  private static int leader(int[] leaders, int fibre) {
    int at = fibre;
    while (leaders[at] != at) {
      leaders[at] = leaders[leaders[at]];
      at = leaders[at];
    }
    return at;
  }
}
