package org.ribsim.analysis.optimize.limits;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.ribsim.analysis.optimize.search.Choice;
import org.ribsim.analysis.optimize.search.Problem;
import org.ribsim.analysis.optimize.search.Search;

/**
 * Looks for a cheaper choice than a confirmed one, by changing several factors at once. The
 * approximation, corrected at the confirmed choice, names the rivals that have a chance, and
 * simulation judges them.
 */
final class Improvement {
  /** The share of the cost that a rival must save, in multiples of the precision. */
  private static final double LEAST_SAVING = 0.15;

  private static final int MOST_REPLANS = 3;
  private static final int MOST_EXCHANGES_TRIED = 96;
  private static final int TRIED_AT_ONCE = 6;
  private static final int FACTORS_EXCHANGED = 3;
  private static final int STEPS_EXCHANGED = 2;

  /** What the exchanges may cost. */
  private static final double MOST_EVENTS = 1e9;

  /** How far the approximation may err for each step that a rival is away, as a logarithm. */
  private static final double DOUBT_PER_STEP = 0.25;

  private record Rival(Choice choice, int steps) {}

  private record Prospect(Choice choice, double excessPerStep) {}

  private final Search search;
  private final Problem problem;
  private final Steering steering;
  private final Confirmation judge;

  Improvement(Search search, Steering steering, Confirmation judge) {
    this.search = search;
    this.steering = steering;
    this.judge = judge;
    problem = search.problem();
  }

  /** Plans again with all that the confirmation has shown, while that promises a saving. */
  Choice replanned(Choice confirmed) {
    Choice best = confirmed;
    Choice latest = confirmed;
    for (int round = 0; round < MOST_REPLANS; round++) {
      steering.approximation().correct(latest, judge.ruling(latest).estimates());
      latest = steering.replanned(latest);
      if (!saves(latest, best) || !steering.outlook(0).meets(latest)) {
        break;
      }
      if (judge.meets(latest)) {
        best = latest;
        judge.adopt(best);
      }
    }
    return best;
  }

  /** Trades steps among a few whole factors, where one step is a good part of the cost. */
  Choice exchanged(Choice confirmed) {
    Choice best = confirmed;
    double end = (double) search.events() + MOST_EVENTS;
    for (int tried = 0; tried < MOST_EXCHANGES_TRIED && search.events() < end; ) {
      steering.approximation().correct(best, judge.ruling(best).estimates());
      List<Choice> rivals = likeliest(best);
      if (rivals.isEmpty()) {
        break;
      }
      tried += rivals.size();
      judge.meets(rivals);
      Optional<Choice> winner =
          rivals.stream().filter(judge::meets).min(Comparator.comparingDouble(judge::price));
      winner.ifPresent(judge::adopt);
      best = winner.orElse(best);
    }
    return best;
  }

  private List<Choice> likeliest(Choice best) {
    List<Rival> rivals = new ArrayList<>();
    addNeighbours(new Rival(best, 0), 0, FACTORS_EXCHANGED, rivals);
    Outlook outlook = steering.outlook(0);
    return rivals.stream()
        .filter(rival -> saves(rival.choice(), best) && !judge.hasRefused(rival.choice()))
        .map(rival -> new Prospect(rival.choice(), excess(outlook, rival) / rival.steps()))
        .filter(prospect -> prospect.excessPerStep() < DOUBT_PER_STEP)
        .sorted(Comparator.comparingDouble(Prospect::excessPerStep))
        .map(Prospect::choice)
        .distinct()
        .limit(TRIED_AT_ONCE)
        .toList();
  }

  private static double excess(Outlook outlook, Rival rival) {
    return DoubleStream.of(outlook.excesses(outlook.forecast().at(rival.choice()))).max().orElse(0);
  }

  private void addNeighbours(Rival from, int first, int factorsLeft, List<Rival> rivals) {
    int[] free = problem.free();
    for (int i = first; i < free.length && factorsLeft > 0; i++) {
      for (int steps = -STEPS_EXCHANGED; steps <= STEPS_EXCHANGED; steps++) {
        if (steps != 0) {
          Rival rival =
              new Rival(
                  problem.moved(from.choice(), free[i], steps), from.steps() + Math.abs(steps));
          rivals.add(rival);
          addNeighbours(rival, i + 1, factorsLeft - 1, rivals);
        }
      }
    }
  }

  private boolean saves(Choice rival, Choice best) {
    double price = judge.price(best);
    return judge.price(rival)
        < price - LEAST_SAVING * search.options().precision() * Math.abs(price);
  }
}
