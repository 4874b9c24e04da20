package org.ribsim.kernel.method.surge.rib;

import java.util.Arrays;
import java.util.List;
import org.ribsim.kernel.model.traffic.Arrivals;
import org.ribsim.kernel.model.traffic.Regime;
import org.ribsim.kernel.model.traffic.RegimePath;

/**
 * The change of measure for the regimes that suits a tilt of the offers. If the tilt adds offers at
 * the rate factor × g(t), a path of regimes is worth exp(∫ factor × g). Its expected worth h from
 * regime r on solves -h′ = q (h[r+1] - h[r]) + factor × g × h[r], and the regime is left at the
 * rate q × h[r+1] / h[r] (Doob's transform). That rate is held constant over each step of a grid,
 * and the likelihood ratio is exact for the rates that are used.
 */
final class RegimeTilt {
  static final int STEPS = 96;
  private static final int MOST_SUBSTEPS = 64;
  private static final double MOST_RATIO = 1e4;

  private final List<Regime> cycle;
  private final double length;

  /** By regime: the chance to start in it. */
  private final double[] start;

  /** By step and regime: the rate of leaving, over the model's own. */
  private final double[][] ratio = new double[STEPS][];

  /** The gains are g, by step. With none, the regimes follow their own law. */
  RegimeTilt(List<Regime> cycle, double length, double[] gains) {
    this.cycle = cycle;
    this.length = length;
    int count = cycle.size();
    double[] worth = new double[count];
    double peak = Regime.peakFactor(cycle);
    Arrays.setAll(
        worth, r -> gains.length == 0 ? 1 : cycle.get(r).factor() / peak + 1 / MOST_RATIO);
    for (int step = STEPS - 1; step >= 0; step--) {
      double gain = gains.length == 0 ? 0 : gains[step];
      stepBack(worth, gain, peak);
      ratio[step] = new double[count];
      Arrays.setAll(ratio[step], r -> clamp(worth[(r + 1) % count] / worth[r]));
      stepBack(worth, gain, peak);
    }
    start = new double[count];
    Arrays.setAll(start, r -> Regime.timeShare(cycle, r) * worth[r]);
    double total = Arrays.stream(start).sum();
    Arrays.setAll(start, r -> 0.99 * start[r] / total + 0.01 * Regime.timeShare(cycle, r));
  }

  private static double clamp(double value) {
    return Math.min(MOST_RATIO, Math.max(1 / MOST_RATIO, value));
  }

  /** Takes h back by half a step, and scales it to a largest value of 1. */
  private void stepBack(double[] worth, double gain, double peak) {
    double half = length / STEPS / 2;
    double fastest =
        cycle.stream().mapToDouble(regime -> 1 / regime.duration()).max().orElseThrow();
    int substeps = (int) Math.min(MOST_SUBSTEPS, 1 + 3 * half * (fastest + Math.abs(gain) * peak));
    double time = half / substeps;
    for (int substep = 0; substep < substeps; substep++) {
      double[] before = worth.clone();
      double top = 0;
      for (int r = 0; r < worth.length; r++) {
        double leaves = Math.min(0.5, -Math.expm1(-time / cycle.get(r).duration()));
        double mixed = before[r] + leaves * (before[(r + 1) % worth.length] - before[r]);
        worth[r] = mixed * Math.exp((cycle.get(r).factor() - (gain > 0 ? peak : 0)) * gain * time);
        top = Math.max(top, worth[r]);
      }
      for (int r = 0; r < worth.length; r++) {
        worth[r] = Math.max(1e-200, worth[r] / top);
      }
    }
  }

  void draw(RegimePath path, Arrivals arrivals) {
    int regime = 0;
    for (double rest = arrivals.random().nextDouble();
        regime < start.length - 1 && rest >= start[regime]; ) {
      rest -= start[regime++];
    }
    path.clear();
    double hazardLeft = arrivals.exponential();
    double time = 0;
    for (int step = 0; step < STEPS; ) {
      double rate = ratio[step][regime] / cycle.get(regime).duration();
      double end = stepEnd(step);
      if (time + hazardLeft / rate < end) {
        time += hazardLeft / rate;
        path.append(regime, time);
        regime = (regime + 1) % start.length;
        hazardLeft = arrivals.exponential();
      } else {
        hazardLeft = Math.max(0, hazardLeft - rate * (end - time));
        time = end;
        step++;
      }
    }
    path.append(regime, length);
  }

  /** The log likelihood ratio of a path: this law over the model's stationary one. */
  double logRatio(RegimePath path) {
    double log = Math.log(start[path.regime(0)] / Regime.timeShare(cycle, path.regime(0)));
    double time = 0;
    for (int step = 0, spell = 0; step < STEPS; ) {
      int regime = path.regime(spell);
      boolean leaves = path.end(spell) < stepEnd(step);
      double end = leaves ? path.end(spell) : stepEnd(step);
      log -= (ratio[step][regime] - 1) * (end - time) / cycle.get(regime).duration();
      time = end;
      if (leaves) {
        log += Math.log(ratio[step][regime]);
        spell++;
      } else {
        step++;
      }
    }
    return log;
  }

  private double stepEnd(int step) {
    return step == STEPS - 1 ? length : length * (step + 1) / STEPS;
  }
}
