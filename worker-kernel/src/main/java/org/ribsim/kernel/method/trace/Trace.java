package org.ribsim.kernel.method.trace;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.ribsim.kernel.model.queue.QueueChain;
import org.ribsim.kernel.model.queue.QueueNetwork;

/**
 * Busy cycles of a queue network, kept as counts, from which its losses can be estimated under
 * other rates too (Hsu 2006, section 5.1.2).
 *
 * <p>Ordinary cycles give the arrivals in a cycle, and cycles drawn by {@link ReversedPath} the
 * losses. If event e has the share p(e) of all rates and occurs N(e) times, a cycle's likelihood
 * ratio is Π (p'(e)/p(e))^N(e), corrected for the first event being an arrival. Both means are then
 * unbiased for any rates. Other capacities allow other paths, for which there is no such ratio.
 */
public final class Trace implements Serializable {
  /**
   * A weighted sum of loss probabilities.
   *
   * @param ordinaryVariance the part of its variance that is due to the ordinary cycles
   * @param lossyVariance the part that is due to the cycles with a loss
   * @param effectiveShare the effective sample size of the likelihood ratios over the number of
   *     cycles, for the worse of the two kinds; 1 under the trace's own rates
   */
  public record Reading(
      double value, double ordinaryVariance, double lossyVariance, double effectiveShare) {
    /** The standard error; NaN if the trace cannot tell the value. */
    public double error() {
      return Math.sqrt(ordinaryVariance + lossyVariance);
    }
  }

  private final QueueNetwork network;
  private final char[] ordinary;
  private final char[] lossy;
  private final int attempts;
  private final double logWeight;
  private final int sources;
  private final int events;

  Trace(QueueNetwork network, char[] ordinary, char[] lossy, int attempts, double logWeight) {
    this.network = network;
    this.ordinary = ordinary;
    this.lossy = lossy;
    this.attempts = attempts;
    this.logWeight = logWeight;
    sources = network.sources().size();
    events = sources + network.queues().size();
  }

  /** All of a network but its rates. A trace serves the networks whose structure equals its own. */
  public static List<List<Integer>> structure(QueueNetwork network) {
    return List.of(
        network.queues().stream().map(QueueNetwork.Queue::capacity).toList(),
        network.queues().stream().map(QueueNetwork.Queue::servers).toList(),
        network.queues().stream().map(QueueNetwork.Queue::next).toList(),
        network.sources().stream().map(QueueNetwork.Source::queue).toList());
  }

  /** The χ² divergence of one event under the other's rates, for networks of one structure. */
  public static double distance(QueueNetwork traced, QueueNetwork other) {
    double[] from = shares(traced);
    double[] to = shares(other);
    double sum = 0;
    for (int event = 0; event < from.length; event++) {
      sum += (to[event] - from[event]) * (to[event] - from[event]) / from[event];
    }
    return sum;
  }

  private static double[] shares(QueueNetwork network) {
    double[] rates = BusyCycle.rates(network);
    double total = Arrays.stream(rates).sum();
    return Arrays.stream(rates).map(rate -> rate / total).toArray();
  }

  /** The number of counts that it holds, of two bytes each. */
  public int cells() {
    return ordinary.length + lossy.length;
  }

