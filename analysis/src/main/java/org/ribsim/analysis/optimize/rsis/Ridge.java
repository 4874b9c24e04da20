package org.ribsim.analysis.optimize.rsis;

import org.apache.commons.math3.linear.ArrayRealVector;
import org.ribsim.analysis.optimize.search.Choice;

/**
 * Ridge analysis within bounds. The lowest point of a second-order surface at a distance from the
 * centre is the minimum of the surface plus μ|z|², for some μ that makes the sum convex.
 */
final class Ridge {
  private static final int SWEEPS = 200;
  private static final int BISECTIONS = 30;

  private final ResponseSurface surface;
  private final Region region;
  private final double leastDamping;

  Ridge(ResponseSurface surface) {
    this.surface = surface;
    region = surface.region();
    leastDamping = Math.max(0, -surface.eigenvalues()[0]) + 1e-9;
  }

  /**
   * The lowest allowed point within about the radius: the stationary point, if that is a minimum
   * and near enough. Whole numbers are rounded one at a time, and the other factors adjust to each.
   */
  Choice lowest(double radius) {
    double[] z = new double[region.size()];
    boolean[] fixed = new boolean[z.length];
    double low = leastDamping;
    double high = low;
    if (norm(settle(z, fixed, low)) > radius) {
      high = low + norm(surface.linear()) / radius;
      for (int i = 0; i < BISECTIONS; i++) {
        double middle = (low + high) / 2;
        if (norm(settle(z, fixed, middle)) > radius) {
          low = middle;
        } else {
          high = middle;
        }
      }
    }
    settle(z, fixed, high);
    for (int i = 0; i < z.length; i++) {
      if (region.factor(i).integer()) {
        z[i] = region.code(i, region.decode(i, z[i]));
        fixed[i] = true;
        settle(z, fixed, high);
      }
    }
    return region.decode(z);
  }

  /** The neighbour, with its real factors shifted as the surface says that their best values do. */
  Choice compensated(Choice origin, Choice neighbour) {
    double[] before = settleReals(origin);
    double[] after = settleReals(neighbour);
    Choice choice = neighbour;
    for (int i = 0; i < region.size(); i++) {
      if (!region.factor(i).integer()) {
        double shift = Math.max(-2, Math.min(2, after[i] - before[i]));
        int factor = region.factors()[i];
        choice = choice.with(factor, region.decode(i, region.code(i, origin.get(factor)) + shift));
      }
    }
    return choice;
  }

  private double[] settleReals(Choice choice) {
    boolean[] fixed = new boolean[region.size()];
    for (int i = 0; i < fixed.length; i++) {
      fixed[i] = region.factor(i).integer();
    }
    return settle(region.code(choice), fixed, 1e-4);
  }

  /** Minimises the surface plus damping × |z|² in place, one free coordinate at a time. */
  private double[] settle(double[] z, boolean[] fixed, double damping) {
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      for (int i = 0; i < z.length; i++) {
        double[] row = surface.quadratic()[i];
        if (!fixed[i] && row[i] + damping > 0) {
          double slope = surface.linear()[i];
          for (int j = 0; j < z.length; j++) {
            slope += j == i ? 0 : 2 * row[j] * z[j];
          }
          double lowest = region.code(i, region.factor(i).min());
          double highest = region.code(i, region.factor(i).max());
          z[i] = Math.max(lowest, Math.min(highest, -slope / (2 * (row[i] + damping))));
        }
      }
    }
    return z;
  }

  private static double norm(double[] vector) {
    return new ArrayRealVector(vector).getNorm();
  }
}
