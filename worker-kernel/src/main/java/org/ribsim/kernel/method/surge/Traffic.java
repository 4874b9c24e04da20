package org.ribsim.kernel.method.surge;

import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.sampling.Deadline;

/** The calls in progress on a mesh, in continuous time and under a {@link Pulse}. */
final class Traffic {
  private static final int EVENTS_BETWEEN_CHECKS = 1 << 16;
  private final Mesh mesh;
  private final Gates gates;
  private final Pace pace;
  private final RandomStream random;
  private final Deadline deadline;
  private final Choices choices;
  private final Calls calls;

  /** By resource: the units that it can take before it stops any path. */
  private final int[] slack;

  private Pulse pulse;

  /** The pulse's m - 1, by path. */
  private double[] excess = new double[0];

  /** The rate of lasting calls at the pulse's end on the alternates that are now chosen. */
  private double detourRate;

  private double time;

  /** The next lasting call on a steep path, and its time. */
  private int steepPath;

  private double steepTime;

  Traffic(Arena arena, RandomStream random, Deadline deadline) {
    this.deadline = deadline;
    mesh = arena.mesh();
    gates = arena.gates();
    pace = arena.pace();
    this.random = random;
    choices = new Choices(mesh, gates);
    calls = new Calls(pace);
    slack = new int[mesh.capacity.length + Pace.GROUP];
    pulse = new Pulse(mesh, 0, new int[0], excess);
  }

  /** Takes up a state of the chain, and makes a share 1 - 1/w of its calls last. */
  void start(int[] state, double startTime, Pulse first) {
    time = startTime;
    pulse = first;
    excess = first.excessByPath();
    choices.clear();
    calls.clear();
    for (int resource = 0; resource < mesh.capacity.length; resource++) {
      slack[resource] = gates.calm(resource) - state[resource];
      choices.see(resource, state[resource]);
    }
    for (int path = 0; path < excess.length; path++) {
      boolean exists = mesh.hopsFrom[path + 1] > mesh.hopsFrom[path];
      for (int left = exists ? state[mesh.countIndex[path]] : 0; left > 0; left--) {
        calls.add(path, excess[path] > 0 && random.nextDouble() * (1 + excessNow(path)) > 1);
      }
    }
    chooseAgain();
  }

  /** Goes on under the next pulse, and lets go the lasting calls that only the first one wanted. */
  void release(Pulse next) {
    double[] before = excess;
    pulse = next;
    excess = next.excessByPath();
    for (int path : calls.removeLasting()) {
      double now = excessNow(path);
      calls.add(path, random.nextDouble() * before[path] * (1 + now) < (1 + before[path]) * now);
    }
    chooseAgain();
  }

  void copy(Traffic other) {
    choices.copy(other.choices);
    calls.copy(other.calls);
    System.arraycopy(other.slack, 0, slack, 0, slack.length);
    pulse = other.pulse;
    excess = other.excess;
    detourRate = other.detourRate;
    time = other.time;
  }

  /** Runs until the given time, and returns the number of events. */
  long run(double until) {
    long events = 0;
    while (time < until) {
      // A service rate is raised by less than 1 / (time left), so the bound tightens by halves.
      double halfLeft = (pulse.end - time) / 2;
      events +=
          pulse.hurry * halfLeft > 1
              ? run(Math.min(until, time + halfLeft), 1 / halfLeft)
              : run(until, pulse.hurry);
    }
    return events;
  }

  /** No call's service rate is raised by more than the hurry meanwhile. */
  private long run(double until, double hurry) {
    double arrivalRate = pace.arrivals.total();
    drawSteep();
    for (long events = 0; ; events++) {
      if (events % EVENTS_BETWEEN_CHECKS == EVENTS_BETWEEN_CHECKS - 1) {
        deadline.check();
      }
      double plainRate = arrivalRate + calls.tickRate();
      double addedRate = plainRate + pulse.firstRouteRate + detourRate;
      double total = hurry == 0 ? addedRate : addedRate + hurry * calls.mortal();
      time -= Math.log(1 - random.nextDouble()) / total;
      if (steepTime < time && steepTime < until) {
        time = steepTime;
        calls.add(steepPath, true);
        hold(steepPath, 1);
        drawSteep();
        continue;
      }
      if (time >= until) {
        time = until;
        return events;
      }
      double draw = random.nextDouble() * total;
      if (draw < plainRate) {
        int arriving = choices.path(pace.arrivals.pick(random.nextLong()));
        int path = calls.tick(draw - arrivalRate, hurry > 0 ? thin(arriving) : arriving);
        if (path >= 0) {
          hold(path, -1 - 2 * Calls.signMask(draw - arrivalRate));
        }
      } else if (draw < addedRate) {
        addLasting(draw - plainRate);
      } else if (hurry > 0) {
        endEarly(hurry);
      }
    }
  }

