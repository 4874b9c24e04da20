package org.ribsim.analysis.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.ribsim.kernel.model.Refusal;
import org.ribsim.kernel.sampling.Deadline;

class TimeBoxTest {
  private static final Duration LONG = Duration.ofMinutes(5);
  private static final Duration SHORT = Duration.ofMillis(30);

  @Test
  void passesOnAResultOrARefusal() {
    assertThat(TimeBox.run(LONG, () -> 7)).contains(7);
    assertThatThrownBy(() -> TimeBox.run(LONG, () -> refuse())).hasMessage("too large");
  }

  private static int refuse() {
    throw new Refusal("too large");
  }

  @Test
  void endsALoopThatChecksOnceItHasUsedItsCpuTime() throws InterruptedException {
    CountDownLatch ended = new CountDownLatch(1);
    assertThat(TimeBox.run(LONG, SHORT, () -> spin(ended))).isEmpty();
    assertThat(ended.await(1, TimeUnit.MINUTES)).isTrue();
  }

  private static int spin(CountDownLatch ended) {
    try {
      while (true) {
        TimeBox.check();
      }
    } finally {
      ended.countDown();
    }
  }

  @Test
  void returnsEvenFromWorkThatNeverChecks() {
    Semaphore gate = new Semaphore(0);
    assertThat(TimeBox.run(SHORT, () -> pass(gate))).isEmpty();
    gate.release();
  }

  private static int pass(Semaphore gate) {
    gate.acquireUninterruptibly();
    return 1;
  }

  @Test
  void aDeadlineHoldsForWorkThatNeverLooksAtIt() {
    Semaphore released = new Semaphore(0);
    Supplier<String> deaf =
        () -> {
          released.acquireUninterruptibly();
          return "late";
        };
    try {
      assertThatThrownBy(() -> TimeBox.until(Deadline.after(Duration.ofMillis(50)), deaf))
          .isInstanceOf(Deadline.Passed.class);
    } finally {
      released.release();
    }
  }

  @Test
  void beforeADeadlineTheWorksOwnFailureComesThrough() {
    Supplier<String> refusing =
        () -> {
          throw new Refusal("too large");
        };
    assertThatThrownBy(() -> TimeBox.until(Deadline.after(Duration.ofSeconds(50)), refusing))
        .isInstanceOf(Refusal.class);
  }
}
