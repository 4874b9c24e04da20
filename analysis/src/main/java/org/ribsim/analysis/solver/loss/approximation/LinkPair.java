package org.ribsim.analysis.solver.loss.approximation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.ribsim.analysis.solver.loss.link.Admission;
import org.ribsim.analysis.solver.loss.link.OfferedLoad;
import org.ribsim.analysis.solver.wide.Wide;

/** Two neighbouring links of a tandem, as a network of their own. */
interface LinkPair {
  /** The units that a call holds on each of the two links; 0 on one that it does not use. */
  record PairUnits(int first, int second) {
    boolean crosses() {
      return first > 0 && second > 0;
    }
  }

  /** The capacities and the paths. The last link of an odd tandem has a second of capacity 0. */
  record PairLayout(int first, int second, List<PairUnits> paths) {
    /** The paths that pass a test, as traffic on a single link. */
    List<OfferedLoad> traffic(List<Wide> loads, Predicate<PairUnits> wanted) {
      List<OfferedLoad> traffic = new ArrayList<>();
      for (int i = 0; i < paths.size(); i++) {
        PairUnits path = paths.get(i);
        if (wanted.test(path)) {
          traffic.add(new OfferedLoad(loads.get(i), Math.max(path.first(), path.second())));
        }
      }
      return traffic;
    }

    /** The operations to solve both links, and then every path for so many cross occupancies. */
    double operations(double lumps) {
      double terms = paths.stream().mapToDouble(path -> 40.0 + path.first() + path.second()).sum();
      return lumps * terms + (2.0 + first + second) * (20 + paths.size());
    }
  }

  /** The operations that one {@link #solve} takes. */
  double operations();

  /** The admission of each path under these loads, given that of the sweep before. */
  List<Admission> solve(List<Wide> loads, List<Admission> before);
}
