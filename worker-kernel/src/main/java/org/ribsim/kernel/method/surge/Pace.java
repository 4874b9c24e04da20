package org.ribsim.kernel.method.surge;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.ribsim.kernel.model.loss.ArrivalTable;

/**
 * The plain rates of a mesh, for a standard clock. Calls whose service rates lie within a factor of
 * two share a bucket, where each ticks at the bucket's top rate and slower ones ignore some ticks.
 */
final class Pace implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Hops are taken this many at a time, so that the processor can foresee how many there are. */
  static final int GROUP = 4;

  final ArrivalTable arrivals;

  /**
   * Hops in whole groups, each a resource in the low half and units in the high half. A path's lie
   * from hopsFrom[path] on. Padding takes no units of the spare resources after the real ones.
   */
  final long[] hops;

  final int[] hopsFrom;

  /** Whether some bucket holds calls of different rates. */
  final boolean uneven;

  /** By bucket. */
  final double[] topRate;

  final double[] meanTime;

  /** By path: its bucket, and the share of the bucket's ticks that end a call. */
  final int[] bucket;

  final double[] ending;

  Pace(Mesh mesh) {
    double[] rates = new double[mesh.calls];
    Arrays.setAll(rates, call -> mesh.load[call] * mesh.serviceRate[call]);
    arrivals = new ArrivalTable(IntStream.range(0, rates.length).toArray(), rates);
    int[] octaves =
        Arrays.stream(mesh.serviceRate).mapToInt(Math::getExponent).distinct().sorted().toArray();
    topRate = new double[octaves.length];
    bucket = new int[mesh.paths()];
    ending = new double[mesh.paths()];
    int[] paths = IntStream.range(0, mesh.paths()).filter(mesh::exists).toArray();
    for (int path : paths) {
      double rate = mesh.serviceRate[path % mesh.stride];
      bucket[path] = Arrays.binarySearch(octaves, Math.getExponent(rate));
      topRate[bucket[path]] = Math.max(topRate[bucket[path]], rate);
    }
    for (int path : paths) {
      ending[path] = mesh.serviceRate[path % mesh.stride] / topRate[bucket[path]];
    }
    meanTime = Arrays.stream(topRate).map(rate -> 1 / rate).toArray();
    uneven = IntStream.of(paths).anyMatch(path -> ending[path] < 1);
    hopsFrom = new int[mesh.paths() + 1];
    LongStream.Builder padded = LongStream.builder();
    for (int path = 0; path < mesh.paths(); path++) {
      int real = mesh.hopsFrom[path + 1] - mesh.hopsFrom[path];
      int length = (real + GROUP - 1) / GROUP * GROUP;
      for (int i = 0, hop = mesh.hopsFrom[path]; i < length; i++, hop++) {
        padded.add(
            i < real
                ? ((long) mesh.units[hop] << Integer.SIZE) + mesh.resource[hop]
                : mesh.capacity.length + i % GROUP);
      }
      hopsFrom[path + 1] = hopsFrom[path] + length;
    }
    hops = padded.build().toArray();
  }
}
