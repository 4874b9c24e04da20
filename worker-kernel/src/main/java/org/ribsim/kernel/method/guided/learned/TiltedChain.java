package org.ribsim.kernel.method.guided.learned;

import java.util.Arrays;
import org.ribsim.kernel.engine.Chain;
import org.ribsim.kernel.engine.LinearForm;
import org.ribsim.kernel.engine.Prior;
import org.ribsim.kernel.engine.Rates;
import org.ribsim.kernel.numerics.LogSum;
import org.ribsim.kernel.random.RandomStream;

/** A chain's state as a guide sees it, with its moves under some law. */
final class TiltedChain {
  /** Keeps a tilt finite. No trained guide comes near it. */
  private static final double LARGEST_LOG_TILT = 300;

  /** Tilts are kept for a few moves only while their summed squared error stays below this. */
  private static final double STALE_ERROR = 0.002;

  private static final int LONGEST_KEEP = 12;

  private final ValueFunction guide;
  private final Chain chain;
  private final SamplingLaw law;
  private final LinearForm[] shifts;
  private final SplineReader[] readers;
  private final Prior prior;

  /** By group: what its shift multiplies each of the prior's terms by. */
  private final double[][] priorFactors;

  private final double[] shares;
  private final Rates rates;
  private final int[] state;
  private final int[] values;

  /** By group: h(x')/h(x), or 0 until it is needed. */
  private final double[] tilt;

  private final double[] cumulative;

  /** The most moves for which tilts are kept, and the distance within which they never are. */
  private final int longestKeep;

  private final int near;
  private int kept;
  private double logLearned;
  private double staleness;
  private double logValue;
  private double endingRate;
  private double watchedRate;

  TiltedChain(ValueFunction guide, SamplingLaw law) {
    this.guide = guide;
    this.law = law;
    chain = guide.projection().chain();
    MoveGroups groups = guide.projection().groups();
    shifts = groups.shifts();
    readers =
        guide.splines().stream().map(s -> new SplineReader(s, shifts)).toArray(SplineReader[]::new);
    prior = guide.projection().prior();
    priorFactors = Arrays.stream(shifts).map(this::factors).toArray(double[][]::new);
    shares = new double[prior.terms()];
    rates = new Rates(groups.groupOfMove(), shifts.length + 1);
    state = chain.emptyState();
    values = new int[guide.projection().coordinates().size()];
    tilt = new double[shifts.length];
    cumulative = new double[shifts.length];
    near = 3 * Arrays.stream(shifts).flatMapToInt(s -> Arrays.stream(s.weights())).max().orElse(1);
    boolean smooth =
        guide.splines().stream()
            .allMatch(s -> s.basis.furthest() >= 8 * near / 3 && s.basis.isFine());
    longestKeep =
        smooth && law != SamplingLaw.LEVELLED ? Math.min(LONGEST_KEEP, shifts.length / 4) : 0;
  }

  /** Takes a copy of the state. */
  void load(int[] source) {
    System.arraycopy(source, 0, state, 0, state.length);
    chain.setRates(state, rates);
    guide.projection().project(state, values);
    read();
    refresh();
  }

  private void read() {
    logLearned = readers[0].moveTo(values);
    for (int i = 1; i < readers.length; i++) {
      logLearned = LogSum.of(logLearned, readers[i].moveTo(values));
    }
    logValue = logLearned + prior.logValue(values, shares);
    endingRate = guide.endingRate(values, logValue);
  }

  private void refresh() {
    kept = 0;
    staleness = 0;
    Arrays.fill(tilt, law == SamplingLaw.OWN ? 1 : 0);
    addUp();
  }

  private void addUp() {
    double plain = 0;
    double sum = 0;
    for (int group = 1; group < shifts.length; group++) {
      double rate = rates.total(group);
      if (rate > 0) {
        if (tilt[group] == 0) {
          tilt[group] =
              ratio(group)
                  * (law == SamplingLaw.LEVELLED ? guide.projection().endingRate() / rate : 1);
        }
        plain += rate;
        sum += rate * tilt[group];
      }
      cumulative[group] = sum;
    }
    watchedRate = plain;
    rates.forgetChanges();
  }

  private double ratio(int group) {
    double ratio = Double.MIN_NORMAL;
    for (SplineReader reader : readers) {
      double logRatio = reader.neighbour(group, values) - logLearned;
      ratio += logRatio == 0 ? 1 : Math.exp(Math.min(LARGEST_LOG_TILT, logRatio));
    }
    double[] factors = priorFactors[group];
    double priorRatio = factors.length == 0 ? 1 : 0;
    for (int m = 0; m < factors.length; m++) {
      priorRatio += shares[m] * factors[m];
    }
    return ratio * priorRatio;
  }

  private double[] factors(LinearForm shift) {
    double[] factors = new double[prior.terms()];
    for (int m = 0; m < factors.length; m++) {
      double log = 0;
      for (int k = 0; k < shift.indexes().length; k++) {
        log += shift.weights()[k] * prior.logFactors()[shift.indexes()[k]][m];
      }
      factors[m] = Math.exp(log);
    }
    return factors;
  }

  /** The total rate of moves under the law in use. */
  double rate() {
    return rates.total(0) + cumulative[shifts.length - 1];
  }

  /** The chain's own total rate, plus the rate at which the cycle ends. */
  double ownRate() {
    return rates.total(0) + watchedRate + endingRate;
  }

  /** Draws a group by the law in use. */
  int draw(RandomStream random) {
    double u = random.nextDouble() * rate();
    int group = 1;
    for (int other = 1; other < shifts.length; other++) {
      group += (int) (~Double.doubleToRawLongBits(u - cumulative[other]) >>> 63);
    }
    return group < shifts.length ? group : rates.total(0) > 0 ? 0 : drawAny(random);
  }

  /** Draws evenly among the groups that change a coordinate and can move; 0 if there is none. */
  int drawAny(RandomStream random) {
    int chosen = 0;
    for (int group = 1, open = 0; group < shifts.length; group++) {
      if (rates.total(group) > 0 && random.nextInt(++open) == 0) {
        chosen = group;
      }
    }
    return chosen;
  }

  boolean canMove(int group) {
    return rates.total(group) > 0;
  }

  /**
   * Makes a move of the group, and returns h(x')/h(x) over the factor that its rate had. Tilts cost
   * most of a step, so a large system keeps them for a few moves; the result then corrects for
   * that.
   */
  double move(int group, RandomStream random) {
    chain.fire(rates.pick(group, random.nextDouble()), state, rates);
    if (group == 0) {
      if (rates.changedBeyondFirstGroup()) {
        addUp();
      }
      return 1;
    }
    double before = logValue;
    shifts[group].addTo(values, 1);
    read();
    double excess =
        law == SamplingLaw.TILTED && kept == 0 ? 1 : Math.exp(logValue - before) / tilt[group];
    staleness += (excess - 1) * (excess - 1);
    if (kept++ < longestKeep && staleness < STALE_ERROR && readers[0].distance() > near) {
      addUp();
    } else {
      refresh();
    }
    return excess;
  }

  /** Whether the tilts in use were worked out in an earlier state. */
  boolean keepsTilts() {
    return kept > 0;
  }

  double logValue() {
    return logValue;
  }

  /** The clauses of the first spline's approach that hold now, as bits. */
  long heldClauses() {
    return readers[0].heldClauses();
  }

  /** The distance along the first spline's approach. */
  int distance() {
    return readers[0].distance();
  }

  /** The live state. */
  int[] state() {
    return state;
  }

  /** The live coordinates. */
  int[] values() {
    return values;
  }
}
