package org.ribsim.driver.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.ribsim.driver.output.Column;
import org.ribsim.driver.output.Table;

class ParquetFileTest {
  @Test
  void anInterruptSpoilsNoFileAndIsKeptForTheCaller() {
    Table table = new Table(List.of(Column.text("target")));
    table.addCells(List.of("voice"));
    byte[] undisturbed = ParquetFile.encode(table);
    byte[] bytes;
    boolean kept;

    Thread.currentThread().interrupt();
    try {
      bytes = ParquetFile.encode(table);
    } finally {
      kept = Thread.interrupted();
    }

    assertThat(kept).isTrue();
    assertThat(bytes).isEqualTo(undisturbed);
  }
}
