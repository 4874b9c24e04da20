package org.ribsim.kernel.model.stable;

import java.io.Serializable;
import org.ribsim.kernel.sampling.Deadline;

/**
 * A model with its noise fitted, and with work measured in the innovations' scale.
 *
 * @param drain the service less the mean work, which is negative in overload
 * @param logUnit the logarithm of the loss that one unit of lost work a slot amounts to
 */
public record UnitQueue(
    StableLaw law, Autoregression noise, double drain, double buffer, double logUnit)
    implements Serializable {

  public static UnitQueue of(StableQueue model, Deadline deadline) {
    Autoregression noise = Autoregression.fit(model, deadline);
    double unit = noise.innovationScale();
    return new UnitQueue(
        new StableLaw(model.alpha()),
        noise,
        (model.service() - model.mean()) / unit,
        model.buffer() / unit,
        Math.log(unit / model.mean()));
  }

  /** The mean work a slot beyond the service, which any buffer loses. */
  public double overload() {
    return Math.max(0, -drain);
  }

  /**
   * The queue whose loss, added to the overload, is this one's. Lost work less unused service is
   * the overload, and as the noise is symmetric, unused service is the lost work of the queue that
   * runs upside down.
   */
  public UnitQueue withoutOverload() {
    return new UnitQueue(law, noise, Math.abs(drain), buffer, logUnit);
  }

  public double alpha() {
    return law.alpha();
  }

  public ImpulseResponse response() {
    return noise.response();
  }

  /** What the noise of consecutive slots must exceed to overflow an empty buffer. */
  public double barrier(long slots) {
    return buffer + drain * slots;
  }

  /** The work that a slot loses if it would leave this much behind. */
  public double lost(double backlog) {
    return backlog > buffer ? backlog - buffer : 0;
  }

  public double kept(double backlog) {
    return backlog < 0 ? 0 : backlog > buffer ? buffer : backlog;
  }
}
