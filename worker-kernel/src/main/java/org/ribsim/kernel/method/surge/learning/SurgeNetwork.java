package org.ribsim.kernel.method.surge.learning;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ribsim.kernel.method.surge.fluid.FluidModel;
import org.ribsim.kernel.method.surge.fluid.PathIndex;
import org.ribsim.kernel.method.surge.rib.CellTilt;
import org.ribsim.kernel.method.surge.rib.Cells;
import org.ribsim.kernel.method.surge.rib.RowScorer;
import org.ribsim.kernel.method.surge.rib.TiltMixture;
import org.ribsim.kernel.model.admission.PathTable;
import org.ribsim.kernel.model.traffic.CallNetwork;

/**
 * The tables that all tilts of one network rest on. It is built where it is used. Any thread may
 * expand mixtures with it, but only one may learn.
 */
public final class SurgeNetwork {
  private final Cells cells;
  private final PathIndex paths;
  private final List<Feature> dictionary;
  private final Map<Double, FluidModel> fluids = new HashMap<>();

  public SurgeNetwork(CallNetwork network) {
    cells = new Cells(network);
    paths = new PathIndex(network.paths());
    dictionary = Feature.dictionary(network.paths(), paths);
  }

  /** A learnt mixture, ready for ribs that score these rows. */
  public TiltMixture expand(LearnedMixture learned, int[] rows) {
    int[] near = nearKinds(learned.rows());
    List<CellTilt> tilts =
        learned.tilts().stream().map(tilt -> new TiltBasis(this, tilt, near).expand(tilt)).toList();
    return new TiltMixture(cells, tilts, learned.shares(), new RowScorer(cells.network(), rows));
  }

  /** The kinds that can use some resource that a kind of the rows can. */
  int[] nearKinds(int[] rows) {
    PathTable table = cells.network().paths();
    BitSet resources = new BitSet();
    IntStream.of(rows)
        .flatMap(row -> IntStream.of(cells.network().rows().get(row).kinds()))
        .flatMap(kind -> IntStream.of(paths.of(kind)))
        .flatMap(path -> IntStream.range(0, table.hops(path)).map(hop -> table.resource(path, hop)))
        .forEach(resources::set);
    BitSet kinds = new BitSet();
    resources.stream().forEach(resource -> IntStream.of(paths.via(resource)).forEach(kinds::set));
    return kinds.stream().toArray();
  }

  /** The fluid model with all loads multiplied by a factor. */
  FluidModel fluid(double factor) {
    return fluids.computeIfAbsent(factor, any -> new FluidModel(cells.network(), paths, factor));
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
