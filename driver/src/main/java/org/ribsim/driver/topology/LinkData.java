package org.ribsim.driver.topology;

import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ribsim.driver.text.CsvTable;
import org.ribsim.driver.text.Decimals;
import org.ribsim.driver.text.Place;

/**
 * The figures of a link, which every format names alike.
 *
 * @param slots the wavelengths or spectrum slots of a fibre
 * @param length in kilometres, where the file names its unit
 * @param weight a number that may be a length, a cost or a capacity
 */
record LinkData(Figure capacity, Figure slots, Figure length, Figure weight) {
  static final LinkData NONE = new LinkData(Figure.NONE, Figure.NONE, Figure.NONE, Figure.NONE);

  private static final Set<String> CAPACITY =
      Set.of("capacity", "cap", "circuits", "units", "linkcapacity", "linkcapacityinerlangs");
  private static final Set<String> SLOTS = Set.of("slots", "wavelengths", "channels");
  private static final String UNIT = "(kms?|kilomet(?:er|re)s|mi|miles|m|met(?:er|re)s)";
  private static final Pattern LENGTH =
      Pattern.compile(
          "(?:link|span|fib(?:er|re))?(?:length|len|distance|dist|(?=km|miles))(?:in)?"
              + UNIT
              + "?");
  private static final Pattern WITH_UNIT = Pattern.compile("(?i)(.*\\d) ?" + UNIT);
  private static final double KILOMETRES_PER_MILE = 1.609344;

  /** Reads a number's text, as its format spells numbers. */
  interface Numbers {
    double read(String text, String what, Place place);
  }

  /** The figures among a link's attributes, whatever the case of their names. */
  static LinkData of(Map<String, String> attributes, Place place) {
    return of(attributes, place, Decimals::finite);
  }

  static LinkData of(Map<String, String> attributes, Place place, Numbers numbers) {
    Figure capacity = Figure.NONE;
    Figure slots = Figure.NONE;
    Figure length = Figure.NONE;
    Figure weight = Figure.NONE;
    for (Map.Entry<String, String> attribute : attributes.entrySet()) {
      String text = attribute.getValue().strip();
      if (text.isEmpty()) {
        continue;
      }
      String name = CsvTable.heading(attribute.getKey());
      Matcher asLength = lengthName(attribute.getKey());
      if (CAPACITY.contains(name)) {
        capacity = capacity.or(figure(text, "the capacity", place, numbers));
      } else if (SLOTS.contains(name)) {
        slots = slots.or(figure(text, "the number of " + name, place, numbers));
      } else if (name.equals("weight")) {
        weight = figure(text, "the weight", place, numbers);
      } else if (asLength.matches()) {
        String unit = asLength.group(1) == null ? "km" : asLength.group(1);
        length = length.or(length(text, unit, place, numbers));
      }
    }
    return new LinkData(capacity, slots, length, weight);
  }

  /** Whether an attribute or column of this name is one of the figures. */
  static boolean reads(String name) {
    return isLength(name) || isCapacity(name) || CsvTable.heading(name).equals("weight");
  }

  static boolean isLength(String name) {
    return lengthName(name).matches();
  }

  static boolean isCapacity(String name) {
    return CAPACITY.contains(CsvTable.heading(name)) || SLOTS.contains(CsvTable.heading(name));
  }

  /** What a loss network takes as the link's capacity. */
  Figure units() {
    return capacity.or(slots);
  }

  private static Matcher lengthName(String name) {
    return LENGTH.matcher(name.toLowerCase(Locale.ROOT).replaceAll("[^a-z]", ""));
  }

  private static Figure figure(String text, String what, Place place, Numbers numbers) {
    return Figure.read(() -> numbers.read(text, what, place), what, place);
  }

  private static Figure length(String text, String usualUnit, Place place, Numbers numbers) {
    Matcher own = WITH_UNIT.matcher(text);
    String number = own.matches() ? own.group(1) : text;
    String unit = own.matches() ? own.group(2).toLowerCase(Locale.ROOT) : usualUnit;
    double kilometres =
        unit.startsWith("k") ? 1 : unit.startsWith("mi") ? KILOMETRES_PER_MILE : 1e-3;
    return Figure.read(
        () -> kilometres * numbers.read(number, "the length", place), "the length", place);
  }
}
