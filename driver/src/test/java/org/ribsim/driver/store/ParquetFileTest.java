package org.ribsim.driver.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.ribsim.driver.output.Column;
import org.ribsim.driver.output.Table;

class ParquetFileTest {
  @Test
  void anInterruptSpoilsNoFileAndIsKeptForTheCaller() throws IOException {
    Table table = new Table(List.of(Column.text("target")));
    table.addCells(List.of("voice"));
    Table read;
    boolean kept;

    Thread.currentThread().interrupt();
    try {
      read = ParquetFile.decode(ParquetFile.encode(table)).table();
    } finally {
      kept = Thread.interrupted();
    }

    assertThat(kept).isTrue();
    assertThat(read.lines()).extracting(line -> line.text("target")).containsExactly("voice");
  }
}
