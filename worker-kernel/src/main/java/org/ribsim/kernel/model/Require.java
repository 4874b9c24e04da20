package org.ribsim.kernel.model;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The checks that the models' constructors share. */
public final class Require {
  private Require() {}

  public static void that(boolean holds, String message) {
    if (!holds) {
      throw new Refusal(message);
    }
  }

  public static void positive(String field, double value) {
    if (!(value > 0 && Double.isFinite(value))) {
      throw new Refusal(field + " is " + value + "; give a finite number above 0");
    }
  }

  public static void nonNegative(String field, double value) {
    if (!(value >= 0 && Double.isFinite(value))) {
      throw new Refusal(field + " is " + value + "; give a finite number, 0 or more");
    }
  }

  public static void distinct(List<String> names) {
    Set<String> seen = new HashSet<>();
    for (String name : names) {
      if (!seen.add(name)) {
        throw new Refusal("the name '" + name + "' is used twice; rename one");
      }
    }
  }
}
