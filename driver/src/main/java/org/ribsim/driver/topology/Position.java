package org.ribsim.driver.topology;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ribsim.driver.text.Decimals;

/** Where a node is: its longitude and latitude in degrees, or else a point of a plane. */
record Position(double x, double y, boolean geographic) {
  private static final double EARTH_RADIUS_KM = 6371;

  /** The position among a node's attributes, whatever the case of their names; null if none. */
  static @Nullable Position of(Map<String, String> attributes) {
    Map<String, String> named = new HashMap<>();
    attributes.forEach((name, value) -> named.put(name.toLowerCase(Locale.ROOT), value));
    Position onEarth =
        of(first(named, "longitude", "lon", "lng", "long"), first(named, "latitude", "lat"), true);
    return onEarth != null ? onEarth : of(first(named, "x"), first(named, "y"), false);
  }

  /** Null unless both are numbers. Numbers beyond the range of degrees are points of a plane. */
  static @Nullable Position of(String east, String north, boolean inDegrees) {
    if (!Decimals.isNumber(east.strip()) || !Decimals.isNumber(north.strip())) {
      return null;
    }
    double x = Double.parseDouble(east.replace(',', '.'));
    double y = Double.parseDouble(north.replace(',', '.'));
    if (!(Math.abs(x) < 1e12 && Math.abs(y) < 1e12)) {
      return null;
    }
    return new Position(x, y, inDegrees && Math.abs(x) <= 180 && Math.abs(y) <= 90);
  }

  /** Kilometres along the great circle, by the haversine formula. */
  double kilometresTo(Position other) {
    double north = Math.sin(Math.toRadians(other.y - y) / 2);
    double east = Math.sin(Math.toRadians(other.x - x) / 2);
    double narrowing = Math.cos(Math.toRadians(y)) * Math.cos(Math.toRadians(other.y));
    double haversine = north * north + narrowing * east * east;
    return 2 * EARTH_RADIUS_KM * Math.asin(Math.sqrt(Math.min(1, haversine)));
  }

  double straightLineTo(Position other) {
    return Math.hypot(other.x - x, other.y - y);
  }

  private static String first(Map<String, String> attributes, String... names) {
    return List.of(names).stream()
        .map(name -> attributes.getOrDefault(name, ""))
        .filter(value -> !value.isEmpty())
        .findFirst()
        .orElse("");
  }
}
