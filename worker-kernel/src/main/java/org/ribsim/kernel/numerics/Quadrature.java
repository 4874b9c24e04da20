package org.ribsim.kernel.numerics;

import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/** A Gauss-Legendre rule that hands out its nodes, for sums that share them among integrands. */
public final class Quadrature {
  /** Receives one node. */
  public interface NodeConsumer {
    void accept(double point, double weight);
  }

  private final GaussIntegrator rule;

  public Quadrature(int points) {
    rule = new GaussIntegratorFactory().legendre(points, 0, 1);
  }

  public void over(double from, double to, NodeConsumer node) {
    for (int i = 0; i < rule.getNumberOfPoints(); i++) {
      node.accept(from + (to - from) * rule.getPoint(i), (to - from) * rule.getWeight(i));
    }
  }
}
