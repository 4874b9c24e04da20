package org.ribsim.kernel.method.surge.learning;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ribsim.kernel.method.surge.fluid.PathIndex;
import org.ribsim.kernel.model.admission.PathTable;

/** A positive number for some kinds of call, on which a tilt's logarithm may depend linearly. */
record Feature(int[] kinds, double[] values) {
  private enum Role {
    FIRST_PATH_UNITS,
    FIRST_PATH_CROSSES,
    SECOND_PATH_UNITS,
    ALL_PATHS_UNITS,
    SAME_FIRST_PATH,
    KIND
  }

  private record Name(Role role, int of) {}

  static Feature of(int[] kinds, IntToDoubleFunction value) {
    int[] kept = IntStream.of(kinds).filter(kind -> value.applyAsDouble(kind) > 0).toArray();
    return new Feature(kept, IntStream.of(kept).mapToDouble(value).toArray());
  }

  /**
   * For each resource, what a kind takes of it on its first path, on its second, and on all of
   * them; then the kinds that share a first path, and each kind alone.
   */
  static List<Feature> dictionary(PathTable table, PathIndex paths) {
    Map<Name, Map<Integer, Double>> values = new LinkedHashMap<>();
    for (int kind = 0; kind < table.kinds(); kind++) {
      for (Map.Entry<Name, Double> entry : valuesOf(kind, table, paths.of(kind)).entrySet()) {
        values
            .computeIfAbsent(entry.getKey(), any -> new LinkedHashMap<>())
            .put(kind, entry.getValue());
      }
    }
    List<Feature> features = new ArrayList<>();
    values.values().stream()
        .distinct()
        .forEach(
            byKind ->
                features.add(
                    new Feature(
                        byKind.keySet().stream().mapToInt(kind -> kind).toArray(),
                        byKind.values().stream().mapToDouble(value -> value).toArray())));
    return features;
  }

  private static Map<Name, Double> valuesOf(int kind, PathTable table, int[] usable) {
    Map<Name, Double> values = new LinkedHashMap<>();
    if (usable.length == 0) {
      return values;
    }
    for (int hop = 0; hop < table.hops(usable[0]); hop++) {
      int resource = table.resource(usable[0], hop);
      values.put(new Name(Role.FIRST_PATH_UNITS, resource), (double) table.units(usable[0], hop));
      values.put(new Name(Role.FIRST_PATH_CROSSES, resource), 1.0);
      if (IntStream.of(usable).allMatch(path -> crosses(table, path, resource))) {
        values.put(new Name(Role.ALL_PATHS_UNITS, resource), (double) table.units(usable[0], hop));
      }
    }
    for (int hop = 0; usable.length > 1 && hop < table.hops(usable[1]); hop++) {
      values.put(
          new Name(Role.SECOND_PATH_UNITS, table.resource(usable[1], hop)),
          (double) table.units(usable[1], hop));
    }
    values.put(
        new Name(Role.SAME_FIRST_PATH, table.shape(usable[0])), (double) table.width(usable[0]));
    values.put(new Name(Role.KIND, kind), 1.0);
    return values;
  }

  private static boolean crosses(PathTable table, int path, int resource) {
    return IntStream.range(0, table.hops(path))
        .anyMatch(hop -> table.resource(path, hop) == resource);
  }
}