  /**
   * Estimates the sum of the other network's {@code loss} rows, each times its weight.
   *
   * @param weights by row
   * @throws IllegalArgumentException if the networks differ in more than their rates
   */
  public Reading read(QueueNetwork other, double[] weights) {
    if (!structure(network).equals(structure(other))) {
      throw new IllegalArgumentException("a trace can be reweighted only to other rates");
    }
    double[] plainRatios = ratios(ordinary, events, other);
    double[] lossyRatios = ratios(lossy, 2 * events, other);
    double arrivals = 0;
    double squares = 0;
    for (int cycle = 0; cycle < plainRatios.length; cycle++) {
      int count = 0;
      for (int source = 0; source < sources; source++) {
        count += ordinary[cycle * events + source];
      }
      double score = plainRatios[cycle] * count;
      arrivals += score / plainRatios.length;
      squares += score * score / plainRatios.length;
    }
    double relativeVariance = (squares / (arrivals * arrivals) - 1) / plainRatios.length;

    double unit = Math.exp(logWeight) / attempts / arrivals;
    double[] lost = new double[events];
    for (int cycle = 0; cycle < lossyRatios.length; cycle++) {
      for (int place = 0; place < events; place++) {
        lost[place] += unit * lossyRatios[cycle] * lossy[(2 * cycle + 1) * events + place];
      }
    }
    double[] slopes = new double[events];
    double value = combine(other, weights, lost, slopes);
    double elasticity = 0;
    for (int place = 0; place < events; place++) {
      elasticity += slopes[place] * lost[place];
      slopes[place] *= unit;
    }
    return new Reading(
        value,
        elasticity * elasticity * Math.max(0, relativeVariance),
        lossyVariance(lossyRatios, slopes),
        Math.min(effectiveShare(plainRatios), effectiveShare(lossyRatios)));
  }

  /** The weighted sum, and its slopes, from the share of all arrivals that each place loses. */
  private double combine(QueueNetwork other, double[] weights, double[] lost, double[] slopes) {
    QueueChain flows = new QueueChain(other);
    double[] rates = BusyCycle.rates(other);
    double total = Arrays.stream(rates, 0, sources).sum();
    int queues = events - sources;
    double value = 0;
    for (int source = 0; source < sources; source++) {
      slopes[source] = weights[queues + source] * total / rates[source] + weights[events];
      value += slopes[source] * lost[source];
    }
    for (int queue = 0; queue < queues; queue++) {
      if (weights[queue] != 0 && flows.offered(queue) > 0) {
        double reaching = flows.offered(queue) / total;
        for (int earlier : flows.upstream(queue)) {
          reaching -= lost[sources + earlier];
        }
        double slope = reaching > 0 ? weights[queue] / reaching : Double.NaN;
        value += slope * lost[sources + queue];
        slopes[sources + queue] += slope;
        for (int earlier : flows.upstream(queue)) {
          slopes[sources + earlier] += slope * lost[sources + queue] / reaching;
        }
      }
    }
    return value;
  }

  /** Counts three losses of the dearest kind more than were seen, for kinds too rare to show. */
  private double lossyVariance(double[] ratios, double[] slopes) {
    double sum = 0;
    double squares = Math.pow(3 * Arrays.stream(slopes).max().orElseThrow(), 2);
    for (int cycle = 0; cycle < ratios.length; cycle++) {
      double score = 0;
      for (int place = 0; place < events; place++) {
        score += slopes[place] * lossy[(2 * cycle + 1) * events + place];
      }
      score *= ratios[cycle];
      sum += score;
      squares += score * score;
    }
    return squares - sum * sum / attempts;
  }

  private double[] ratios(char[] cycles, int width, QueueNetwork other) {
    double[] ratios = new double[cycles.length / width];
    if (other.equals(network)) {
      Arrays.fill(ratios, 1);
      return ratios;
    }
    double[] from = shares(network);
    double[] to = shares(other);
    double[] logRatio = new double[events];
    Arrays.setAll(logRatio, event -> Math.log(to[event] / from[event]));
    double first =
        Math.log(Arrays.stream(from, 0, sources).sum() / Arrays.stream(to, 0, sources).sum());
    for (int cycle = 0; cycle < ratios.length; cycle++) {
      double log = first;
      for (int event = 0; event < events; event++) {
        log += logRatio[event] * cycles[cycle * width + event];
      }
      ratios[cycle] = Math.exp(log);
    }
    return ratios;
  }

  private static double effectiveShare(double[] ratios) {
    double sum = 0;
    double squares = 0;
    for (double ratio : ratios) {
      sum += ratio;
      squares += ratio * ratio;
    }
    return squares > 0 ? sum * sum / squares / ratios.length : 0;
  }
}
