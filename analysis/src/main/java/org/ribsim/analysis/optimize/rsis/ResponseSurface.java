package org.ribsim.analysis.optimize.rsis;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.special.Gamma;

/**
 * A least-squares fit of ln(cost - offset) = intercept + linear·z + z'·quadratic·z, in the coded
 * units z of a region. Penalties change by factors, so a polynomial fits the logarithm far better.
 *
 * @param quadratic symmetric; zero for degree 1
 * @param lackOfFit the p-value of the residuals, against the simulations' own standard errors
 * @param significant whether the fit explains more than those errors would
 * @param adequate whether the residuals are either noise or small beside what is explained
 */
public record ResponseSurface(
    int step,
    int degree,
    Region region,
    double offset,
    double intercept,
    double[] linear,
    double[][] quadratic,
    double lackOfFit,
    boolean significant,
    boolean adequate) {
  private static final double TEST_LEVEL = 0.01;

  /** By degree, the unexplained share of the variation that is harmless however significant. */
  private static final double[] HARMLESS = {0, 0.25, 0.03};

  /** Keeps a logarithm finite where a cost is 0, and a test defined where there is no noise. */
  private static final double TINY = 1e-300;

  /** The outcome of the canonical analysis. */
  public enum CanonicalForm {
    PLANE,
    MINIMUM,
    SADDLE,
    MAXIMUM
  }

  static ResponseSurface fit(int step, int degree, Region region, List<CostEstimate> costs) {
    double offset = region.problem().floor();
    RealMatrix terms =
        MatrixUtils.createRealMatrix(
            costs.stream()
                .map(c -> terms(region.code(c.choice()), degree))
                .toArray(double[][]::new));
    RealVector response =
        new ArrayRealVector(
            costs.stream()
                .mapToDouble(c -> Math.log(Math.max(TINY, c.value() - offset)))
                .toArray());
    double mean = Arrays.stream(response.toArray()).average().orElseThrow();
    response.mapSubtractToSelf(mean);
    SingularValueDecomposition decomposition = new SingularValueDecomposition(terms);
    RealVector beta = decomposition.getSolver().solve(response);
    double total = Math.pow(response.getNorm(), 2);
    double residual = Math.pow(response.getDistance(terms.operate(beta)), 2);
    double noise =
        costs.stream()
            .mapToDouble(
                c -> Math.min(1, Math.pow(c.error() / Math.max(TINY, c.value() - offset), 2)))
            .average()
            .orElseThrow();
    noise = Math.max(noise, 1e-20);
    double lackOfFit = chiSquareTail(residual / noise, costs.size() - decomposition.getRank());

    int size = region.size();
    double[][] quadratic = new double[size][size];
    for (int i = 0, term = size + 1; degree == 2 && i < size; i++) {
      for (int j = i; j < size; j++) {
        quadratic[i][j] = beta.getEntry(term++) / (i == j ? 1 : 2);
        quadratic[j][i] = quadratic[i][j];
      }
    }
    return new ResponseSurface(
        step,
        degree,
        region,
        offset,
        mean + beta.getEntry(0),
        beta.getSubVector(1, size).toArray(),
        quadratic,
        lackOfFit,
        chiSquareTail((total - residual) / noise, decomposition.getRank() - 1) < TEST_LEVEL,
        lackOfFit > TEST_LEVEL || residual < HARMLESS[degree] * total);
  }

  private static double[] terms(double[] z, int degree) {
    int size = z.length;
    double[] terms = new double[degree == 1 ? size + 1 : (size + 1) * (size + 2) / 2];
    terms[0] = 1;
    System.arraycopy(z, 0, terms, 1, size);
    for (int i = 0, term = size + 1; degree == 2 && i < size; i++) {
      for (int j = i; j < size; j++) {
        terms[term++] = z[i] * z[j];
      }
    }
    return terms;
  }

  private static double chiSquareTail(double statistic, int freedom) {
    return freedom < 1 || statistic <= 0
        ? 1
        : Gamma.regularizedGammaQ(freedom / 2.0, statistic / 2);
  }

  /** The fitted logarithm at a coded point. */
  double at(double[] z) {
    RealVector point = new ArrayRealVector(z);
    RealVector slope = MatrixUtils.createRealMatrix(quadratic).operate(point);
    return intercept + point.dotProduct(slope.add(new ArrayRealVector(linear)));
  }

  /** The curvatures along the canonical axes, lowest first. */
  public double[] eigenvalues() {
    if (degree == 1) {
      return new double[linear.length];
    }
    RealMatrix matrix = MatrixUtils.createRealMatrix(quadratic);
    return Arrays.stream(new EigenDecomposition(matrix).getRealEigenvalues()).sorted().toArray();
  }

  public CanonicalForm shape() {
    if (degree == 1) {
      return CanonicalForm.PLANE;
    }
    double[] curvatures = eigenvalues();
    return curvatures[0] > 0
        ? CanonicalForm.MINIMUM
        : curvatures[curvatures.length - 1] < 0 ? CanonicalForm.MAXIMUM : CanonicalForm.SADDLE;
  }
}
