package org.ribsim.kernel.model.policy;

import java.io.Serializable;
import org.ribsim.api.policy.Policy;

/** A scenario's policy, in a form that can be shipped to the executors. */
public interface PolicySource extends Serializable {
  /** The value of {@code policy:} in a scenario. */
  String label();

  /** Names the content of a plug-in's code. It is empty for a built-in policy. */
  default String digest() {
    return "";
  }

  /** A policy for one thread. */
  Policy instance();

  /** Whether it is known to block a request only when no path has room. */
  boolean takesAnyRoom();

  /** What to throw when the policy fails or makes an illegal choice. */
  default RuntimeException explain(Throwable failure) {
    return new IllegalStateException("the policy " + label() + " failed", failure);
  }
}
