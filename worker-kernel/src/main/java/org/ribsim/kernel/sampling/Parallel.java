package org.ribsim.kernel.sampling;

import java.io.Serializable;
import java.util.List;

/** Runs the independent trials of a tuning step, on a cluster where there is one. */
public interface Parallel {
  /** Runs the trials one after another on the calling thread. */
  Parallel SERIAL =
      new Parallel() {
        @Override
        public <T extends Serializable> TrialOutcomes<T> run(List<Trial<T>> trials) {
          return new TrialOutcomes<>(trials.stream().map(Trial::run).toList(), 0);
        }
      };

  /** A trial, whose result depends only on what it captured. */
  interface Trial<T extends Serializable> extends Serializable {
    T run();
  }

  /** The results in the trials' order, and the CPU time spent on threads other than the caller. */
  record TrialOutcomes<T>(List<T> results, long cpuNanos) {}

  <T extends Serializable> TrialOutcomes<T> run(List<Trial<T>> trials);
}
