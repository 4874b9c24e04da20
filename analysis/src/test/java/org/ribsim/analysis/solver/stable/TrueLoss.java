package org.ribsim.analysis.solver.stable;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.ribsim.kernel.model.stable.Autoregression;
import org.ribsim.kernel.model.stable.NoiseFilter;
import org.ribsim.kernel.model.stable.StableLaw;
import org.ribsim.kernel.model.stable.StableQueue;
import org.ribsim.kernel.numerics.Quadrature;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.random.StreamKey;
import org.ribsim.kernel.sampling.Deadline;

/** A queue's loss and its standard error, by means that share nothing with the estimators. */
public record TrueLoss(double value, double error) {

  /** For independent noise: Lindley's equation on Gauss nodes, with atoms at empty and full. */
  public static TrueLoss byLindley(StableQueue model) {
    StableLaw law = new StableLaw(model.alpha());
    double buffer = model.buffer() / model.scale();
    double drain = (model.service() - model.mean()) / model.scale();
    List<double[]> nodes = new ArrayList<>();
    nodes.add(new double[] {0, 0});
    int panels = (int) Math.ceil(buffer / 3);
    Quadrature rule = new Quadrature(8);
    for (int panel = 0; panel < panels; panel++) {
      rule.over(
          panel * buffer / panels,
          (panel + 1) * buffer / panels,
          (x, w) -> nodes.add(new double[] {x, w}));
    }
    nodes.add(new double[] {buffer, 0});
    int last = nodes.size() - 1;
    double[][] moves = new double[last + 1][last + 1];
    for (int i = 0; i <= last; i++) {
      double centre = nodes.get(i)[0] - drain;
      for (int j = 1; j < last; j++) {
        moves[i][j] = nodes.get(j)[1] * law.density(nodes.get(j)[0] - centre);
      }
      moves[i][0] = tail(law, centre);
      moves[i][last] = tail(law, buffer - centre);
    }
    double[] shares = stationary(moves);
    double lost = 0;
    double total = 0;
    for (int i = 0; i <= last; i++) {
      lost += shares[i] * meanExcess(law, buffer + drain - nodes.get(i)[0]);
      total += shares[i];
    }
    double value = lost / total * model.scale() / model.mean();
    return new TrueLoss(value, 1e-5 * value);
  }

  /**
   * For any noise: a plain run, less what each slot would lose from an empty queue, whose mean is
   * known. The difference is at most the buffer, so its variance is finite.
   */
  public static TrueLoss byControlledRun(StableQueue model, int slotsInBatch) {
    Autoregression noise = Autoregression.fit(model, Deadline.NEVER);
    NoiseFilter memory = noise.memory();
    RandomStream random = StreamKey.of(99).open();
    SummaryStatistics batches = new SummaryStatistics();
    double level = 0;
    for (int batch = -1; batch < 100; batch++) {
      double difference = 0;
      for (int slot = 0; slot < slotsInBatch; slot++) {
        double innovation = noise.innovationScale() * StableLaw.variate(model.alpha(), random);
        double net = model.mean() + memory.next(innovation) - model.service();
        difference += Math.max(0, level + net - model.buffer()) - Math.max(0, net - model.buffer());
        level = Math.max(0, Math.min(model.buffer(), level + net));
      }
      if (batch >= 0) {
        batches.addValue(difference / slotsInBatch);
      }
    }
    double room = (model.buffer() + model.service() - model.mean()) / model.scale();
    double known = model.scale() * meanExcess(new StableLaw(model.alpha()), room);
    return new TrueLoss(
        (known + batches.getMean()) / model.mean(),
        batches.getStandardDeviation() / 10 / model.mean());
  }

  private static double tail(StableLaw law, double x) {
    return x >= 0 ? Math.exp(law.logTail(x)) : -Math.expm1(law.logTail(-x));
  }

  private static double meanExcess(StableLaw law, double x) {
    return Math.exp(law.logMeanExcess(Math.abs(x))) + Math.max(0, -x);
  }

  /** The elimination of Grassmann, Taksar and Heyman, which keeps tiny shares accurate. */
  private static double[] stationary(double[][] moves) {
    for (int k = moves.length - 1; k > 0; k--) {
      double down = 0;
      for (int j = 0; j < k; j++) {
        down += moves[k][j];
      }
      for (int i = 0; i < k; i++) {
        moves[i][k] /= down;
        addMultiple(moves[i], moves[i][k], moves[k], k);
      }
    }
    double[] shares = new double[moves.length];
    shares[0] = 1;
    for (int k = 1; k < moves.length; k++) {
      for (int i = 0; i < k; i++) {
        shares[k] += shares[i] * moves[i][k];
      }
    }
    return shares;
  }

  private static void addMultiple(double[] sum, double factor, double[] row, int length) {
    for (int j = 0; j < length; j++) {
      sum[j] += factor * row[j];
    }
  }
}
