package org.ribsim.driver.store;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.ribsim.driver.output.Table;
import org.ribsim.kernel.model.Refusal;

/**
 * Reads a store's tables. It needs no Spark, no lock and no write access. While a writer may be at
 * work, get one from {@link OneCommit}.
 */
public final class StoreReader {
  private final TableFiles files;
  private final Supplier<SortedSet<String>> tables;
  private final boolean current;

  StoreReader(TableFiles files, Supplier<SortedSet<String>> tables, boolean current) {
    this.files = files;
    this.tables = tables;
    this.current = current;
  }

  /**
   * Opens a directory or Hadoop URI, as of its last commit.
   *
   * @throws Refusal if it holds no results, or results in a newer format
   */
  public static StoreReader open(String location) {
    return open(Locations.ofCommand(location));
  }

  static StoreReader open(Directory directory) {
    try {
      return at(directory, new CommitLog(directory).head());
    } catch (IOException e) {
      throw TableFiles.unreadable(directory, e);
    }
  }

  static StoreReader at(Directory directory, CommitLog.Head head) throws IOException {
    StoreFormat.DirectoryState state = StoreFormat.of(directory);
    if (state == StoreFormat.DirectoryState.NO_STORE) {
      throw new Refusal(
          directory + " holds no ribsim results; give a directory that --out has written");
    }
    Map<String, byte[]> unpublished = new HashMap<>();
    if (state == StoreFormat.DirectoryState.OLDER) {
      unpublished.putAll(FormatOne.unpublished(directory));
    }
    head.unpublished().ifPresent(commit -> unpublished.putAll(commit.files()));
    TableFiles files = new TableFiles(directory, unpublished);
    return new StoreReader(files, files::tables, state == StoreFormat.DirectoryState.CURRENT);
  }

  /** The names of the tables that have been written. */
  public SortedSet<String> tables() {
    return tables.get();
  }

  /** The URI of a table's directory, which is up to date in a reader from {@link OneCommit}. */
  public String path(String table) {
    return files.directory().path(table).toString();
  }

  /** Whether all files of the table are sure to have the same columns. */
  public boolean isUniform(String table) {
    return current
        && List.of(BlocksFile.TABLE, EstimateRows.TABLE, RunCatalog.TABLE).contains(table);
  }

  /** All rows of a table, by run and point; none if there is no such table. */
  public List<Table.Line> read(String table) {
    List<Table.Line> lines = new ArrayList<>();
    forEach(table, lines::add);
    return lines;
  }

  /** Visits the rows of a table while holding only one of its files in memory. */
  public void forEach(String table, Consumer<Table.Line> visitor) {
    for (String file : files.files(table)) {
      files.decode(file).ifPresent(content -> content.table().lines().forEach(visitor));
    }
  }

  TableFiles files() {
    return files;
  }

  boolean isCurrent() {
    return current;
  }
}
