package org.ribsim.kernel.method.surge.learning;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.ribsim.kernel.method.surge.fluid.PathIndex;
import org.ribsim.kernel.method.surge.rib.CellTilt;
import org.ribsim.kernel.method.surge.rib.Cells;
import org.ribsim.kernel.method.surge.rib.TiltMixture;
import org.ribsim.kernel.model.admission.PathTable;
import org.ribsim.kernel.model.traffic.CallNetwork;

/**
 * The tables that all tilts of one network rest on. It is immutable, and is built where it is used.
 */
public final class SurgeNetwork {
  private final Cells cells;
  private final PathIndex paths;
  private final List<Feature> dictionary;

  public SurgeNetwork(CallNetwork network) {
    cells = new Cells(network);
    paths = new PathIndex(network.paths());
    dictionary = Feature.dictionary(network.paths(), paths);
  }

  /** The mixture that was learnt for a row, ready for ribs. */
  public TiltMixture expand(LearnedMixture learned, int row) {
    int[] near = nearKinds(row);
    List<CellTilt> tilts =
        learned.tilts().stream().map(tilt -> new TiltBasis(this, tilt, near).expand(tilt)).toList();
    return new TiltMixture(cells, tilts, learned.shares());
  }

  /** The kinds that can use some resource that a kind of the row can. */
  int[] nearKinds(int row) {
    PathTable table = cells.network().paths();
    BitSet resources = new BitSet();
    for (int kind : cells.network().rows().get(row).kinds()) {
      for (int path : paths.of(kind)) {
        IntStream.range(0, table.hops(path))
            .forEach(hop -> resources.set(table.resource(path, hop)));
      }
    }
    BitSet kinds = new BitSet();
    resources.stream().forEach(resource -> IntStream.of(paths.via(resource)).forEach(kinds::set));
    return kinds.stream().toArray();
  }

  Cells cells() {
    return cells;
  }

  PathIndex paths() {
    return paths;
  }

  List<Feature> dictionary() {
    return dictionary;
  }
}
