package org.ribsim.analysis.optimize.limits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.jspecify.annotations.Nullable;
import org.ribsim.analysis.optimize.limits.LossSampler.Query;
import org.ribsim.analysis.optimize.limits.LossSampler.Sample;
import org.ribsim.analysis.optimize.rsis.CostSampler;
import org.ribsim.analysis.optimize.search.Choice;
import org.ribsim.analysis.optimize.search.Problem;
import org.ribsim.analysis.optimize.search.Search;
import org.ribsim.kernel.sampling.Block;

/**
 * Judges choices by simulation, in looks of rising precision at the targets still in doubt.
 *
 * <p>With α one minus the confidence, the j-th choice to be tried gets α / (j (j + 1)), shared
 * evenly among its looks. A choice that breaks a limit passes only if that one target passes some
 * look, so the chance that any such choice passes is at most α, however many targets there are.
 */
final class Confirmation implements Judge {
  private static final int LOOKS = 8;
  private static final double FIRST_PRECISION = 0.05;
  private static final int SUSPECTS = 2;

  /** Of many targets, those expected below this share of their limit come last, and coarsely. */
  private static final double DISTANT = 0.2;

  private static final double DISTANT_PRECISION = 0.1;
  private static final double REFINEMENT = 3;
  private static final double REJECTION_ERRORS = 3.5;

  /** What a close call between whole numbers may cost, at a precision of 2%. */
  private static final double CLOSE_CALL_EVENTS = 4e7;

  /** A lone factor is the whole answer, and may take so many times more. */
  private static final double LONE_FACTOR = 25;

  /** Beyond so many factors, they share the effort. */
  private static final double FEW_FACTORS = 6;

  private static final double REAL_SHARE = 0.02;

  enum Confirmed {
    MEETS,
    FAILS,
    UNDECIDED
  }

  /** What is known of one choice. Each target has its latest estimate and relative error. */
  record Ruling(
      Choice choice, Confirmed verdict, double[] estimates, double[] errors, double events) {}

  private final Search search;
  private final Problem problem;
  private final LossSampler sampler;
  private final Prices prices;
  private final CostSampler costSampler;
  private final @Nullable LossForecast forecast;
  private final Map<Choice, Ruling> rulings = new LinkedHashMap<>();
  private final Map<Choice, Double> costs = new HashMap<>();
  private int tried;

  /** A judge that begins where the forecast expects trouble, in the hope of a cheap refusal. */
  Confirmation(Search search, LossSampler sampler, Prices prices, @Nullable LossForecast forecast) {
    this.search = search;
    this.sampler = sampler;
    this.prices = prices;
    this.forecast = forecast;
    problem = search.problem();
    costSampler = new CostSampler(search);
  }

  @Override
  public List<Boolean> meets(List<Choice> choices) {
    List<Choice> unknown =
        choices.stream().distinct().filter(c -> !rulings.containsKey(c)).toList();
    List<ChoiceLooks> open = new ArrayList<>();
    screen(unknown).forEach(choice -> open.add(new ChoiceLooks(choice)));
    while (!open.isEmpty()) {
      List<Sample> samples = sampler.run("confirm", open.stream().map(t -> t.next).toList());
      for (int i = 0; i < samples.size(); i++) {
        open.get(i).look(samples.get(i));
      }
      open.removeIf(trial -> rulings.containsKey(trial.next.choice()));
    }
    return choices.stream().map(choice -> ruling(choice).verdict() == Confirmed.MEETS).toList();
  }

  /** The choices that survive a look at their suspects. It can only refuse, so it spends no α. */
  private List<Choice> screen(List<Choice> choices) {
    List<Query> queries =
        choices.stream()
            .map(choice -> new Query(choice, suspects(choice), FIRST_PRECISION, 0))
            .filter(query -> query.targets().length > 0)
            .toList();
    List<Sample> samples = sampler.run("screen", queries);
    for (int i = 0; i < samples.size(); i++) {
      Sample sample = samples.get(i);
      Choice choice = queries.get(i).choice();
      if (IntStream.of(queries.get(i).targets()).anyMatch(t -> fails(sample, t))) {
        rulings.put(
            choice,
            new Ruling(
                choice, Confirmed.FAILS, sample.estimates(), sample.errors(), sample.events()));
      }
    }
    return choices.stream().filter(choice -> !rulings.containsKey(choice)).toList();
  }

  /** The targets that are expected to fail worst, if the problem has many. */
  private int[] suspects(Choice choice) {
    if (forecast == null || problem.targets().size() <= 3 * SUSPECTS || sampler.isDear()) {
      return new int[0];
    }
    return IntStream.of(problem.worstFirst(forecast.at(choice), 0.9)).limit(SUSPECTS).toArray();
  }

  private int[] distant(Choice choice) {
    if (forecast == null || problem.hasFewTargets() || problem.hasPenalties() || sampler.isDear()) {
      return new int[0];
    }
    double[] expected = forecast.at(choice);
    return IntStream.range(0, expected.length)
        .filter(t -> expected[t] < DISTANT * problem.targets().get(t).limit())
        .toArray();
  }

  private boolean fails(Sample sample, int target) {
    return sample.estimates()[target] * Math.exp(-REJECTION_ERRORS * sample.errors()[target])
        > problem.targets().get(target).limit();
  }

