package org.ribsim.driver.spark;

import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.resource.ResourceProfile;
import org.apache.spark.resource.ResourceProfileBuilder;
import org.apache.spark.resource.TaskResourceRequests;
import org.jspecify.annotations.Nullable;

/**
 * The cores that each task of a stage gets, for its {@link TaskThreads}.
 *
 * @param profile how the stage asks Spark for them; absent if they are {@code spark.task.cpus}
 */
record TaskWidth(int cores, @Nullable ResourceProfile profile) {
  private static final String TASK_CORES = "spark.task.cpus";

  static TaskWidth configured(SparkConf conf) {
    return new TaskWidth((int) Math.max(1, conf.getDouble(TASK_CORES, 1)), null);
  }

  /** A whole executor, where Spark allows that and the user has not chosen otherwise. */
  static TaskWidth widest(JavaSparkContext context) {
    SparkConf conf = context.getConf();
    int cores = executorCores(conf);
    if (cores == 1 || context.isLocal()) {
      return configured(conf);
    }
    ResourceProfile profile =
        new ResourceProfileBuilder().require(new TaskResourceRequests().cpus(cores)).build();
    try {
      context.emptyRDD().withResources(profile);
      return new TaskWidth(cores, profile);
    } catch (Exception unsupported) {
      // Spark 3.5.0 takes such a request only on a standalone cluster.
      return configured(conf);
    }
  }

  /** Those that a task may ask for. Dynamic allocation would start new executors for it. */
  static int executorCores(SparkConf conf) {
    return conf.contains(TASK_CORES) || conf.getBoolean("spark.dynamicAllocation.enabled", false)
        ? 1
        : conf.getInt("spark.executor.cores", 1);
  }

  <T> JavaRDD<T> applyTo(JavaRDD<T> stage) {
    return profile == null ? stage : stage.withResources(profile);
  }
}
