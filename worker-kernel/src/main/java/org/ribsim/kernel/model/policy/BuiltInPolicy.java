package org.ribsim.kernel.model.policy;

import static org.ribsim.api.policy.Request.NONE;

import java.util.random.RandomGenerator;
import org.ribsim.api.policy.Network;
import org.ribsim.api.policy.Policy;
import org.ribsim.api.policy.Request;

/** The policies that ribsim ships. Each blocks a request only when none of its paths has room. */
public enum BuiltInPolicy implements Policy, PolicySource {
  /** The first path with room, and there the lowest slots. */
  FIRST_FIT("first-fit") {
    @Override
    public void choose(Request request, RandomGenerator random) {
      for (int path = 0; path < request.paths(); path++) {
        int start = request.firstFit(path);
        if (start != NONE) {
          request.take(path, start);
          return;
        }
      }
    }
  },

  /** The first path with room, and there the highest slots. */
  LAST_FIT("last-fit") {
    @Override
    public void choose(Request request, RandomGenerator random) {
      for (int path = 0; path < request.paths(); path++) {
        int start = request.lastFit(path);
        if (start != NONE) {
          request.take(path, start);
          return;
        }
      }
    }
  },

  /** The first path with room, and the low end of the lowest of its smallest gaps that fit. */
  BEST_FIT("best-fit") {
    @Override
    public void choose(Request request, RandomGenerator random) {
      for (int path = 0; path < request.paths(); path++) {
        int best = NONE;
        int smallest = Integer.MAX_VALUE;
        int start = request.firstFit(path);
        while (start != NONE && smallest > request.width(path)) {
          int end = request.gapEnd(path, start);
          best = ifBelow(end - start, smallest, start, best);
          smallest = Math.min(smallest, end - start);
          start = request.nextFit(path, end);
        }
        if (best != NONE) {
          request.take(path, best);
          return;
        }
      }
    }
  },

  /** The first path with room, and any feasible start, with equal chances. */
  RANDOM_FIT("random-fit") {
    @Override
    public void choose(Request request, RandomGenerator random) {
      for (int path = 0; path < request.paths(); path++) {
        int chosen = NONE;
        int seen = 0;
        for (int start = request.firstFit(path); start != NONE; ) {
          int end = request.gapEnd(path, start);
          int starts = end - start - request.width(path) + 1;
          // Reservoir sampling: a gap wins with its share of the starts seen so far.
          seen += starts;
          int draw = (int) (random.nextDouble() * seen);
          chosen = ifBelow(draw, starts, start + draw, chosen);
          start = request.nextFit(path, end);
        }
        if (chosen != NONE) {
          request.take(path, chosen);
          return;
        }
      }
    }
  },

  /** The first path with room, and the lowest start whose slots are busiest network-wide. */
  MOST_USED("most-used") {
    @Override
    public void choose(Request request, RandomGenerator random) {
      Network network = request.network();
      for (int path = 0; path < request.paths(); path++) {
        int width = request.width(path);
        int best = NONE;
        int most = -1;
        for (int start = request.firstFit(path); start != NONE; ) {
          int end = request.gapEnd(path, start);
          int usage = 0;
          int slot = start;
          while (slot != start + width - 1) {
            usage += network.usage(slot++);
          }
          do {
            usage += network.usage(slot);
            best = ifBelow(most, usage, start, best);
            most = Math.max(most, usage);
            usage -= network.usage(start++);
          } while (++slot != end);
          start = request.nextFit(path, end);
        }
        if (best != NONE) {
          request.take(path, best);
          return;
        }
      }
    }
  },

  /** The lowest start on any path; the earlier path on a tie. */
  LOWEST_FIT("lowest-fit") {
    @Override
    public void choose(Request request, RandomGenerator random) {
      int best = NONE;
      int lowest = Integer.MAX_VALUE;
      for (int path = 0; path < request.paths() && lowest > 0; path++) {
        // Without its sign, NONE is the largest int.
        int start = request.firstFit(path) & Integer.MAX_VALUE;
        best = ifBelow(start, lowest, path, best);
        lowest = Math.min(lowest, start);
      }
      if (best != NONE) {
        request.take(best, lowest);
      }
    }
  },

  /**
   * Of the paths with room, the earliest with most slots free on all its fibres; then first fit.
   */
  LEAST_LOADED("least-loaded") {
    @Override
    public void choose(Request request, RandomGenerator random) {
      // The path with most free slots nearly always has room, so the others are not searched yet.
      int best = NONE;
      int most = -1;
      for (int path = 0; path < request.paths(); path++) {
        int free = request.freeSlots(path);
        best = ifBelow(most, free, path, best);
        most = Math.max(most, free);
      }
      int start = best == NONE ? NONE : request.firstFit(best);
      if (start == NONE) {
        most = -1;
        for (int path = 0; path < request.paths(); path++) {
          int fit = request.firstFit(path);
          if (fit != NONE && request.freeSlots(path) > most) {
            most = request.freeSlots(path);
            best = path;
            start = fit;
          }
        }
      }
      if (start != NONE) {
        request.take(best, start);
      }
    }
  },

  /**
   * A loss network's {@code least-loaded}: the first route if it fits, else the earliest alternate
   * whose tightest resource keeps most units beyond those reserved.
   */
  LEAST_LOADED_ALTERNATE("least-loaded") {
    @Override
    public void choose(Request request, RandomGenerator random) {
      int best = NONE;
      int most = -1;
      for (int path = 0; path < request.paths() && best != 0; path++) {
        int kept = request.freeSlots(path) - request.width(path);
        if (kept > most && request.firstFit(path) != NONE) {
          most = kept;
          best = path;
        }
      }
      if (best != NONE) {
        request.take(best, request.firstFit(best));
      }
    }
  };

  private final String label;

  BuiltInPolicy(String label) {
    this.label = label;
  }

  /** A choice by a comparison that no processor could predict, made without a branch. */
  private static int ifBelow(int value, int bound, int then, int otherwise) {
    return otherwise ^ ((then ^ otherwise) & ((value - bound) >> 31));
  }

  @Override
  public String label() {
    return label;
  }

  @Override
  public Policy instance() {
    return this;
  }

  @Override
  public boolean takesAnyRoom() {
    return true;
  }
}
