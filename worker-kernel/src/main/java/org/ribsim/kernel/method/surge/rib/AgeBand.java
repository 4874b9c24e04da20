package org.ribsim.kernel.method.surge.rib;

import java.util.Arrays;
import java.util.List;
import org.ribsim.kernel.random.AliasTable;

/**
 * The part of a rib whose offers have ages between two bounds at the rib's end, with what each tilt
 * adds to them. Offers in different bands are independent. It is immutable.
 */
final class AgeBand {
  /**
   * The offers that a tilt adds, where its m is above 1.
   *
   * @param mean how many to propose, at a regime factor of 1
   * @param choice picks an entry of the cells
   */
  record AddedOffers(double mean, int[] cells, AliasTable choice) {}

  final double youngest;
  final double oldest;

  /** By tilt. */
  final AddedOffers[] extras;

  AgeBand(Cells cells, List<CellTilt> tilts, double youngest, double oldest) {
    this.youngest = youngest;
    this.oldest = oldest;
    double[] masses = cells.masses(youngest, oldest);
    extras = tilts.stream().map(tilt -> extra(cells, tilt, masses)).toArray(AddedOffers[]::new);
  }

  double length() {
    return oldest - youngest;
  }

  /** A call that has ended is proposed by its end, and rejected if its start is out of the band. */
  private AddedOffers extra(Cells cells, CellTilt tilt, double[] masses) {
    int[] raised = new int[tilt.cells().length];
    double[] means = new double[raised.length];
    int size = 0;
    double total = 0;
    for (int i = 0; i < raised.length; i++) {
      int index = tilt.cells()[i];
      int kind = index / Cells.EACH;
      int cell = index % Cells.EACH;
      double usual =
          cell < Cells.LASTING
              ? cells.mean(index, masses)
              : cells.arrivalRate(kind)
                  * (Math.min(oldest, cells.to(kind, cell)) - cells.from(kind, cell));
      if (usual > 0 && tilt.excess()[i] > 0) {
        raised[size] = index;
        means[size] = usual * tilt.excess()[i];
        total += means[size++];
      }
    }
    return new AddedOffers(
        total, Arrays.copyOf(raised, size), new AliasTable(Arrays.copyOf(means, size)));
  }
}
