package org.ribsim.driver.output;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.junit.jupiter.api.Test;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.result.PointResult;
import org.ribsim.analysis.result.Status;
import org.ribsim.driver.text.Formulas;
import org.ribsim.kernel.model.Row;

class FormatTest {
  @Property(seed = "1", tries = 300)
  void anyTextAndNumberSurviveCsvAndJson(@ForAll String text, @ForAll long bits)
      throws IOException {
    double number = Double.longBitsToDouble(bits & 0xbfffffffffffffffL);
    Table table = new Table(Column.text("name"), Column.real("x"), Column.integer("none"));
    table.add(text, number, null);

    List<String> csv =
        CSVParser.parse(print(Format.CSV, table), CSVFormat.RFC4180).getRecords().get(1).toList();
    assertThat(csv.get(0)).isIn(text, "'" + text).doesNotStartWith("=").doesNotStartWith("@");
    assertThat(Double.parseDouble(csv.get(1))).isEqualTo(number);
    assertThat(csv.get(2)).isEmpty();
    JsonNode json = new ObjectMapper().readTree(print(Format.JSON, table)).get(0);
    assertThat(json.get("name").textValue()).isEqualTo(text);
    assertThat(json.get("x").doubleValue()).isEqualTo(number);
    assertThat(json.get("none").isNull()).isTrue();
  }

  @Test
  void noCsvCellIsAFormulaAndNumbersStayNumbers() throws IOException {
    Table table = new Table(Column.text("=name"), Column.real("x"));
    List<String> formulas = List.of("=1+1", "+A1", "-1+2", "@SUM(A1)", " =1", "\t1", "\r=1");
    formulas.forEach(formula -> table.add(formula, -1e-9));
    table.add("-1", -1.0).add("a=b", null);

    List<List<String>> csv =
        CSVParser.parse(print(Format.CSV, table), CSVFormat.RFC4180).stream()
            .map(record -> record.toList())
            .toList();
    assertThat(csv)
        .startsWith(List.of("'=name", "x"))
        .endsWith(List.of("-1", "-1.0"), List.of("a=b", ""));
    for (String formula : formulas) {
      assertThat(csv).contains(List.of("'" + formula, "-1.0e-9"));
      assertThat(Formulas.unescape("'" + formula)).isEqualTo(formula);
    }
    assertThat(print(Format.JSON, table)).contains("\"=name\": \"=1+1\"");
  }

  @Test
  void theTableIsAlignedInAnyLocaleAndHarmlessToATerminal() {
    Table table =
        new Table(Column.text("name"), Column.real("x")).add("a\033b", 1.5e-9).add("c", null);
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.GERMANY);
    try {
      assertThat(print(Format.TABLE, table).lines())
          .containsExactly(
              "name                x", "a\\u001bb  1.50000e-09", "c                   -");
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void resultRowsHaveThePublicColumnsAndSolversLeaveTheSamplingOnesEmpty() {
    Finding solved = Finding.solved(new Row("c", "blocking"), "exact", 0);
    Table table =
        ResultRows.table(List.of(new PointResult("s", "", List.of(solved), null, 0.5, null)));

    assertThat(print(Format.CSV, table).lines())
        .containsExactly(
            "scenario,point,target,measure,method,estimate,std_error,rel_error,ci_low,ci_high,"
                + "samples,events,cpu_seconds,seed,status",
            "s,,c,blocking,exact,1.0,,,,,,,0.5,,ok");
  }

  @Test
  void messagesThatDifferOnlyInNumbersAreCounted() {
    List<Finding> rows =
        IntStream.range(0, 84)
            .mapToObj(
                i ->
                    new Finding(
                        new Row("c" + i, "blocking"),
                        "mc",
                        null,
                        null,
                        1L,
                        Status.NO_HITS,
                        i + ".5e+03"))
            .toList();

    List<String> lines =
        new Messages()
            .addRows(List.of(new PointResult("s", "k=1", rows, 1L, 0, 1L)))
            .add("s", "", "other")
            .lines();

    assertThat(lines)
        .containsExactly(
            "s [k=1], c0 blocking: no-hits: 0.5e+03 (and 83 more like it)", "s: other");
  }

  @Test
  void progressIsRedrawnOnATerminalAndKeptOutOfAShortLog() {
    StringWriter terminal = new StringWriter();
    StringWriter log = new StringWriter();

    new ProgressLine(new PrintWriter(terminal), true).show("3 of 9 points done", 600);
    new ProgressLine(new PrintWriter(log), false).show("3 of 9 points done", 600);

    assertThat(terminal.toString()).isEqualTo("\r\033[K3 of 9 points done, about 10 min left");
    assertThat(log.toString()).isEmpty();
  }

  private static String print(Format format, Table table) {
    StringWriter text = new StringWriter();
    format.print(table, new PrintWriter(text));
    return text.toString();
  }
}
