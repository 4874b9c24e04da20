package org.ribsim.driver.spark;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.spark.SparkConf;
import org.junit.jupiter.api.Test;

class TaskWidthTest {
  private final SparkConf eight = new SparkConf(false).set("spark.executor.cores", "8");

  @Test
  void aTaskMayAskForAnExecutorOfKnownSize() {
    assertThat(TaskWidth.executorCores(eight)).isEqualTo(8);
    assertThat(TaskWidth.executorCores(new SparkConf(false))).isOne();
  }

  @Test
  void butNotAgainstTheUsersOwnSetting() {
    assertThat(TaskWidth.executorCores(eight.set("spark.task.cpus", "1"))).isOne();
  }

  @Test
  void norWhereThatWouldStartNewExecutors() {
    assertThat(TaskWidth.executorCores(eight.set("spark.dynamicAllocation.enabled", "true")))
        .isOne();
  }
}
