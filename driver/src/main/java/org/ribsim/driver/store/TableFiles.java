package org.ribsim.driver.store;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.ribsim.kernel.model.Refusal;

/**
 * The files of a store's tables, as they are once some changes have been laid over them.
 *
 * @param changes by file, its content as in a {@link Commit}
 */
record TableFiles(Directory directory, Map<String, byte[]> changes) {

  /** The tables that have a file. */
  SortedSet<String> tables() {
    SortedSet<String> tables = names();
    tables.removeIf(name -> files(name).isEmpty());
    return tables;
  }

  /** The names that may be those of tables. */
  SortedSet<String> names() {
    SortedSet<String> names = new TreeSet<>(list(""));
    changes.keySet().forEach(file -> names.add(StoreFormat.tableOf(file)));
    names.removeIf(name -> !name.matches(StoreFormat.TABLE_NAME));
    return names;
  }

  /** A table's files, by run and point. */
  List<String> files(String table) {
    Set<String> files = new TreeSet<>();
    list(table).forEach(name -> files.add(table + "/" + name));
    changes.keySet().stream().filter(file -> file.startsWith(table + "/")).forEach(files::add);
    return files.stream()
        .filter(file -> file.endsWith(StoreFormat.SUFFIX))
        .filter(file -> !changes.containsKey(file) || changes.get(file).length > 0)
        .toList();
  }

  Optional<byte[]> bytes(String file) {
    byte[] changed = changes.get(file);
    try {
      return changed == null
          ? directory.read(file)
          : Optional.of(changed).filter(b -> b.length > 0);
    } catch (IOException e) {
      throw unreadable(directory, e);
    }
  }

  Optional<ParquetFile> decode(String file) {
    Optional<byte[]> bytes = bytes(file);
    try {
      return bytes.isEmpty() ? Optional.empty() : Optional.of(ParquetFile.decode(bytes.get()));
    } catch (IOException e) {
      throw new Refusal(
          "cannot read %s/%s: %s; if it is damaged, delete it and run the command that wrote it"
              .formatted(directory, file, Directory.reason(e)),
          e);
    }
  }

  private List<String> list(String name) {
    try {
      return directory.list(name);
    } catch (IOException e) {
      throw unreadable(directory, e);
    }
  }

  static Refusal unreadable(Directory directory, IOException e) {
    return new Refusal("cannot read " + directory + ": " + Directory.reason(e), e);
  }
}
