package org.ribsim.kernel.model.stable;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ribsim.kernel.numerics.Quadrature;

/**
 * The kernels of a slot's noise and of its predecessors' (Gallardo, Makrakis and Orozco-Barbosa,
 * equation 2), at the nodes of a rule for integrals over the whole line.
 *
 * <p>The kernels are singular at whole numbers and decay as a power. The rule crowds towards each
 * whole number, and its last node at either kind of end is weighted to integrate that power.
 */
final class NoiseKernel {
  private static final double NEAREST_ROOT = 0.05;
  private static final double FARTHEST_ORDERS = 1e4;

  /** A node, where the kernel of the slot that lies j back is values[from + j]. */
  record KernelNode(double weight, double[] values, int from) {
    /** The kernel of the sum of the slots with the given factors. */
    double combine(double[] factors) {
      double sum = 0;
      for (int j = 0; j < factors.length; j++) {
        sum += factors[j] * values[from + j];
      }
      return sum;
    }
  }

  private final StableQueue model;
  private final double exponent;
  private final List<KernelNode> nodes = new ArrayList<>();

  private NoiseKernel(StableQueue model) {
    this.model = model;
    exponent = model.selfSimilarity() - 1 / model.alpha();
  }

  static List<KernelNode> nodes(StableQueue model) {
    NoiseKernel kernel = new NoiseKernel(model);
    new Quadrature(12)
        .over(
            NEAREST_ROOT, 1, (s, w) -> kernel.addNear(Math.pow(s, 4) / 2, 2 * w * Math.pow(s, 3)));
    double nearest = Math.pow(NEAREST_ROOT, 4) / 2;
    kernel.addNear(nearest, nearest / Math.min(1, model.selfSimilarity() * model.alpha()));
    double farthest = FARTHEST_ORDERS * (model.order() + 1);
    new Quadrature(48)
        .over(
            Math.log(0.5),
            Math.log(farthest),
            (u, w) -> kernel.addFar(Math.exp(u), w * Math.exp(u)));
    kernel.addFar(farthest, farthest / (model.alpha() * (1 - model.selfSimilarity())));
    return kernel.nodes;
  }

  /** Adds nodes at the distance on both sides of each whole number from -1 to the order. */
  private void addNear(double distance, double weight) {
    int order = model.order();
    for (double offset : new double[] {-distance, distance}) {
      double[] strip = kernels(order + offset, 2 * order + 2);
      for (int from = 0; from <= order + 1; from++) {
        nodes.add(new KernelNode(weight, strip, from));
      }
    }
  }

  private void addFar(double distance, double weight) {
    nodes.add(new KernelNode(weight, kernels(model.order() + distance, model.order() + 1), 0));
    nodes.add(new KernelNode(weight, kernels(-1 - distance, model.order() + 1), 0));
  }

  private double[] kernels(double point, int count) {
    double[] values = new double[count];
    Arrays.setAll(values, j -> motion(point - j + 1) - motion(point - j));
    return values;
  }

  /** The balanced kernel is divided by its exponent, so that at 0 it is the logarithmic one. */
  private double motion(double z) {
    double log = Math.log(Math.abs(z));
    if (model.noise() == StableQueue.Noise.ANTI_BALANCED_LFSN) {
      return Math.copySign(Math.exp(exponent * log), z);
    }
    return exponent == 0 ? log : Math.expm1(exponent * log) / exponent;
  }
}
