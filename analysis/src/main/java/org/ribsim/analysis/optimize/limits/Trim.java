package org.ribsim.analysis.optimize.limits;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ribsim.analysis.optimize.search.Choice;
import org.ribsim.analysis.optimize.search.Problem;

/**
 * Makes a choice that meets the limits cheaper, until no single factor can move by one step. A
 * factor's stride doubles until it first goes too far, and then halves.
 */
final class Trim {
  /** One way in which one factor can move. */
  private static final class FactorMove {
    final int factor;
    final int direction;
    double stride = 1;
    boolean growing = true;

    FactorMove(int factor, int direction) {
      this.factor = factor;
      this.direction = direction;
    }
  }

  private record PricedMove(FactorMove way, Choice choice, double price) {}

  private final Problem problem;
  private final Prices prices;
  private final Judge judge;

  Trim(Problem problem, Prices prices, Judge judge) {
    this.problem = problem;
    this.prices = prices;
    this.judge = judge;
  }

  /** Moves only the given factors. */
  Choice from(Choice start, int[] factors) {
    Choice choice = start;
    Choice before;
    // A step that failed may pass once others have been made, so the last pass must make none.
    do {
      before = choice;
      List<FactorMove> open = new ArrayList<>();
      for (int factor : factors) {
        open.add(new FactorMove(factor, -prices.dearer(factor)));
        if (problem.hasPenalties()) {
          open.add(new FactorMove(factor, prices.dearer(factor)));
        }
      }
      while (!open.isEmpty()) {
        choice = advance(choice, open);
      }
    } while (!choice.equals(before));
    return choice;
  }

  private Choice advance(Choice choice, List<FactorMove> open) {
    List<PricedMove> offers = offers(choice, open);
    List<FactorMove> passed = offers.stream().map(PricedMove::way).toList();
    for (FactorMove way : open) {
      if (!passed.contains(way)) {
        way.growing = false;
        way.stride /= 2;
      }
    }
    open.removeIf(way -> way.stride < 1);
    for (int count = offers.size(); count > 0; count /= 2) {
      Choice joint = choice;
      for (PricedMove offer : offers.subList(0, count)) {
        joint = joint.with(offer.way().factor, offer.choice().get(offer.way().factor));
      }
      if (judge.price(joint) <= offers.get(0).price() && judge.meets(joint)) {
        passed.subList(0, count).forEach(way -> way.stride *= way.growing ? 2 : 1);
        judge.adopt(joint);
        return joint;
      }
    }
    return choice;
  }

  /** The single moves that save and that meet the limits, cheapest first. */
  private List<PricedMove> offers(Choice choice, List<FactorMove> open) {
    List<Choice> moved =
        open.stream()
            .map(way -> problem.moved(choice, way.factor, way.direction * way.stride))
            .toList();
    double now = judge.price(choice);
    List<Double> price = judge.prices(moved);
    List<PricedMove> cheaper =
        IntStream.range(0, open.size())
            .mapToObj(i -> new PricedMove(open.get(i), moved.get(i), price.get(i)))
            .filter(offer -> offer.price() < now)
            .sorted(Comparator.comparingDouble(PricedMove::price))
            .toList();
    List<Boolean> meets = judge.meets(cheaper.stream().map(PricedMove::choice).toList());
    return IntStream.range(0, cheaper.size()).filter(meets::get).mapToObj(cheaper::get).toList();
  }
}
