package org.ribsim.kernel.method;

import java.util.List;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.sampling.Planning;
import org.ribsim.kernel.sampling.Sampler;

/** A way to estimate a model's rows by simulation. A method is immutable. */
public abstract class Method {
  private final String name;
  private final Class<?> needs;
  private final int revision;

  protected Method(String name, Class<?> needs, int revision) {
    this.name = name;
    this.needs = needs;
    this.revision = revision;
  }

  /** The value of {@code --method}. Methods that need different capabilities may share a name. */
  public final String name() {
    return name;
  }

  /** The capability that a model must offer. */
  public final Class<?> needs() {
    return needs;
  }

  /** Raised whenever the method's blocks change, so that work stored before is not taken up. */
  public final int revision() {
    return revision;
  }

  /**
   * Refuses, at once and before Spark starts, a model that has the capability, but that the method
   * cannot handle.
   *
   * @throws org.ribsim.kernel.model.Refusal with the obstacle; the selector adds a method that
   *     works
   */
  public void check(Model model) {}

  /** How well it suits a model that has the capability. It must answer at once. */
  public Fit fit(Model model) {
    return Fit.BY_NAME;
  }

  /**
   * About what it spends on learning for so many rows, in events of {@code mc} on the model. {@code
   * auto} leaves to {@code mc} the rows that it would finish sooner, and no method is checked by
   * one whose learning would cost more than the run itself.
   */
  public long learningEvents(Model model, int rows) {
    return 0;
  }

  /** The same, for a plan that will only check another run. */
  public long checkEvents(Model model, int rows) {
    return learningEvents(model, rows);
  }

  /** The precision at which its samples cost about as much as its learning. */
  public double breakEvenPrecision() {
    return 0.02;
  }

  /** Whether {@code auto} should let a pilot decide between this first choice and the next. */
  public boolean isOftenOutdone() {
    return false;
  }

  /**
   * The wanted rows that should wait, in the order in which to plan and sample them. A method whose
   * learning grows with the rows can so finish the likeliest before the time limit comes.
   */
  public List<int[]> laterBatches(Model model, Planning planning) {
    return List.of();
  }

  /**
   * Warms up the backbone, builds guides and tunes. The result depends only on the model, the
   * wanted rows and the planning streams, and no sample drawn here enters an estimate.
   */
  public abstract Sampler plan(Model model, Planning planning);
}
