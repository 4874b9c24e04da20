package org.ribsim.kernel.model.stable;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.ribsim.kernel.sampling.Deadline;

/**
 * The linear predictor of least dispersion: it minimises the L-alpha norm of the prediction error's
 * kernel. The problem is convex, and is solved by conjugate gradients with the matrix of reweighted
 * least squares as preconditioner. At alpha 2 it is the Yule-Walker problem.
 */
final class DispersionFit {
  private static final int MOST_STEPS = 300;
  private static final double SETTLED = 1e-10;

  private final double alpha;
  private final int order;
  private final List<NoiseKernel.KernelNode> nodes;

  /** The error's factors: 1, then the coefficients with their signs changed. */
  private final double[] factors;

  private double[] residuals;

  DispersionFit(StableQueue model) {
    alpha = model.alpha();
    order = model.order();
    nodes = NoiseKernel.nodes(model);
    factors = new double[order + 1];
    factors[0] = 1;
    residuals = combine(factors);
  }

  /** The scale of a predictor's error, over the noise's. */
  double error(double[] coefficients) {
    double[] trial = new double[order + 1];
    Arrays.setAll(trial, j -> j == 0 ? 1 : -coefficients[j - 1]);
    return Math.pow(dispersion(combine(trial)) / dispersion(combine(new double[] {1})), 1 / alpha);
  }

  /** The best coefficients of the slots 1, 2, ... back. */
  double[] minimise(Deadline deadline) {
    double current = dispersion(residuals);
    DecompositionSolver curvature = curvature(deadline);
    // The matrix costs as much as about order / 8 steps.
    int stepsOnOneMatrix = 1 + order / 8;
    RealVector direction = new ArrayRealVector(order);
    RealVector lastDownhill = direction;
    double lastSlope = Double.POSITIVE_INFINITY;
    for (int step = 1; step <= MOST_STEPS; step++) {
      deadline.check();
      RealVector downhill = downhill();
      RealVector scaled = curvature.solve(downhill);
      double carried = Math.max(0, scaled.dotProduct(downhill.subtract(lastDownhill)) / lastSlope);
      direction = scaled.add(direction.mapMultiply(carried));
      lastDownhill = downhill;
      lastSlope = scaled.dotProduct(downhill);
      double before = current;
      current = move(direction);
      if (before - current <= SETTLED * current) {
        break;
      }
      if (step % stepsOnOneMatrix == 0) {
        curvature = curvature(deadline);
        lastSlope = Double.POSITIVE_INFINITY;
      }
    }
    return Arrays.stream(factors).skip(1).map(factor -> -factor).toArray();
  }

  /** Goes to the lowest point in the direction, and returns the dispersion there. */
  private double move(RealVector direction) {
    double[] change = new ArrayRealVector(1).append(direction).toArray();
    double[] shift = combine(change);
    double length =
        new BrentOptimizer(1e-2, 1e-6)
            .optimize(
                new MaxEval(200),
                new UnivariateObjectiveFunction(t -> dispersion(moved(shift, t))),
                GoalType.MINIMIZE,
                new SearchInterval(0, 8, 1))
            .getPoint();
    Arrays.setAll(factors, j -> factors[j] + length * change[j]);
    residuals = moved(shift, length);
    return dispersion(residuals);
  }

  private double[] moved(double[] shift, double length) {
    double[] moved = new double[shift.length];
    Arrays.setAll(moved, i -> residuals[i] + length * shift[i]);
    return moved;
  }

  private double[] combine(double[] weights) {
    return nodes.stream().mapToDouble(node -> node.combine(weights)).toArray();
  }

  private double dispersion(double[] kernel) {
    double sum = 0;
    for (int i = 0; i < residuals.length; i++) {
      sum += nodes.get(i).weight() * Math.pow(Math.abs(kernel[i]), alpha);
    }
    return sum;
  }

  private RealVector downhill() {
    double[] sum = new double[order];
    for (int i = 0; i < residuals.length; i++) {
      NoiseKernel.KernelNode node = nodes.get(i);
      double pull =
          node.weight() * Math.copySign(Math.pow(Math.abs(residuals[i]), alpha - 1), residuals[i]);
      for (int j = 0; j < order; j++) {
        sum[j] -= pull * node.values()[node.from() + 1 + j];
      }
    }
    return new ArrayRealVector(sum, false);
  }

  private DecompositionSolver curvature(Deadline deadline) {
    double[][] matrix = new double[order][order];
    double[] row = new double[order];
    for (int i = 0; i < residuals.length; i++) {
      deadline.check();
      NoiseKernel.KernelNode node = nodes.get(i);
      // The floor keeps the weight finite where a residual passes through zero.
      double size = Math.abs(residuals[i]) + 1e-4 * Math.abs(node.values()[node.from()]) + 1e-20;
      double weight = node.weight() * Math.pow(size, alpha - 2);
      System.arraycopy(node.values(), node.from() + 1, row, 0, order);
      for (int j = 0; j < order; j++) {
        addMultiple(matrix[j], weight * row[j], row, j + 1);
      }
    }
    for (int j = 0; j < order; j++) {
      matrix[j][j] *= 1 + 1e-10;
      for (int k = 0; k < j; k++) {
        matrix[k][j] = matrix[j][k];
      }
    }
    return new CholeskyDecomposition(new Array2DRowRealMatrix(matrix, false), 0, 0).getSolver();
  }

  private static void addMultiple(double[] sum, double factor, double[] row, int length) {
    for (int k = 0; k < length; k++) {
      sum[k] += factor * row[k];
    }
  }
}
