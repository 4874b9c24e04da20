package org.ribsim.kernel.method.published.twists;

import java.util.Arrays;
import org.ribsim.kernel.method.slotted.packetswitch.ConverterLaw;
import org.ribsim.kernel.model.packetswitch.CountLaw;
import org.ribsim.kernel.model.packetswitch.ExtremalPath;
import org.ribsim.kernel.model.packetswitch.PacketSwitch;
import org.ribsim.kernel.random.AliasTable;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.sampling.BlockSums;

/** The law of a slot under an {@link OccupancyTwist}, with its likelihood ratio. */
public final class TwistedOccupancy implements ConverterLaw {
  /** What the twisted chance depends on. */
  enum Clock {
    /** Equation 3. */
    STATE,
    /** Equation 4. */
    TIME
  }

  private final PacketSwitch model;
  private final Clock clock;
  private final double logScale;
  private final AliasTable arrivals;
  private final double[] logArrivalRatio;

  /** By number of outputs: the logarithm of their share. */
  private final double[] logShare;

  /** By the clock's reading: the twisted chance of a free output, and the two logarithms. */
  private final double[] fresh;

  private final double[] logFresh;
  private final double[] logRepeat;

  TwistedOccupancy(PacketSwitch model, Clock clock, ExtremalPath path) {
    this.model = model;
    this.clock = clock;
    int n = model.fibres();
    logScale = -path.cost() * n * model.wavelengths();
    CountLaw natural = CountLaw.binomial(n, model.load());
    CountLaw twisted = CountLaw.binomial(n, path.beta());
    arrivals = twisted.table();
    logArrivalRatio = new double[n + 1];
    Arrays.setAll(logArrivalRatio, r -> natural.logMass(r) - twisted.logMass(r));
    logShare = new double[n + 1];
    Arrays.setAll(logShare, outputs -> Math.log((double) outputs / n));
    fresh = new double[n];
    Arrays.setAll(fresh, reading -> freshChance(clock, path, (double) reading / n));
    logFresh = Arrays.stream(fresh).map(Math::log).toArray();
    logRepeat = Arrays.stream(fresh).map(chance -> Math.log1p(-chance)).toArray();
  }

  private static double freshChance(Clock clock, ExtremalPath path, double reading) {
    if (clock == Clock.TIME) {
      return Math.exp(-path.rho() * reading);
    }
    return reading < path.occupied()
        ? 1 - path.rho() * reading
        : (1 - reading) * Math.exp(-path.rho() * path.beta()) / (1 - path.occupied());
  }

  @Override
  public double logScale() {
    return logScale;
  }

  @Override
  public double draw(RandomStream random, BlockSums sums) {
    int n = model.fibres();
    int conversions = 0;
    double logWeight = -logScale;
    for (int f = 0; f < model.wavelengths(); f++) {
      int packets = arrivals.pick(random.nextDouble());
      logWeight += logArrivalRatio[packets];
      int taken = 0;
      for (int i = 0; i < packets; i++) {
        int reading = clock == Clock.STATE ? taken : i;
        if (random.nextDouble() < fresh[reading]) {
          logWeight += logShare[n - taken] - logFresh[reading];
          taken++;
        } else {
          logWeight += logShare[taken] - logRepeat[reading];
        }
      }
      conversions += packets - taken;
      sums.events[STRATUM] += packets + 1;
    }
    int lost = conversions - model.converters();
    return lost <= 0 ? 0 : lost * Math.exp(logWeight);
  }
}
