package org.ribsim.kernel.method.convolution;

import org.ribsim.kernel.random.RandomStream;

/**
 * Poisson and binomial variates by inversion outwards from the mode, in time proportional to the
 * standard deviation. The parameters change at every draw, which commons-math3 serves too slowly.
 */
final class CountVariates {
  private CountVariates() {}

  static int poisson(double mean, RandomStream random) {
    int mode = (int) mean;
    double atMode = Math.exp((mode == 0 ? 0 : mode * Math.log(mean)) - mean - Logs.factorial(mode));
    return search(mode, atMode, mean, 0, random);
  }

  static int binomial(int trials, double chance, RandomStream random) {
    if (chance >= 1 || chance <= 0) {
      return chance >= 1 ? trials : 0;
    }
    int mode = (int) Math.min(trials, (trials + 1.0) * chance);
    double ways = Logs.factorial(trials) - Logs.factorial(mode) - Logs.factorial(trials - mode);
    double atMode =
        Math.exp(ways + mode * Math.log(chance) + (trials - mode) * Math.log(1 - chance));
    double odds = chance / (1 - chance);
    return Math.min(trials, search(mode, atMode, trials * odds, odds, random));
  }

  /** Draws from the law with p(n + 1) / p(n) = (a - b·n) / (n + 1). */
  private static int search(int mode, double atMode, double a, double b, RandomStream random) {
    double left = random.nextDouble() - atMode;
    double up = atMode;
    double down = atMode;
    for (int step = 1; left >= 0 && up + down > 1e-30; step++) {
      up *= Math.max(0, a - b * (mode + step - 1)) / (mode + step);
      left -= up;
      if (left < 0) {
        return mode + step;
      }
      down *= step > mode ? 0 : (mode - step + 1) / (a - b * (mode - step));
      left -= down;
      if (left < 0) {
        return mode - step;
      }
    }
    return mode;
  }
}
