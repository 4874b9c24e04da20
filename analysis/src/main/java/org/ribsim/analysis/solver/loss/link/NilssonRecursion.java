package org.ribsim.analysis.solver.loss.link;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.ribsim.analysis.solver.TimeBox;
import org.ribsim.analysis.solver.wide.Wide;
import org.ribsim.analysis.solver.wide.WideArray;

/**
 * The Kaufman-Roberts recursion in the stable form of Nilsson, Perry, Gersht and Iversen, as given
 * by Washington (2005, equations 12 to 14). With β(m, k) the probability that k of m units are
 * free, and s = Σ A d β(m - 1, d - 1) / m over the classes,
 *
 * <pre>β(m, 0) = s / (1 + s),   β(m, k) = β(m - 1, k - 1) / (1 + s).</pre>
 *
 * <p>Each step would divide every β by 1 + s. Those divisors are instead gathered in G(m), so that
 * β(m, k) = q(m - k) / G(m), a step costs one term for each class, and one pass solves every
 * capacity up to the largest.
 */
public final class NilssonRecursion {
  private final WideArray weights;
  private final WideArray totals;

  /** Solves links of every capacity from 0 to the one given. */
  public NilssonRecursion(int capacity, List<OfferedLoad> offered) {
    this(capacity, offered, List.of(), capacity);
  }

  /**
   * Adds traffic that may only fill the link up to a ceiling. This is Roberts's approximation for
   * trunk reservation, which is exact if all calls have one demand and one holding time.
   */
  public NilssonRecursion(
      int capacity, List<OfferedLoad> offered, List<OfferedLoad> limited, int ceiling) {
    Classes below = Classes.of(Stream.concat(offered.stream(), limited.stream()));
    Classes above = Classes.of(offered.stream());
    weights = new WideArray(capacity + 1);
    totals = new WideArray(capacity + 1);
    weights.set(0, Wide.ONE);
    totals.set(0, Wide.ONE);
    for (int m = 1; m <= capacity; m++) {
      TimeBox.check();
      Classes classes = m <= ceiling ? below : above;
      int[] demands = classes.demands();
      for (int r = 0; r < demands.length && demands[r] <= m; r++) {
        weights.addProduct(m, classes.work(), r, weights, m - demands[r]);
      }
      weights.set(m, weights.get(m).over(m));
      totals.set(m, totals.get(m - 1).plus(weights.get(m)));
    }
  }

  /** The distinct demands d in rising order, each with its A d. */
  private record Classes(int[] demands, WideArray work) {
    static Classes of(Stream<OfferedLoad> offered) {
      Map<Integer, Wide> merged = new TreeMap<>();
      offered.forEach(t -> merged.merge(t.units(), t.load().times(t.units()), Wide::plus));
      WideArray work = new WideArray(merged.size());
      int r = 0;
      for (Wide sum : merged.values()) {
        work.set(r++, sum);
      }
      return new Classes(merged.keySet().stream().mapToInt(Integer::intValue).toArray(), work);
    }
  }

  /** q(busy): the weight of the states with exactly so many busy units. */
  public Wide weight(int busy) {
    return weights.get(busy);
  }

  /** G(capacity): the weight of all states of a link of that capacity; 0 if it is negative. */
  public Wide total(int capacity) {
    return capacity < 0 ? Wide.ZERO : totals.get(capacity);
  }

  /**
   * The weight of the states in which a link of that capacity has fewer than so many units free.
   */
  public Wide blocking(int capacity, int units) {
    return weights.sum(Math.max(0, capacity - units + 1), capacity + 1);
  }

  /** Whether a link of that capacity has so many units free. */
  public Admission admission(int capacity, int units) {
    return Admission.weighted(blocking(capacity, units), total(capacity - units));
  }
}