  /** The path's w - 1. */
  private double excessNow(int path) {
    return excess[path] * Math.exp(mesh.serviceRate[mesh.call[path]] * (time - pulse.end));
  }

  private int thin(int path) {
    return path >= 0 && excess[path] < 0 && random.nextDouble() < -excessNow(path) ? -1 : path;
  }

  private void endEarly(double hurry) {
    double bar = hurry * random.nextDouble();
    int path =
        calls.removeIf(
            random.nextInt(calls.mortal()),
            p ->
                excess[p] < 0
                    && bar < mesh.serviceRate[mesh.call[p]] * (1 / (1 + excessNow(p)) - 1));
    if (path >= 0) {
      hold(path, -1);
    }
  }

  private void addLasting(double draw) {
    int path;
    if (draw < pulse.firstRouteRate) {
      path = pulse.firstRoute(draw / pulse.firstRouteRate);
    } else {
      double rest = draw - pulse.firstRouteRate;
      path = choices.nextChosen(mesh.stride);
      while (path >= 0 && (rest -= lastingRate(path)) >= 0) {
        path = choices.nextChosen(path + 1);
      }
    }
    if (path >= 0
        && choices.isChosen(path)
        && random.nextDouble() * excess[path] < excessNow(path)) {
      calls.add(path, true);
      hold(path, 1);
    }
  }

  private double lastingRate(int path) {
    return pulse.offeredRate(path, excess[path]);
  }

  /** Takes the path's units if the sign is 1, and frees them if it is -1. */
  private void hold(int path, int sign) {
    long[] hops = pace.hops;
    int[] slack = this.slack;
    int crowded = 0;
    int hop = pace.hopsFrom[path];
    int end = pace.hopsFrom[path + 1];
    do {
      // A load waits for the addresses of earlier stores, so a group's loads all come first.
      long a = hops[hop];
      long b = hops[hop + 1];
      long c = hops[hop + 2];
      long d = hops[hop + 3];
      crowded |=
          take(slack, a, sign) | take(slack, b, sign) | take(slack, c, sign) | take(slack, d, sign);
      hop += Pace.GROUP;
    } while (hop < end);
    if (crowded < 0) {
      review(path);
    }
  }

  /** Returns a negative number if the resource stops a path, or did so before. */
  private static int take(int[] slack, long hop, int sign) {
    int before = slack[(int) hop];
    int after = before - sign * (int) (hop >> Integer.SIZE);
    slack[(int) hop] = after;
    return before | after;
  }

  private void review(int path) {
    boolean changed = false;
    for (int hop = mesh.hopsFrom[path]; hop < mesh.hopsFrom[path + 1]; hop++) {
      changed |= choices.see(mesh.resource[hop], occupancy(mesh.resource[hop]));
    }
    if (changed) {
      chooseAgain();
      drawSteep();
    }
  }

  private void drawSteep() {
    steepTime = Double.POSITIVE_INFINITY;
    for (int path : pulse.steepPaths) {
      if (choices.isChosen(path)) {
        double next = pulse.nextArrival(path, excess[path], time, random);
        if (next < steepTime) {
          steepTime = next;
          steepPath = path;
        }
      }
    }
  }

  private void chooseAgain() {
    choices.choose(time);
    detourRate = 0;
    for (int p = choices.nextChosen(mesh.stride); p >= 0; p = choices.nextChosen(p + 1)) {
      detourRate += lastingRate(p);
    }
  }

  int occupancy(int resource) {
    return gates.calm(resource) - slack[resource];
  }

  Choices choices() {
    return choices;
  }
}
