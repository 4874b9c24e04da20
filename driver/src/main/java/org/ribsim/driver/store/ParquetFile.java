package org.ribsim.driver.store;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.schema.MessageType;
import org.ribsim.driver.output.Column;
import org.ribsim.driver.output.Table;

/** The content of one Parquet file: a table, and the key-value pairs of its footer. */
record ParquetFile(Table table, Map<String, String> footer) {

  static byte[] encode(Table table) {
    return new ParquetFile(table, Map.of()).encode();
  }

  /**
   * The file's bytes. Parquet writes even to memory through a channel that an interrupt closes, so
   * one that comes meanwhile is put off, lest Ctrl-C lose the work that is being saved.
   */
  byte[] encode() {
    boolean interrupted = Thread.interrupted();
    try {
      while (true) {
        try {
          return write();
        } catch (RuntimeException e) {
          if (!Thread.interrupted()) {
            throw e;
          }
          interrupted = true;
        }
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private byte[] write() {
    List<Column> columns = table.columns();
    MessageType schema = ParquetSchema.of(columns);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ExampleParquetWriter.Builder builder =
        ExampleParquetWriter.builder(MemoryFile.writingTo(bytes))
            .withConf(new Configuration(false))
            .withType(schema)
            .withExtraMetaData(footer);
    for (Column column : columns) {
      if (column.type() == Column.Type.REALS) {
        // Random sums never repeat, so a dictionary would be built only to be thrown away.
        builder.withDictionaryEncoding(column.name() + ".list.element", false);
      }
    }
    try (ParquetWriter<Group> writer = builder.build()) {
      for (Table.Line line : table.lines()) {
        Group record = new SimpleGroup(schema);
        for (int field = 0; field < columns.size(); field++) {
          Object cell = line.cells().get(field);
          if (cell != null) {
            ParquetCells.put(record, field, columns.get(field).type(), cell);
          }
        }
        writer.write(record);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** Throws if the bytes are no such file, or fail their checksums. */
  static ParquetFile decode(byte[] bytes) throws IOException {
    ParquetReadOptions options =
        HadoopReadOptions.builder(new Configuration(false))
            .usePageChecksumVerification(true)
            .build();
    try (ParquetFileReader reader = ParquetFileReader.open(MemoryFile.reading(bytes), options)) {
      FileMetaData metadata = reader.getFileMetaData();
      MessageType schema = metadata.getSchema();
      Table table = new Table(ParquetSchema.columns(schema));
      for (PageReadStore pages; (pages = reader.readNextRowGroup()) != null; ) {
        RecordReader<Group> records =
            new ColumnIOFactory()
                .getColumnIO(schema)
                .getRecordReader(pages, new GroupRecordConverter(schema));
        for (long row = 0; row < pages.getRowCount(); row++) {
          table.addCells(ParquetCells.cells(records.read(), table.columns()));
        }
      }
      Map<String, String> footer = new TreeMap<>(metadata.getKeyValueMetaData());
      // The writer adds this key by itself, and refuses to be given it.
      footer.remove(ParquetWriter.OBJECT_MODEL_NAME_PROP);
      return new ParquetFile(table, footer);
    } catch (RuntimeException e) {
      throw new IOException(e.getMessage(), e);
    }
  }
}
