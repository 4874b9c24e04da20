package org.ribsim.analysis.solver.queue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.solver.Solution;
import org.ribsim.analysis.solver.Solver;
import org.ribsim.analysis.solver.markov.BalanceEquations;
import org.ribsim.analysis.solver.wide.Wide;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.queue.QueueNetwork;
import org.ribsim.kernel.model.queue.QueueNetwork.Source;

/** Solves a queue network tree by tree: queues that drain to different exits are independent. */
public final class QueueSolver implements Solver {

  @Override
  public String name() {
    return BalanceEquations.METHOD;
  }

  @Override
  public Class<?> needs() {
    return QueueNetwork.class;
  }

  @Override
  public List<Finding> solve(Model model) {
    return solve(model.as(QueueNetwork.class), new BalanceEquations()).findings(model, name());
  }

  public static Solution solve(QueueNetwork network, BalanceEquations balance) {
    int queues = network.queues().size();
    List<Source> sources = network.sources();
    int all = queues + sources.size();
    List<Wide> values = new ArrayList<>(Collections.nCopies(all + 1 + queues, Wide.ZERO));
    Wide lost = Wide.ZERO;
    for (QueueTree tree : trees(network)) {
      QueueTree.TreeSolution result = tree.solve(balance);
      lost = lost.plus(result.lostFlow());
      for (int place = 0; place < tree.members.size(); place++) {
        int queue = tree.members.get(place);
        values.set(queue, result.loss().get(place));
        values.set(all + 1 + queue, result.full().get(place));
        for (int source = 0; source < sources.size(); source++) {
          if (sources.get(source).queue() == queue) {
            values.set(queues + source, result.endToEnd().get(place));
          }
        }
      }
    }
    Wide offered =
        sources.stream().map(source -> Wide.of(source.arrivalRate())).reduce(Wide.ZERO, Wide::plus);
    values.set(all, lost.over(offered));
    return new Solution(values, balance.unsettled());
  }

  /** The trees of the queues that customers reach, all sized before any is solved. */
  private static List<QueueTree> trees(QueueNetwork network) {
    Map<Integer, Set<Integer>> byExit = new TreeMap<>();
    for (Source source : network.sources()) {
      List<Integer> path = new ArrayList<>();
      for (int at = source.queue(); at != QueueNetwork.EXIT; at = network.queues().get(at).next()) {
        path.add(at);
      }
      byExit.computeIfAbsent(path.get(path.size() - 1), unused -> new TreeSet<>()).addAll(path);
    }
    // With the longest buffer first, the chain's band is narrowest.
    Comparator<Integer> longest =
        Comparator.comparingInt(queue -> -network.queues().get(queue).capacity());
    return byExit.values().stream()
        .map(members -> new QueueTree(network, members.stream().sorted(longest).toList()))
        .toList();
  }
}
