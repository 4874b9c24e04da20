package org.ribsim.kernel.method.guided.tabulated;

import org.ribsim.kernel.engine.JumpChain;
import org.ribsim.kernel.random.RandomStream;

/**
 * A live state of a listed chain, by its number. Its events are ticks of a clock. A quiet regime,
 * or a long call that fills a link, can hold most of the time in a single jump, which stops that
 * are spread over the jumps would miss.
 */
final class ListedState implements JumpChain {
  private final StateGraph graph;
  private final double tick;
  private int number;

  ListedState(StateGraph graph, double tick, int number) {
    this.graph = graph;
    this.tick = tick;
    this.number = number;
  }

  int number() {
    return number;
  }

  @Override
  public void run(long events, RandomStream random) {
    double left = (double) events * tick;
    while ((left -= random.nextExponential() / graph.total()[number]) > 0) {
      number = graph.step(number, random.nextDouble());
    }
  }

  @Override
  public double holdingTime() {
    return tick;
  }
}
