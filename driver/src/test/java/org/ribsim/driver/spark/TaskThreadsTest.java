package org.ribsim.driver.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class TaskThreadsTest {
  @Test
  void inputsRunAtOnceAndOutputsKeepTheirOrder() throws Exception {
    CyclicBarrier together = new CyclicBarrier(3);
    TaskThreads<Integer, Integer> task =
        new TaskThreads<>(
            input -> {
              together.await(1, TimeUnit.MINUTES);
              return -input;
            });

    assertThat(task.call(List.of(1, 2, 3).iterator())).toIterable().containsExactly(-1, -2, -3);
  }

  @Test
  void cancellingTheTaskInterruptsEveryThread() throws Exception {
    Thread own = Thread.currentThread();
    CyclicBarrier started = new CyclicBarrier(2, own::interrupt);
    CountDownLatch ended = new CountDownLatch(2);
    TaskThreads<Integer, Integer> task =
        new TaskThreads<>(
            input -> {
              try {
                started.await();
                Thread.sleep(Long.MAX_VALUE);
                return input;
              } finally {
                ended.countDown();
              }
            });

    assertThatThrownBy(() -> task.call(List.of(1, 2).iterator()))
        .isInstanceOf(InterruptedException.class);
    assertThat(ended.await(1, TimeUnit.MINUTES)).isTrue();
  }
}
