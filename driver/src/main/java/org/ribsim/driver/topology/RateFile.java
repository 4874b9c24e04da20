package org.ribsim.driver.topology;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ribsim.driver.scenario.format.YamlLines;
import org.ribsim.driver.text.CsvTable;
import org.ribsim.driver.text.CsvTable.CsvRow;
import org.ribsim.driver.text.Decimals;
import org.ribsim.driver.text.Node;
import org.ribsim.driver.text.Node.Mapping;
import org.ribsim.driver.text.Place;
import org.ribsim.driver.text.TextFiles;
import org.ribsim.driver.text.YamlTree;
import org.ribsim.kernel.model.optical.OpticalNetwork;

/** Writes the classes of Flex Net Sim's bit rates, or of XLRON's table of modulations. */
final class RateFile {
  /** Gb/s that a slot of 12.5 GHz carries for each bit/s/Hz. */
  private static final BigDecimal SLOT_WIDTH = new BigDecimal("12.5");

  private static final String USUAL_RATES = "25-100";
  private static final Pattern RANGE = Pattern.compile("([1-9]\\d{0,3})-([1-9]\\d{0,3})");

  private RateFile() {}

  /** Returns the number of classes. */
  static int write(Path file, List<String> bitRates, ScenarioText text, Notes notes) {
    String content = TextFiles.read(file);
    if (!YamlTree.unwrapped(content).stripLeading().startsWith("{")) {
      writeModulations(CsvTable.parse(file.toString(), content), text, notes);
      return writeBitRates(bitRates, text, notes);
    }
    Mapping rates = YamlTree.parse(file.toString(), content).mapping();
    if (!bitRates.isEmpty()) {
      throw rates.place().refuse("this file has its own bit rates; leave out --bit-rates");
    }
    if (rates.entries().isEmpty()) {
      throw rates.place().refuse("there are no bit rates; add one, or leave out --rates");
    }
    text.line("classes:");
    for (Map.Entry<String, Node> rate : rates.entries().entrySet()) {
      Place place = rate.getValue().place();
      String speed = Decimals.format(positive(rate.getKey(), "the bit rate", place));
      text.line("  - name: " + YamlLines.name(speed + "G"));
      text.line("    bit_rate: " + speed);
      text.line("    formats: " + formats(rate.getValue()));
    }
    return rates.entries().size();
  }

  /** A list of objects, each with one modulation or several. */
  private static String formats(Node listed) {
    StringJoiner formats = new StringJoiner(", ", "[", "]").setEmptyValue("");
    for (Node group : listed instanceof Mapping ? List.of(listed) : listed.items()) {
      for (Node modulation : group.mapping().entries().values()) {
        Node reach = modulation.mapping().get("reach");
        Node slots = modulation.mapping().get("slots");
        double width = positive(slots.text(), "slots", slots.place());
        if (width % 1 != 0 || width > OpticalNetwork.MOST_SLOTS) {
          throw slots
              .place()
              .refuse("give a whole number of slots, up to " + OpticalNetwork.MOST_SLOTS);
        }
        String kilometres = Decimals.format(positive(reach.text(), "reach", reach.place()));
        formats.add("{slots: %s, reach: %s}".formatted((int) width, kilometres));
      }
    }
    if (formats.length() == 0) {
      throw listed.place().refuse("this bit rate has no modulation; add one, or remove it");
    }
    return formats.toString();
  }

  private static void writeModulations(CsvTable table, ScenarioText text, Notes notes) {
    CsvRow header = table.rows().get(0);
    int name = header.column(Set.of("name", "modulation", "format"));
    int reach = header.column(Set.of("maximum_length", "max_length", "reach"));
    int efficiency = header.column(Set.of("spectral_efficiency"));
    if (name < 0 || reach < 0 || efficiency < 0 || table.rows().size() < 2) {
      throw header
          .place()
          .refuse(
              "--rates takes Flex Net Sim's JSON, or a table with the columns name, maximum_length and spectral_efficiency");
    }
    UniqueNames names = new UniqueNames(Mesh.NODE_NAME);
    text.line("modulations:");
    for (CsvRow row : table.rows().subList(1, table.rows().size())) {
      if (TrafficTable.TOTAL.matcher(row.cell(name)).matches()) {
        notes.add("Left out totals", "line " + row.place().line());
        continue;
      }
      table.requireWidth(row, header.cells().size());
      double bits = positive(table, row, efficiency, "the spectral efficiency");
      text.line(
          "  - {name: %s, reach: %s, slot_rate: %s}"
              .formatted(
                  YamlLines.name(names.claim(row.cell(name))),
                  Decimals.format(positive(table, row, reach, "the maximum length")),
                  Decimals.format(SLOT_WIDTH.multiply(BigDecimal.valueOf(bits)).doubleValue())));
    }
  }

  private static int writeBitRates(List<String> given, ScenarioText text, Notes notes) {
    List<String> wanted = new ArrayList<>(given);
    if (wanted.isEmpty()) {
      wanted.add(USUAL_RATES);
      notes.add(
          "Requests are of %s Gb/s, as in DeepRMSA, which also has --guard 1; --bit-rates gives others"
              .formatted(USUAL_RATES));
    }
    SortedSet<Double> rates = new TreeSet<>();
    Place place = new Place("--bit-rates", 0);
    for (String each : wanted) {
      Matcher range = RANGE.matcher(each);
      if (!range.matches()) {
        rates.add(positive(each, "the bit rate", place));
        continue;
      }
      int first = Integer.parseInt(range.group(1));
      int last = Integer.parseInt(range.group(2));
      for (int rate = Math.min(first, last); rate <= Math.max(first, last); rate++) {
        rates.add((double) rate);
      }
    }
    text.line("classes:");
    for (double rate : rates) {
      String speed = Decimals.format(rate);
      text.line("  - {name: %s, bit_rate: %s}".formatted(YamlLines.name(speed + "G"), speed));
    }
    return rates.size();
  }

  private static double positive(CsvTable table, CsvRow row, int column, String what) {
    return positive(Decimals.format(table.number(row, column, what)), what, row.place());
  }

  private static double positive(String text, String what, Place place) {
    double number = Decimals.finite(text.strip(), what, place);
    if (number <= 0) {
      throw place.refuse(what + " is " + text + "; give a number above 0");
    }
    return number;
  }
}
