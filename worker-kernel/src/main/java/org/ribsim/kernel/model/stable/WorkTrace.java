package org.ribsim.kernel.model.stable;

import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.random.StreamKey;
import org.ribsim.kernel.sampling.Deadline;

/** The work that a model's slots bring, stationary from the first. Not thread-safe. */
public final class WorkTrace {
  private final StableQueue model;
  private final Autoregression noise;
  private final NoiseFilter memory;
  private final RandomStream random;

  public WorkTrace(StableQueue model, StreamKey stream) {
    this.model = model;
    noise = Autoregression.fit(model, Deadline.NEVER);
    memory = noise.memory();
    random = stream.open();
    for (int slot = 1; slot < noise.response().length(); slot++) {
      memory.next(StableLaw.variate(model.alpha(), random));
    }
  }

  /** One line on how well the autoregression stands for the noise. */
  public String report() {
    return noise.report();
  }

  public double next() {
    return model.mean()
        + noise.innovationScale() * memory.next(StableLaw.variate(model.alpha(), random));
  }
}
