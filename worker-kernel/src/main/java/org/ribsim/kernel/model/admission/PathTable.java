package org.ribsim.kernel.model.admission;

import java.io.Serializable;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A network's resources and the candidate paths of each kind of call, as flat arrays. Paths are
 * numbered through all kinds. Paths over the same resources share their hops.
 *
 * <p>A loop over a path's hops would end where the processor does not expect it, which costs more
 * than the hops do. So each path repeats its last hop up to a multiple of {@link #GROUP}, and the
 * hot loops take a group at a time. They read all of a group before they write any of it, which
 * makes the repeats harmless.
 */
public final class PathTable implements Serializable {
  static final int GROUP = 4;

  /** By resource. A path that is not its kind's first must leave the reserved units free. */
  final int[] capacity;

  final int[] reserved;

  /** By kind. */
  final int[] firstPath;

  final String[] demand;
  final String[] trafficClass;

  /** By path, side by side for the cache's sake: its first hop, one beyond its last, its width. */
  private final int[] extent;

  final double[] length;

  /** By hop: its resource, and the units that it takes less the path's width. */
  final int[] resource;

  final int[] surplus;

  /** The largest width of any path, and 1 at least. */
  final int widest;

  private PathTable(Builder built) {
    capacity = built.capacity.clone();
    reserved = built.reserved.clone();
    firstPath = built.firstPath.add(built.paths).build().toArray();
    demand = built.demand.toArray(String[]::new);
    trafficClass = built.trafficClass.toArray(String[]::new);
    extent = built.extent.build().toArray();
    widest = built.widest;
    length = built.length.build().toArray();
    resource = built.resource.build().toArray();
    surplus = built.surplus.build().toArray();
  }

  public int resources() {
    return capacity.length;
  }

  public int capacity(int of) {
    return capacity[of];
  }

  public int reserved(int of) {
    return reserved[of];
  }

  public int kinds() {
    return demand.length;
  }

  /** The number of the kind's first path. The next kind's is one beyond its last. */
  public int firstPath(int kind) {
    return firstPath[kind];
  }

  public int paths(int kind) {
    return firstPath[kind + 1] - firstPath[kind];
  }

  public int hops(int path) {
    return endHop(path) - firstHop(path);
  }

  int firstHop(int path) {
    return extent[3 * path];
  }

  int endHop(int path) {
    return extent[3 * path + 1];
  }

  public int resource(int path, int hop) {
    return resource[firstHop(path) + hop];
  }

  public int units(int path, int hop) {
    return width(path) + surplus[firstHop(path) + hop];
  }

  /** The most units that the path takes of any resource. */
  public int width(int path) {
    return extent[3 * path + 2];
  }

  /** The units of a hop's resource that the kind's path may fill it up to. */
  public int room(int kind, int path, int hop) {
    int of = resource(path, hop);
    return capacity[of] - (path > firstPath[kind] ? reserved[of] : 0);
  }

  public boolean fitsWhenEmpty(int kind, int path) {
    return IntStream.range(0, hops(path))
        .allMatch(hop -> units(path, hop) <= room(kind, path, hop));
  }

  /** A number that paths share if they differ only in their width. */
  public int shape(int path) {
    return firstHop(path);
  }

  /** Whether some paths are wider than others. */
  public boolean hasMixedWidths() {
    return IntStream.range(0, firstPath(kinds())).anyMatch(path -> width(path) != width(0));
  }

  /** Takes the kinds in order, each followed by its paths. */
  public static final class Builder {
    private final int[] capacity;
    private final int[] reserved;
    private final IntStream.Builder firstPath = IntStream.builder();
    private final List<String> demand = new ArrayList<>();
    private final List<String> trafficClass = new ArrayList<>();
    private final IntStream.Builder extent = IntStream.builder();
    private final DoubleStream.Builder length = DoubleStream.builder();
    private final IntStream.Builder resource = IntStream.builder();
    private final IntStream.Builder surplus = IntStream.builder();
    private final Map<IntBuffer, Integer> shapes = new HashMap<>();
    private int paths;
    private int hops;
    private int widest = 1;

    public Builder(int[] capacity, int[] reserved) {
      this.capacity = capacity;
      this.reserved = reserved;
    }

    public void kind(String ofDemand, String ofClass) {
      firstPath.add(paths);
      demand.add(ofDemand);
      trafficClass.add(ofClass);
    }

    public void path(int[] resources, int[] units, double ofLength) {
      int width = Arrays.stream(units).max().orElseThrow();
      int[] shape = Arrays.copyOf(resources, 2 * resources.length);
      for (int hop = 0; hop < units.length; hop++) {
        shape[resources.length + hop] = units[hop] - width;
      }
      int first = shapes.computeIfAbsent(IntBuffer.wrap(shape), any -> append(shape));
      extent.add(first).add(first + resources.length).add(width);
      widest = Math.max(widest, width);
      length.add(ofLength);
      paths++;
    }

    private int append(int[] shape) {
      int count = shape.length / 2;
      int first = hops;
      for (int hop = 0; hop < count || hop % GROUP != 0; hop++, hops++) {
        resource.add(shape[Math.min(hop, count - 1)]);
        surplus.add(shape[count + Math.min(hop, count - 1)]);
      }
      return first;
    }

    public PathTable build() {
      return new PathTable(this);
    }
  }
}
