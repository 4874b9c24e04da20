package org.ribsim.analysis.solver.loss.approximation;

import java.util.List;
import org.ribsim.analysis.solver.loss.approximation.LinkPair.PairLayout;
import org.ribsim.analysis.solver.loss.approximation.LinkPair.PairUnits;
import org.ribsim.analysis.solver.loss.link.Admission;
import org.ribsim.analysis.solver.loss.link.NilssonRecursion;
import org.ribsim.analysis.solver.wide.Wide;
import org.ribsim.analysis.solver.wide.WideArray;

/**
 * A pair of links under their local traffic. Given what the cross traffic holds they are two
 * independent links, with the capacities that it leaves (Washington 2005, equation 1). This mixes
 * the blocking of each path over those lumps of states.
 */
final class LocalLinks {
  private final List<PairUnits> paths;
  private final NilssonRecursion first;
  private final NilssonRecursion second;
  private final WideArray blocked;
  private final WideArray blockedBySecondAlone;
  private final WideArray admitted;

  LocalLinks(PairLayout shape, List<Wide> loads) {
    paths = shape.paths();
    first = new NilssonRecursion(shape.first(), shape.traffic(loads, path -> path.second() == 0));
    second = new NilssonRecursion(shape.second(), shape.traffic(loads, path -> path.first() == 0));
    blocked = new WideArray(paths.size());
    blockedBySecondAlone = new WideArray(paths.size());
    admitted = new WideArray(paths.size());
  }

  /** The weight of all local states that fit in what is left of each link. */
  Wide total(int firstLeft, int secondLeft) {
    return first.total(firstLeft).times(second.total(secondLeft));
  }

  /** Adds a lump, in which each local state has its own weight times the given one. */
  void add(int firstLeft, int secondLeft, Wide weight) {
    for (int i = 0; i < paths.size() && !weight.isZero(); i++) {
      PairUnits path = paths.get(i);
      Wide atFirst = first.blocking(firstLeft, path.first()).times(second.total(secondLeft));
      Wide atSecond =
          first.total(firstLeft - path.first()).times(second.blocking(secondLeft, path.second()));
      blocked.add(i, weight.times(atFirst.plus(atSecond)));
      blockedBySecondAlone.add(i, weight.times(atSecond));
      admitted.add(i, weight.times(total(firstLeft - path.first(), secondLeft - path.second())));
    }
  }

  Admission admission(int path) {
    return Admission.weighted(blocked.get(path), admitted.get(path));
  }

  /** The probability that the first link has room for the path, and the second has not. */
  Wide blockedBySecondAlone(int path) {
    return blockedBySecondAlone.get(path).over(blocked.get(path).plus(admitted.get(path)));
  }
}
