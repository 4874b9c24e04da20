package org.ribsim.driver.spark;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.api.java.function.Function;

/**
 * Runs each input of a partition on a thread of its own, for a task that has been given several
 * cores. Spark's driver launches about a thousand tasks a second, so a large cluster needs such
 * tasks to stay busy on one point.
 */
final class TaskThreads<I, O> implements FlatMapFunction<Iterator<I>, O> {
  private final Function<I, O> work;

  TaskThreads(Function<I, O> work) {
    this.work = work;
  }

  @Override
  public Iterator<O> call(Iterator<I> inputs) throws Exception {
    List<Callable<O>> calls = new ArrayList<>();
    inputs.forEachRemaining(input -> calls.add(() -> work.call(input)));
    List<O> outputs = new ArrayList<>();
    if (calls.size() == 1) {
      outputs.add(calls.get(0).call());
      return outputs.iterator();
    }
    ExecutorService threads = Executors.newCachedThreadPool();
    try {
      for (Future<O> output : threads.invokeAll(calls)) {
        outputs.add(output.get());
      }
      return outputs.iterator();
    } finally {
      // Spark cancels a task by interrupting its own thread alone.
      threads.shutdownNow();
    }
  }
}
