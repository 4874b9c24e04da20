package org.ribsim.kernel.method.published.issc;

import java.util.Arrays;

/** The factors on a set's arrival and service rates, given its calls in progress. */
sealed interface Biasing {
  double arrival(int calls);

  double departure(int calls);

  /** Factors that do not depend on the state. */
  record Constant(double arrivalFactor, double departureFactor) implements Biasing {
    @Override
    public double arrival(int calls) {
      return arrivalFactor;
    }

    @Override
    public double departure(int calls) {
      return departureFactor;
    }
  }

  /**
   * Exchanges the set's total arrival rate with the total service rate of its calls in progress,
   * where that pushes upwards. An empty set counts as holding one call, or nothing would arrive.
   */
  record Swap(double load) implements Biasing {
    @Override
    public double arrival(int calls) {
      return Math.max(1, Math.max(1, calls) / load);
    }

    @Override
    public double departure(int calls) {
      return 1 / arrival(calls);
    }
  }

  /**
   * The recursion of Vázquez-Abad, Andrew and Everitt (2002): λ*(n) = λ + n(μ - μ*(n)) and μ*(n+1)
   * = λμ/λ*(n). It conditions an M/M/∞ queue on not falling below the count at which μ* = 0.
   */
  final class Recursion implements Biasing {
    private final double load;
    private final int floor;
    private final int first;

    /** μ* at the floor and above, extended on demand. */
    private double[] service = {0};

    /** Starts from μ*(floor) = 0, and leaves the rates alone below {@code first} calls. */
    Recursion(double load, int floor, int first) {
      this.load = load;
      this.floor = floor;
      this.first = first;
    }

    @Override
    public double arrival(int calls) {
      return 1 + calls * (1 - departure(calls)) / load;
    }

    @Override
    public double departure(int calls) {
      if (calls < first) {
        return 1;
      }
      while (calls - floor >= service.length) {
        int known = service.length;
        service = Arrays.copyOf(service, 2 * known);
        for (int i = known; i < service.length; i++) {
          service[i] = load / (load + (floor + i - 1) * (1 - service[i - 1]));
        }
      }
      return service[calls - floor];
    }
  }
}
