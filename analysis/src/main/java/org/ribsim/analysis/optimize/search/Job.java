package org.ribsim.analysis.optimize.search;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.ribsim.kernel.method.trace.Trace;
import org.ribsim.kernel.model.Refusal;
import org.ribsim.kernel.random.StreamKey;
import org.ribsim.kernel.sampling.Deadline;

/** A simulation of one point, whose result depends only on itself and its streams. */
public interface Job extends Serializable {
  /**
   * What a job found.
   *
   * @param numbers the events that it took, then its results; this much is kept for a resume
   */
  record Yield(double[] numbers, @Nullable Trace trace) implements Serializable {}

  /**
   * Simulates.
   *
   * @throws Deadline.Passed if time runs out first
   */
  Yield run(StreamKey streams, Deadline deadline);

  /** A job with all that it needs to run anywhere. */
  record Order(Job job, StreamKey streams, Deadline deadline) implements Serializable {
    /** Runs the job. It returns what would otherwise fail a whole stage. */
    public Receipt fill() {
      try {
        deadline.check();
        return new Receipt(job.run(streams, deadline), null);
      } catch (Deadline.Passed passed) {
        return new Receipt(null, null);
      } catch (Refusal refusal) {
        return new Receipt(null, refusal);
      }
    }
  }

  /** A yield, a refusal, or neither if time ran out. */
  record Receipt(@Nullable Yield result, @Nullable Refusal refusal) implements Serializable {}
}
