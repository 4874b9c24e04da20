package org.ribsim.analysis.solver.loss.approximation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.ribsim.analysis.solver.TimeBox;
import org.ribsim.analysis.solver.loss.link.Admission;
import org.ribsim.analysis.solver.loss.link.NilssonRecursion;
import org.ribsim.analysis.solver.loss.link.OfferedLoad;
import org.ribsim.analysis.solver.wide.Wide;
import org.ribsim.kernel.model.Refusal;

/**
 * Washington's modified Nilsson recursion (2005, section 4.2.2), which solves a pair by three
 * single links. Each real link gives the blocking of its local traffic, under the cross traffic
 * that the other admits (equation 15). A third carries the cross traffic and an aggregate of both
 * local flows (equation 16).
 *
 * <p>Equation 17, for the cross path, is illegible in our copy and is derived from its description:
 * a cross call is blocked if the first link lacks room, or the first has room and the second lacks
 * it. Each link's own chance of that comes from equation 15. How the two depend on each other comes
 * from the third link, which gives the law of the c units that cross calls hold on both: given c,
 * the links are independent, each with c units fewer for its local calls.
 */
final class NilssonPair implements LinkPair {
  private final PairLayout shape;

  NilssonPair(PairLayout shape) {
    this.shape = shape;
    if (shape.paths().stream().anyMatch(path -> path.crosses() && path.first() != path.second())) {
      throw new Refusal(
          "a call asks unequal demands of two neighbouring links; use two-link-courtois");
    }
  }

  @Override
  public double operations() {
    return 2 * shape.operations(1.0 + Math.min(shape.first(), shape.second()));
  }

  @Override
  public List<Admission> solve(List<Wide> loads, List<Admission> before) {
    List<Admission> admissions = new ArrayList<>(before);
    solveLink(true, loads, admissions);
    solveLink(false, loads, admissions);
    int capacity = Math.min(shape.first(), shape.second());
    NilssonRecursion cross =
        new NilssonRecursion(capacity, shape.traffic(loads, PairUnits::crosses));
    List<OfferedLoad> both = new ArrayList<>(aggregate(loads, path -> path.second() == 0));
    both.addAll(aggregate(loads, path -> path.first() == 0));
    NilssonRecursion aggregate = new NilssonRecursion(capacity, both);
    LocalLinks local = new LocalLinks(shape, loads);
    for (int held = 0; held <= capacity; held++) {
      TimeBox.check();
      int firstLeft = shape.first() - held;
      int secondLeft = shape.second() - held;
      Wide share = cross.weight(held).times(aggregate.total(capacity - held));
      local.add(firstLeft, secondLeft, share.over(local.total(firstLeft, secondLeft)));
    }
    for (int i = 0; i < loads.size(); i++) {
      if (shape.paths().get(i).crosses()) {
        admissions.set(i, crossing(i, admissions, local));
      }
    }
    return admissions;
  }

  /** Equation 17: each link's own blocking, joined with the dependence that the mixture shows. */
  private Admission crossing(int path, List<Admission> links, LocalLinks mixture) {
    int units = shape.paths().get(path).first();
    int first = shape.paths().indexOf(new PairUnits(units, 0));
    int second = shape.paths().indexOf(new PairUnits(0, units));
    Wide room = links.get(first).admitted().over(mixture.admission(first).admitted());
    Admission real = links.get(second);
    Admission mixed = mixture.admission(second);
    Wide atSecond = mixture.blockedBySecondAlone(path).times(real.blocked()).over(mixed.blocked());
    Wide passing = mixture.admission(path).admitted().times(real.admitted()).over(mixed.admitted());
    return Admission.weighted(
        links.get(first).blocked().plus(room.times(atSecond)), room.times(passing));
  }

  private void solveLink(boolean first, List<Wide> loads, List<Admission> admissions) {
    List<PairUnits> paths = shape.paths();
    List<Wide> thinned = new ArrayList<>(loads);
    for (int i = 0; i < paths.size(); i++) {
      if (paths.get(i).crosses()) {
        int units = paths.get(i).first();
        int other = paths.indexOf(first ? new PairUnits(0, units) : new PairUnits(units, 0));
        thinned.set(i, loads.get(i).times(admissions.get(other).admitted()));
      }
    }
    int capacity = first ? shape.first() : shape.second();
    Predicate<PairUnits> uses = path -> (first ? path.first() : path.second()) > 0;
    NilssonRecursion link = new NilssonRecursion(capacity, shape.traffic(thinned, uses));
    for (int i = 0; i < paths.size(); i++) {
      PairUnits path = paths.get(i);
      if (uses.test(path) && !path.crosses()) {
        admissions.set(i, link.admission(capacity, path.first() + path.second()));
      }
    }
  }

  /** One link's term of equation 16: each local load, times its share of all that link's load. */
  private List<OfferedLoad> aggregate(List<Wide> loads, Predicate<PairUnits> local) {
    Wide total =
        shape.traffic(loads, local.or(PairUnits::crosses)).stream()
            .map(OfferedLoad::load)
            .reduce(Wide.ZERO, Wide::plus);
    return shape.traffic(loads, local).stream()
        .map(each -> new OfferedLoad(each.load().times(each.load().over(total)), each.units()))
        .toList();
  }
}
