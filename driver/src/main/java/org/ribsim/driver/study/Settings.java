package org.ribsim.driver.study;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.ribsim.driver.scenario.Point;
import org.ribsim.kernel.Methods;
import org.ribsim.kernel.model.Refusal;

/**
 * How to simulate.
 *
 * @param method absent to leave the choice to the scenario, or else to {@code auto}
 * @param timeLimit the time that each point may have the whole cluster for
 * @param seed the seed of the points that do not bring their own
 * @param setUp the part of each point's time that has gone on reading and building it
 */
public record Settings(
    @Nullable String method, double precision, Duration timeLimit, long seed, Duration setUp) {
  public static final Settings DEFAULT =
      new Settings(null, 0.02, Duration.ofMinutes(10), 1, Duration.ZERO);

  private static final int MOST_DAYS = 3650;

  public Settings {
    if (!(precision > 0 && precision < 1)) {
      throw new Refusal(
          "the precision is %s; give a relative error above 0 and below 1, such as 0.02 for 2%%"
              .formatted(precision));
    }
    if (timeLimit.compareTo(Duration.ofMillis(1)) < 0 || timeLimit.toDays() > MOST_DAYS) {
      throw new Refusal("the time limit must lie between a millisecond and ten years");
    }
  }

  public Settings withMethod(@Nullable String name) {
    return new Settings(name, precision, timeLimit, seed, setUp);
  }

  public Settings withPrecision(double relativeError) {
    return new Settings(method, relativeError, timeLimit, seed, setUp);
  }

  /** A new limit, of which nothing has been used. */
  public Settings withTimeLimit(Duration limit) {
    return new Settings(method, precision, limit, seed, Duration.ZERO);
  }

  public Settings withSeed(long value) {
    return new Settings(method, precision, timeLimit, value, setUp);
  }

  public Settings afterSetUp(Duration used) {
    return new Settings(method, precision, timeLimit, seed, used);
  }

  /** What the set-up has left of each point's time. */
  public Duration timeLeft() {
    return setUp.compareTo(timeLimit) < 0 ? timeLimit.minus(setUp) : Duration.ZERO;
  }

  public String methodFor(Point point) {
    if (method != null) {
      return method;
    }
    return point.method() == null ? Methods.AUTO : point.method();
  }

  public long seedFor(Point point) {
    return point.seed() == null ? seed : point.seed();
  }
}
