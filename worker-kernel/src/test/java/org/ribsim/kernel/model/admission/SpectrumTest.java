package org.ribsim.kernel.model.admission;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.ribsim.api.policy.Request;
import org.ribsim.kernel.model.policy.BuiltInPolicy;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.random.StreamKey;

/** The bitset and the built-in policies, against their plain twin on arrays of booleans. */
class SpectrumTest {
  private static final int FIBRES = 10;

  private record Place(int path, int start) {}

  /** Every policy as the manual words it: the least of all places that fit, in some order. */
  private static final class PlainSpectrum {
    final PathTable table;
    final boolean[][] busy;

    PlainSpectrum(PathTable table) {
      this.table = table;
      busy = new boolean[table.resources()][];
      Arrays.setAll(busy, fibre -> new boolean[table.capacity(fibre)]);
    }

    boolean isFree(int path, int slot) {
      return IntStream.range(0, table.hops(path))
          .mapToObj(hop -> busy[table.resource(path, hop)])
          .allMatch(fibre -> slot >= 0 && slot < fibre.length && !fibre[slot]);
    }

    IntStream slots(Place place) {
      return IntStream.range(place.start(), place.start() + table.width(place.path()));
    }

    List<Place> places(int kind) {
      List<Place> places = new ArrayList<>();
      for (int path = table.firstPath(kind); path < table.firstPath(kind + 1); path++) {
        for (int start = 0, run = 0; start < 200; start++) {
          run = isFree(path, start) ? run + 1 : 0;
          if (run >= table.width(path)) {
            places.add(new Place(path, start - table.width(path) + 1));
          }
        }
      }
      return places;
    }

    int gap(Place place) {
      int end = place.start();
      while (isFree(place.path(), end)) {
        end++;
      }
      return isFree(place.path(), place.start() - 1) ? Integer.MAX_VALUE : end - place.start();
    }

    int usage(int slot) {
      return (int) Arrays.stream(busy).filter(fibre -> slot < fibre.length && fibre[slot]).count();
    }

    Comparator<Place> order(BuiltInPolicy policy) {
      Map<Integer, Integer> free = new TreeMap<>();
      ToIntFunction<Place> freeSlots =
          place ->
              free.computeIfAbsent(
                  place.path(),
                  p -> (int) IntStream.range(0, 200).filter(s -> isFree(p, s)).count());
      Comparator<Place> byPath = Comparator.comparingInt(Place::path);
      return switch (policy) {
        case LAST_FIT -> byPath.thenComparingInt(place -> -place.start());
        case BEST_FIT -> byPath.thenComparingInt(this::gap);
        case MOST_USED -> byPath.thenComparingInt(place -> -slots(place).map(this::usage).sum());
        case LOWEST_FIT -> Comparator.comparingInt(Place::start);
        case LEAST_LOADED -> Comparator.comparingInt(place -> -freeSlots.applyAsInt(place));
        default -> byPath;
      };
    }

    void set(Place place, boolean value) {
      for (int hop = 0; hop < table.hops(place.path()); hop++) {
        boolean[] fibre = busy[table.resource(place.path(), hop)];
        slots(place).forEach(slot -> fibre[slot] = value);
      }
    }
  }

  private static PathTable randomTable(RandomStream random) {
    int[] sizes = {5, 63, 64, 65, 128, 130, 192};
    int least = random.nextInt(sizes.length);
    int[] slots =
        IntStream.range(0, FIBRES)
            .map(f -> sizes[least + random.nextInt(sizes.length - least)])
            .toArray();
    PathTable.Builder table = new PathTable.Builder(slots, new int[FIBRES]);
    int widest = new int[] {1, 4, 20, 140}[random.nextInt(4)];
    for (int kind = 0; kind < 5; kind++) {
      table.kind("d" + kind, "");
      for (int path = random.nextInt(3); path < 3; path++) {
        int[] fibres = random.ints(1 + random.nextInt(12), 0, FIBRES).distinct().toArray();
        int[] units = new int[fibres.length];
        Arrays.fill(units, 1 + random.nextInt(widest));
        table.path(fibres, units, 1);
      }
    }
    return table.build();
  }

