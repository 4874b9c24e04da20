package org.ribsim.kernel.method.restart;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.sampling.Deadline;

/**
 * A main trial with its retrials. Any trial that rises to a level starts one retrial there, which
 * ends when it falls below that level. So 2^L times as many trials are in a state of level L as
 * would be without splitting, and each weighs 2^-L.
 */
final class MainTrial {
  private static final int STEPS_BETWEEN_CHECKS = 1 << 10;

  /** Is shown each trial after each of its steps. */
  interface StepObserver {
    /** The gaps are those of {@link CutDistances#measure}. */
    void see(int[] gaps, double weight);
  }

  /** By term: the weighted time in its event, during the latest stretch and its retrials. */
  final double[] scores;

  private final TrialSetup setup;
  private final PackedPaths paths;
  private final Levels levels;
  private final StepObserver observer;
  private final RandomStream random;
  private final Deadline deadline;
  private final CallList main;

  /** By level: the one retrial born there that is under way. */
  private final List<CallList> retrials = new ArrayList<>();

  private final int[] gaps;

  /** By term: the last look that asked about it. */
  private final long[] asked;

  private int mainLevel;
  private long looks;
  private long steps;
  private double time;

  MainTrial(
      TrialSetup setup,
      Levels levels,
      int group,
      RandomStream random,
      Deadline deadline,
      StepObserver observer) {
    this.setup = setup;
    this.levels = levels;
    this.observer = observer;
    this.random = random;
    this.deadline = deadline;
    paths = setup.paths;
    scores = new double[setup.terms()];
    asked = new long[setup.terms()];
    gaps = setup.cuts.newGaps();
    main = setup.start(group, random);
    setup.cuts.measure(paths, main.words, gaps);
    mainLevel = levels.at(gaps);
  }

  /**
   * Runs the main trial for a stretch, and every retrial to its end. Returns the stretch's time.
   */
  double stretch() {
    Arrays.fill(scores, 0);
    double length = 0;
    for (int step = 0; step < setup.stepsPerStretch; step++) {
      int reached = step(main, mainLevel);
      length += time;
      split(main, mainLevel, reached);
      mainLevel = reached;
    }
    return length;
  }

  private void split(CallList trial, int from, int to) {
    for (int birth = from + 1; birth <= to; birth++) {
      while (retrials.size() <= birth) {
        retrials.add(new CallList(paths));
      }
      // A retrial's own are all born higher, so none takes its place.
      CallList retrial = retrials.get(birth);
      retrial.copyFrom(trial);
      for (int level = birth, reached = to; reached >= birth; reached = step(retrial, level)) {
        split(retrial, level, reached);
        level = reached;
      }
    }
  }

  /** Scores a step from a state of the given level, and returns the level at its end. */
  private int step(CallList trial, int level) {
    if (steps++ % STEPS_BETWEEN_CHECKS == 0) {
      deadline.check();
    }
    double weight = Math.scalb(1.0, -level);
    time = 0;
    for (int look = 0; look < setup.looksPerStep; look++) {
      trial.run(setup.stride, random);
      time += trial.holdingTime();
      score(trial, weight);
    }
    setup.cuts.measure(paths, trial.words, gaps);
    observer.see(gaps, weight);
    return levels.at(gaps);
  }

  private void score(CallList trial, double weight) {
    looks++;
    for (int word = 0; word < paths.words; word++) {
      for (long left = paths.crowded(trial.words, word); left != 0; left &= left - 1) {
        for (int term : setup.watchers[paths.resource(word, left)]) {
          if (asked[term] != looks && holds(term, trial.words)) {
            scores[term] += weight * trial.holdingTime();
          }
          asked[term] = looks;
        }
      }
    }
  }

  private boolean holds(int term, long[] state) {
    for (int path = setup.endPath[term] - 1; path >= setup.firstPath[term]; path--) {
      if (paths.fits(state, path)) {
        return false;
      }
    }
    return true;
  }

  long events() {
    return setup.burnInEvents() + looks * setup.stride;
  }
}
