package org.ribsim.kernel.method.guided.learned;

/** The rates under which a rib or a rollout moves. */
enum SamplingLaw {
  /** The chain's own. The guide is only read. */
  OWN,

  /** The chain's own, times h(x')/h(x). */
  TILTED,

  /** The same for every kind of move, times h(x')/h(x). It finds ways that need very rare moves. */
  LEVELLED
}
