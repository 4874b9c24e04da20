package org.ribsim.benchmarks.scaling;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * What a sweep costs beyond its kernel time, with a 2 GB driver. The points are seeds of the
 * groomed tandem, at the precision that takes each 0.2 CPU seconds. Run it from the project's root;
 * its arguments are numbers of points, and the later ones are also set against the first.
 */
public final class Sweeps {
  private static final double POINT_SECONDS = 0.2;
  private static final int PILOT_POINTS = 120;
  private static final int MOST_PILOTS = 4;
  private static final double NEAR_ENOUGH = 0.1;

  private Sweeps() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    Timing startUp = Timing.ofStartUp();
    int cores = Runtime.getRuntime().availableProcessors();
    double precision = calibrate();
    System.out.printf(
        Locale.ROOT,
        "%d cores, precision %.5f, start-up %.1f s wall and %.1f s CPU%n",
        cores,
        precision,
        startUp.wall(),
        startUp.cpu());
    List<Timing> timings = new ArrayList<>();
    for (String points : arguments.length > 0 ? arguments : new String[] {"1000", "10000"}) {
      Timing timing = sweep(Integer.parseInt(points), precision);
      timings.add(timing);
      System.out.printf(
          Locale.ROOT,
          "%s points: kernel %.1f s, %.3f s a point; %.1f s wall, %.3f times kernel / cores +"
              + " start-up; %.1f s CPU, %.3f times kernel + start-up%n",
          points,
          timing.kernel(),
          timing.kernel() / timing.points().size(),
          timing.wall(),
          timing.wall() / (timing.kernel() / cores + startUp.wall()),
          timing.cpu(),
          timing.cpu() / (timing.kernel() + startUp.cpu()));
    }
    Timing first = timings.get(0);
    for (Timing timing : timings.subList(1, timings.size())) {
      System.out.printf(
          Locale.ROOT,
          "%d points / %d points: %.2f wall, %.2f CPU%n",
          timing.points().size(),
          first.points().size(),
          timing.wall() / first.wall(),
          timing.cpu() / first.cpu());
    }
  }

  /** The precision, from the later half of each pilot, by when the kernel has been compiled. */
  private static double calibrate() throws IOException, InterruptedException {
    double precision = 0.005;
    for (int pilot = 0; pilot < MOST_PILOTS; pilot++) {
      double seconds =
          sweep(PILOT_POINTS, precision).points().stream()
              .skip(PILOT_POINTS / 2)
              .mapToDouble(Double::doubleValue)
              .average()
              .orElseThrow();
      precision *= Math.sqrt(seconds / POINT_SECONDS);
      if (Math.abs(seconds / POINT_SECONDS - 1) < NEAR_ENOUGH) {
        break;
      }
    }
    return precision;
  }

  private static Timing sweep(int points, double precision)
      throws IOException, InterruptedException {
    Path file = Files.createTempFile("sweep", ".yaml");
    try {
      String sweep = "\nsweep:\n  seed: {from: 1, to: " + points + "}\n";
      Files.writeString(file, Files.readString(Path.of(Timing.EXAMPLE)) + sweep);
      return Timing.ofRun("-Xmx2g", file.toString(), "--precision", Double.toString(precision));
    } finally {
      Files.delete(file);
    }
  }
}
