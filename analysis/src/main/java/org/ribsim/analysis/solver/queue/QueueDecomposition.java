package org.ribsim.analysis.solver.queue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.solver.Solver;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.Row;
import org.ribsim.kernel.model.queue.QueueNetwork;

/** Takes each queue for an M/M/c/K queue, fed at the rate that the queues before it let through. */
public final class QueueDecomposition implements Solver {
  @Override
  public String name() {
    return "queue-decomposition";
  }

  @Override
  public Class<?> needs() {
    return QueueNetwork.class;
  }

  @Override
  public List<Finding> solve(Model model) {
    QueueNetwork network = model.as(QueueNetwork.class);
    int queues = network.queues().size();
    int sources = network.sources().size();
    double[] loss = new double[queues + sources + 1];
    double total = network.sources().stream().mapToDouble(QueueNetwork.Source::arrivalRate).sum();
    // Each pass settles the queues that are one step further from the sources.
    for (int pass = 0; pass <= queues; pass++) {
      double[] inflow = new double[queues];
      Arrays.fill(loss, queues, loss.length, 0);
      for (int s = 0; s < sources; s++) {
        QueueNetwork.Source source = network.sources().get(s);
        for (int q = source.queue(); q != QueueNetwork.EXIT; q = network.queues().get(q).next()) {
          inflow[q] += source.arrivalRate() * (1 - loss[queues + s]);
          loss[queues + s] += loss[q] * (1 - loss[queues + s]);
        }
        loss[queues + sources] += loss[queues + s] * source.arrivalRate() / total;
      }
      for (int q = 0; q < queues; q++) {
        QueueNetwork.Queue queue = network.queues().get(q);
        loss[q] = full(inflow[q], queue);
      }
    }
    List<Row> rows = network.rows();
    return IntStream.range(0, loss.length)
        .mapToObj(row -> Finding.solved(rows.get(row), name(), Math.log(loss[row])))
        .toList();
  }

  /** From c - 1 customers on the law is that of M/M/1/K, and Erlang B weighs the lengths below. */
  private static double full(double inflow, QueueNetwork.Queue queue) {
    double load = inflow / queue.fullRate();
    int tail = queue.capacity() - queue.servers() + 1;
    double erlangs = inflow / queue.serviceRate();
    double oddsBelow = 0;
    for (int length = 1; length < queue.servers(); length++) {
      oddsBelow = (oddsBelow + 1) * length / erlangs;
    }
    return full(load, tail) / (1 + oddsBelow * full(1 / load, tail));
  }

  private static double full(double load, int capacity) {
    double decay = -Math.abs(Math.log(load));
    double likeliest =
        decay == 0 ? 1.0 / (capacity + 1) : Math.expm1(decay) / Math.expm1((capacity + 1) * decay);
    return load < 1 ? likeliest * Math.pow(load, capacity) : likeliest;
  }
}
