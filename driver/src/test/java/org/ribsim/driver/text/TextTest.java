package org.ribsim.driver.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ribsim.kernel.model.Refusal;

class TextTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "a,1.5\nb,1.250",
        "\uFEFFa;1,5\r\nb;1,250\r\n",
        "Traffic;;\n;;\na;1,5;\n\nb;1,25;\n",
        "Traffic, 2024\na\t1.5\nb\t125e-2",
        "sep=;\na;1.5\nb;1.25",
        "# note\n\"a\",\"1,5\"\n b , 1.25 ",
        "a   1.5\n b  1.25"
      })
  void aTableReadsTheSameHoweverItWasSaved(String text) {
    CsvTable table = CsvTable.parse("t.csv", text);
    assertThat(table.rows()).extracting(row -> row.cell(0)).containsExactly("a", "b");
    assertThat(table.rows())
        .extracting(row -> table.number(row, 1, "x"))
        .containsExactly(1.5, 1.25);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"a;2\n\nb;1,250", "a;2,5\n\nb;1.250", "a;2\n\nb;1.250", "a,2.5\n\nb,\"1,250\""})
  void aMarkThatMayGroupThousandsIsRefused(String text) {
    CsvTable table = CsvTable.parse("t.csv", text);
    assertThatThrownBy(() -> table.number(table.rows().get(1), 1, "x"))
        .isInstanceOf(Refusal.class)
        .hasMessageContainingAll("t.csv, line 3", "thousands");
  }

  @Test
  void linesCountBreaksInsideQuotes() {
    List<CsvTable.CsvRow> rows = CsvTable.parse("t.csv", "\"a\nb\",1\nc,2\n").rows();
    assertThat(rows).extracting(row -> row.place().line()).containsExactly(1, 3);
    assertThatThrownBy(() -> CsvTable.parse("t.csv", "a,1\n\"b,2\n"))
        .hasMessageContaining("line 2: a quoted cell");
  }

  @Test
  void anotherCodePageOrAMixtureIsRefused() {
    byte[] cyrillic = "a,b\nМосква,c".getBytes(Charset.forName("windows-1251"));
    byte[] mixed = {(byte) 0xC3, (byte) 0xB6, '\n', (byte) 0xF6};
    for (byte[] bytes : List.of(cyrillic, mixed)) {
      assertThatThrownBy(() -> TextFiles.decode("t.csv", bytes))
          .hasMessageContainingAll("line 2", "UTF-8");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"// exported\n{\t\"a\": 1}", "```yaml\na: 1\n```\n"})
  void aPastedDocumentKeepsItsLineNumbers(String text) {
    assertThat(YamlTree.parse("t", text).mapping().get("a"))
        .isEqualTo(new Node.Scalar(new Place("t", 2), "1"));
  }

  @Test
  void accentsAreComposed() {
    assertThat(TextFiles.normalize("Ko\u0308ln")).isEqualTo("Köln");
  }

  @Test
  void xmlNamesItsCodePage() {
    String xml = "<?xml version='1.0' encoding='ISO-8859-2'?><a>Łódź</a>";
    assertThat(TextFiles.decode("a.xml", xml.getBytes(Charset.forName("ISO-8859-2"))))
        .isEqualTo(xml);
  }

  @Property(seed = "1")
  void aGlobAgreesWithItsRegularExpression(
      @ForAll @Chars({'a', 'b', '*', '?'}) @StringLength(max = 5) String pattern,
      @ForAll @Chars({'a', 'b', '*'}) @StringLength(max = 6) String name) {
    assertThat(new Glob(pattern).matches(name))
        .isEqualTo(name.matches(pattern.replace('?', '.').replace("*", ".*")));
  }
}