  @Override
  public List<Double> prices(List<Choice> choices) {
    List<Choice> unknown = choices.stream().filter(choice -> !costs.containsKey(choice)).toList();
    if (problem.hasPenalties() && !unknown.isEmpty()) {
      costSampler
          .fresh("neighbours", unknown, search.options().precision() / 20)
          .forEach(cost -> costs.put(cost.choice(), cost.value()));
    }
    return choices.stream()
        .map(c -> costs.getOrDefault(c, problem.outlay(c)) + prices.token(c))
        .toList();
  }

  @Override
  public void adopt(Choice choice) {
    search.accept(choice);
  }

  /** The ruling on a choice that has been judged. */
  Ruling ruling(Choice choice) {
    return Objects.requireNonNull(rulings.get(choice));
  }

  boolean is(Choice choice, Confirmed verdict) {
    return rulings.containsKey(choice) && ruling(choice).verdict() == verdict;
  }

  boolean hasRefused(Choice choice) {
    return rulings.containsKey(choice) && !is(choice, Confirmed.MEETS);
  }

  /** The judged choice whose worst target is nearest to its limit, allowing for its error. */
  Ruling nearest() {
    return rulings.values().stream().min(Comparator.comparingDouble(this::distance)).orElseThrow();
  }

  private double distance(Ruling ruling) {
    double[] high = ruling.estimates().clone();
    Arrays.setAll(
        high, t -> high[t] * (Double.isNaN(ruling.errors()[t]) ? 1 : 1 + 2 * ruling.errors()[t]));
    return problem.limitRatio(high);
  }

  /** The looks at one choice. Each has samples of its own. */
  private final class ChoiceLooks {
    private final double quantile;
    private final double[] estimates = new double[problem.targets().size()];
    private final double[] errors = new double[estimates.length];
    private Query next;
    private int[] waiting;
    private int looks;
    private double spent;

    ChoiceLooks(Choice choice) {
      tried++;
      double level = (1 - search.options().confidence()) / (LOOKS * (tried + 1.0) * tried);
      quantile = -new TDistribution(null, Block.GROUPS - 1).inverseCumulativeProbability(level);
      Arrays.fill(estimates, Double.NaN);
      Arrays.fill(errors, Double.NaN);
      waiting = distant(choice);
      int[] near =
          IntStream.range(0, estimates.length)
              .filter(t -> Arrays.binarySearch(waiting, t) < 0)
              .toArray();
      next = new Query(choice, near, sampler.isDear() ? DISTANT_PRECISION : FIRST_PRECISION, 0);
      if (near.length == 0) {
        turnToWaiting();
      }
    }

    /** Each target has its own count of looks, so these begin anew. */
    private void turnToWaiting() {
      next = new Query(next.choice(), waiting, DISTANT_PRECISION, 0);
      waiting = new int[0];
      looks = 0;
    }

    void look(Sample sample) {
      for (int t : next.targets()) {
        estimates[t] = sample.estimates()[t];
        errors[t] = sample.errors()[t];
      }
      int[] doubtful = IntStream.of(next.targets()).filter(t -> !passes(t)).toArray();
      double worst = IntStream.of(doubtful).mapToDouble(t -> errors[t]).max().orElse(0);
      double events =
          sample.events() * REFINEMENT * REFINEMENT * doubtful.length / next.targets().length;
      looks++;
      spent += sample.events();
      if (doubtful.length == 0 && waiting.length > 0) {
        turnToWaiting();
      } else if (doubtful.length == 0) {
        rule(Confirmed.MEETS);
      } else if (IntStream.of(doubtful).anyMatch(t -> fails(sample, t))) {
        rule(Confirmed.FAILS);
      } else if (Double.isNaN(worst) ? looks > 1 : (looks == LOOKS || !isWorthIt(worst, events))) {
        rule(Confirmed.UNDECIDED);
      } else {
        double reached = Double.isNaN(worst) ? next.precision() : worst;
        next = new Query(next.choice(), doubtful, reached / REFINEMENT, events);
      }
    }

    private boolean passes(int target) {
      return !problem.targets().get(target).limited()
          || isNegligible(target)
          || estimates[target] * Math.exp(quantile * errors[target])
              <= problem.targets().get(target).limit();
    }

    /** Without an interval, both the forecast and the simulation must be far below the limit. */
    private boolean isNegligible(int target) {
      double bound = problem.negligible(target);
      return estimates[target] > 0
          && estimates[target] < bound
          && forecast != null
          && forecast.at(next.choice())[target] < bound;
    }

    /** A real factor can always come nearer to its limit, so whole numbers get far more effort. */
    private boolean isWorthIt(double error, double events) {
      double precision = search.options().precision();
      int[] free = problem.free();
      double budget =
          CLOSE_CALL_EVENTS
              * Math.pow(0.02 / precision, 2)
              * (free.length == 1 ? LONE_FACTOR : Math.min(1, FEW_FACTORS / free.length));
      return error > precision
          || events < (problem.hasOnlyWholeFactors() ? budget : REAL_SHARE * budget);
    }

    private void rule(Confirmed verdict) {
      rulings.put(next.choice(), new Ruling(next.choice(), verdict, estimates, errors, spent));
    }
  }
}
