package org.ribsim.analysis.solver.packetswitch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.ribsim.kernel.model.packetswitch.PacketSwitch;
import org.ribsim.kernel.numerics.LogSum;

/**
 * The true loss of a small switch, from the joint law of the outputs' sorted packet counts and the
 * conversions, built up one wavelength at a time. The load's powers depend only on the total count,
 * so they are left out until the end and nothing underflows.
 */
final class OutputEnumeration {
  private static final int MOST_FIBRES = 7;
  private static final int MOST_CHANNELS = 120;
  private static final double MOST_STEPS = 5e6;
  private static final int BITS = 8;

  /** One wavelength's packets by output, with the ways to get them, each weighed by n^-packets. */
  private record Pattern(int[] packets, int conversions, double ways) {}

  private OutputEnumeration() {}

  static boolean fits(PacketSwitch model) {
    int n = model.fibres();
    int channels = n * model.wavelengths();
    if (n > MOST_FIBRES || channels > MOST_CHANNELS) {
      return false;
    }
    double states =
        CombinatoricsUtils.binomialCoefficientDouble(channels + n, n)
            / CombinatoricsUtils.factorialDouble(n);
    double patterns = CombinatoricsUtils.binomialCoefficientDouble(2 * n, n);
    return states * patterns * model.wavelengths() <= MOST_STEPS;
  }

  static double logLoss(PacketSwitch model) {
    int n = model.fibres();
    int channels = n * model.wavelengths();
    List<Pattern> patterns = new ArrayList<>();
    addPatterns(new int[n], 0, n, 1, patterns);
    Map<Long, double[]> ways = Map.of(0L, new double[] {1});
    for (int f = 1; f <= model.wavelengths(); f++) {
      ways = addWavelength(ways, patterns, f * (n - 1) + 1);
    }
    double total = Double.NEGATIVE_INFINITY;
    for (Map.Entry<Long, double[]> state : ways.entrySet()) {
      int[] counts = unpack(state.getKey(), n);
      int packets = Arrays.stream(counts).sum();
      int overflow = Arrays.stream(counts).map(c -> Math.max(0, c - model.wavelengths())).sum();
      double lost = 0;
      for (int w = 0; w < state.getValue().length; w++) {
        lost += state.getValue()[w] * Math.max(overflow, w - model.converters());
      }
      double logIdle = packets == channels ? 0 : (channels - packets) * Math.log1p(-model.load());
      total = LogSum.of(total, Math.log(lost) + packets * Math.log(model.load()) + logIdle);
    }
    return total - Math.log(model.offered());
  }

  private static void addPatterns(
      int[] packets, int output, int idle, double ways, List<Pattern> found) {
    if (output == packets.length) {
      int conversions = Arrays.stream(packets).map(count -> Math.max(0, count - 1)).sum();
      found.add(new Pattern(packets.clone(), conversions, ways));
      return;
    }
    for (int count = 0; count <= idle; count++) {
      packets[output] = count;
      double choices = CombinatoricsUtils.binomialCoefficientDouble(idle, count);
      addPatterns(
          packets,
          output + 1,
          idle - count,
          ways * choices / Math.pow(packets.length, count),
          found);
    }
  }

  private static Map<Long, double[]> addWavelength(
      Map<Long, double[]> ways, List<Pattern> patterns, int length) {
    int n = patterns.get(0).packets.length;
    Map<Long, double[]> next = new LinkedHashMap<>();
    int[] counts = new int[n];
    ways.forEach(
        (key, before) -> {
          int[] start = unpack(key, n);
          for (Pattern pattern : patterns) {
            Arrays.setAll(counts, i -> start[i] + pattern.packets[i]);
            Arrays.sort(counts);
            double[] after = next.computeIfAbsent(pack(counts), unused -> new double[length]);
            for (int w = 0; w < before.length; w++) {
              after[w + pattern.conversions] += before[w] * pattern.ways;
            }
          }
        });
    return next;
  }

  private static long pack(int[] counts) {
    long key = 0;
    for (int i = 0; i < counts.length; i++) {
      key |= (long) counts[i] << (BITS * i);
    }
    return key;
  }

  private static int[] unpack(long key, int n) {
    int[] counts = new int[n];
    Arrays.setAll(counts, i -> (int) (key >> (BITS * i)) & ((1 << BITS) - 1));
    return counts;
  }
}
