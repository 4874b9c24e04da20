package org.ribsim.kernel.method.guided.tabulated;

import org.ribsim.kernel.engine.JumpChain;
import org.ribsim.kernel.random.RandomStream;

/** A live state of a listed chain, by its number. */
final class ListedState implements JumpChain {
  private final StateGraph graph;
  private int number;

  ListedState(StateGraph graph, int number) {
    this.graph = graph;
    this.number = number;
  }

  int number() {
    return number;
  }

  @Override
  public void run(long events, RandomStream random) {
    for (long left = events; left > 0; left--) {
      number = graph.step(number, random.nextDouble());
    }
  }

  @Override
  public double holdingTime() {
    return 1 / graph.total()[number];
  }
}
