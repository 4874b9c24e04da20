package org.ribsim.driver.spark;

import java.util.ArrayList;
import java.util.List;
import org.ribsim.analysis.optimize.search.Job;
import org.ribsim.analysis.optimize.search.Workers;

/** Runs the simulations of one step of a search as the tasks of a stage. */
public final class SparkWorkers implements Workers {
  private static final int TASKS_PER_CORE = 3;

  private final Cluster cluster;

  public SparkWorkers(Cluster cluster) {
    this.cluster = cluster;
  }

  @Override
  public List<Job.Receipt> run(List<Job.Order> orders) {
    if (orders.size() < 2) {
      return SERIAL.run(orders);
    }
    List<Serialized<List<Job.Order>>> inputs = new ArrayList<>();
    Partitioning.split(orders, Math.min(orders.size(), TASKS_PER_CORE * cluster.cores()))
        .forEach(share -> inputs.add(new Serialized<>(share)));
    return cluster.run(inputs, SparkWorkers::runShare).stream()
        .flatMap(share -> share.copy().stream())
        .toList();
  }

  private static Serialized<List<Job.Receipt>> runShare(Serialized<List<Job.Order>> share) {
    return new Serialized<>(SERIAL.run(share.copy()));
  }
}