  @Property(tries = 150, seed = "1")
  void everyPolicyChoosesAsItsPlainTwin(@ForAll long seed, @ForAll BuiltInPolicy given) {
    BuiltInPolicy policy =
        given == BuiltInPolicy.LEAST_LOADED_ALTERNATE ? BuiltInPolicy.FIRST_FIT : given;
    RandomStream random = StreamKey.of(seed).open();
    PathTable table = randomTable(random);
    Spectrum spectrum = new Spectrum(table, policy);
    PlainSpectrum plain = new PlainSpectrum(table);
    List<Long> held = new ArrayList<>();
    for (int step = 0; step < 120; step++) {
      if (!held.isEmpty() && random.nextInt(3) == 0) {
        long placement = held.remove(random.nextInt(held.size()));
        spectrum.release(placement);
        plain.set(place(placement), false);
        continue;
      }
      int kind = random.nextInt(table.kinds());
      List<Place> places = plain.places(kind);
      long placement = spectrum.choose(kind, random);
      assertThat(placement == Occupancy.BLOCKED).isEqualTo(places.isEmpty());
      assertThat(spectrum.blocks(kind, random)).isEqualTo(places.isEmpty());
      assertThat(spectrum.places(kind, 100)).isEqualTo(Math.min(100, places.size()));
      for (int path = 0; path < spectrum.paths(); path++) {
        int from = random.nextInt(200);
        int number = spectrum.number(path);
        int next =
            places.stream()
                .filter(p -> p.path() == number && p.start() >= from)
                .mapToInt(Place::start)
                .min()
                .orElse(Request.NONE);
        assertThat(spectrum.nextFit(path, from)).isEqualTo(next);
        assertThat(spectrum.fits(path, from)).isEqualTo(next == from);
      }
      if (!places.isEmpty()) {
        Place best = places.stream().min(plain.order(policy)).orElseThrow();
        Place chosen = place(placement);
        assertThat(chosen).isIn(places);
        assertThat(chosen.path()).isEqualTo(best.path());
        assertThat(policy == BuiltInPolicy.RANDOM_FIT ? best : chosen).isEqualTo(best);
        spectrum.occupy(placement);
        plain.set(chosen, true);
        held.add(placement);
      }
    }
  }

  private static Place place(long placement) {
    return new Place(Occupancy.pathOf(placement), (int) placement);
  }

  private static Spectrum link(BuiltInPolicy policy) {
    PathTable.Builder table = new PathTable.Builder(new int[] {10}, new int[1]);
    table.kind("d", "");
    table.path(new int[] {0}, new int[] {2}, 1);
    return new Spectrum(table.build(), policy);
  }

  /** Each count is within 5 standard deviations, so this fails falsely once in 300,000 seeds. */
  @Test
  void randomFitTakesEveryStartEquallyOften() {
    Spectrum spectrum = link(BuiltInPolicy.RANDOM_FIT);
    spectrum.occupy(Occupancy.placement(0, 3));
    RandomStream random = StreamKey.of(1).open();
    Map<Integer, Integer> counts = new TreeMap<>();
    for (int i = 0; i < 60_000; i++) {
      counts.merge((int) spectrum.choose(0, random), 1, Integer::sum);
    }
    assertThat(counts.keySet()).containsExactly(0, 1, 5, 6, 7, 8);
    assertThat(counts.values()).allMatch(count -> Math.abs(count - 10_000) < 457);
  }

  @Test
  void anIllegalChoiceIsRefused() {
    Spectrum spectrum = link(BuiltInPolicy.FIRST_FIT);
    spectrum.occupy(Occupancy.placement(0, 3));
    spectrum.pend(0);
    for (int start : new int[] {-1, 2, 4, 9, 64, Integer.MAX_VALUE}) {
      assertThatThrownBy(() -> spectrum.take(0, start)).hasMessageContaining("does not fit");
    }
    assertThatThrownBy(() -> spectrum.take(1, 0)).hasMessageContaining("no path 1");
    spectrum.take(0, 5);
    assertThatThrownBy(() -> spectrum.take(0, 0)).hasMessageContaining("twice");
  }
}
