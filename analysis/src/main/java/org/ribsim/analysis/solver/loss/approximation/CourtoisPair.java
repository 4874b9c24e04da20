package org.ribsim.analysis.solver.loss.approximation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.ribsim.analysis.solver.TimeBox;
import org.ribsim.analysis.solver.loss.link.Admission;
import org.ribsim.analysis.solver.loss.link.NilssonRecursion;
import org.ribsim.analysis.solver.loss.link.OfferedLoad;
import org.ribsim.analysis.solver.wide.Wide;

/**
 * Washington's modified Courtois method (2005, section 3.2.2), which solves a pair exactly. States
 * are lumped by their cross traffic. She solves the chain between the lumps numerically; it is
 * reversible, so here a lump's weight is written down: that of its cross calls, times that of the
 * local states that fit beside them.
 */
final class CourtoisPair implements LinkPair {
  private final PairLayout shape;

  /** The distinct ratios of a cross path's two demands, in lowest terms. Usually just 1 to 1. */
  private final List<PairUnits> ratios;

  CourtoisPair(PairLayout shape) {
    this.shape = shape;
    ratios =
        shape.paths().stream()
            .filter(PairUnits::crosses)
            .map(CourtoisPair::ratio)
            .distinct()
            .toList();
  }

  private static PairUnits ratio(PairUnits path) {
    int divisor = ArithmeticUtils.gcd(path.first(), path.second());
    return new PairUnits(path.first() / divisor, path.second() / divisor);
  }

  private static int most(PairUnits ratio, int firstLeft, int secondLeft) {
    return Math.min(firstLeft / ratio.first(), secondLeft / ratio.second());
  }

  @Override
  public double operations() {
    return shape.operations(
        ratios.stream()
            .mapToDouble(ratio -> 1.0 + most(ratio, shape.first(), shape.second()))
            .reduce(1, (a, b) -> a * b));
  }

  @Override
  public List<Admission> solve(List<Wide> loads, List<Admission> before) {
    List<NilssonRecursion> cross = new ArrayList<>();
    for (PairUnits ratio : ratios) {
      int step = Math.max(ratio.first(), ratio.second());
      List<OfferedLoad> traffic =
          shape.traffic(loads, path -> path.crosses() && ratio(path).equals(ratio)).stream()
              .map(each -> new OfferedLoad(each.load(), each.units() / step))
              .toList();
      cross.add(new NilssonRecursion(most(ratio, shape.first(), shape.second()), traffic));
    }
    LocalLinks local = new LocalLinks(shape, loads);
    addLumps(cross, 0, shape.first(), shape.second(), Wide.ONE, local);
    return IntStream.range(0, loads.size()).mapToObj(local::admission).toList();
  }

  private void addLumps(
      List<NilssonRecursion> cross,
      int index,
      int firstLeft,
      int secondLeft,
      Wide weight,
      LocalLinks local) {
    if (index == ratios.size()) {
      local.add(firstLeft, secondLeft, weight);
      return;
    }
    PairUnits ratio = ratios.get(index);
    for (int n = 0; n <= most(ratio, firstLeft, secondLeft); n++) {
      TimeBox.check();
      Wide joint = weight.times(cross.get(index).weight(n));
      addLumps(
          cross,
          index + 1,
          firstLeft - n * ratio.first(),
          secondLeft - n * ratio.second(),
          joint,
          local);
    }
  }
}
