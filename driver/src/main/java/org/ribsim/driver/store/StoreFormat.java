package org.ribsim.driver.store;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.ribsim.kernel.model.Refusal;

/** Where things are in a store, and the version of that arrangement. */
final class StoreFormat {
  static final int VERSION = 2;

  /** Readers of Parquet directories skip names that start with an underscore. */
  static final String INTERNAL = "_ribsim";

  static final String VERSION_FILE = INTERNAL + "/format";
  static final String LOCKS = INTERNAL + "/locks";
  static final String COMMITS = INTERNAL + "/commits";

  /** Files being written, which count for nothing. */
  static final String DRAFTS = INTERNAL + "/staging";

  /** Copies that queries on a cluster make of a store that is being written. */
  static final String COPIES = INTERNAL + "/copies";

  static final String TABLE_NAME = "[a-z][a-z0-9_]*";
  static final String SUFFIX = ".parquet";

  /** Keeps the first release out, and tells later ones that some files are still of format 1. */
  private static final String MIGRATING = VERSION + " migrating";

  /** What a directory holds. */
  enum DirectoryState {
    NO_STORE,
    /** Files of format 1 may be among those of this format. */
    OLDER,
    CURRENT
  }

  private StoreFormat() {}

  /** A file's place in its table. */
  static String file(String table, String part) {
    if (!table.matches(TABLE_NAME)) {
      throw new IllegalArgumentException("not a table name: " + table);
    }
    return table + "/" + part + SUFFIX;
  }

  static String tableOf(String file) {
    return file.substring(0, file.indexOf('/'));
  }

  /** Refuses a store whose format this version does not know. */
  static DirectoryState of(Directory directory) throws IOException {
    Optional<byte[]> content = directory.read(VERSION_FILE);
    if (content.isEmpty()) {
      return DirectoryState.NO_STORE;
    }
    String format = new String(content.get(), StandardCharsets.UTF_8).trim();
    if (format.equals(Integer.toString(VERSION))) {
      return DirectoryState.CURRENT;
    }
    // A crash or a full disk can leave the file empty. The migration suits files of either format.
    if (format.isEmpty() || format.equals("1") || format.equals(MIGRATING)) {
      return DirectoryState.OLDER;
    }
    if (format.matches("[1-9]\\d{0,5}( migrating)?")) {
      throw new Refusal(
          ("%s holds results in format %s, and this ribsim knows formats up to %d;"
                  + " use a newer ribsim, or another directory")
              .formatted(directory, format, VERSION));
    }
    throw new Refusal(
        "%s/%s is damaged: it should hold a number; empty it, and ribsim will work out the format"
            .formatted(directory, VERSION_FILE));
  }

  static void mark(Directory directory, DirectoryState state) throws IOException {
    String format = state == DirectoryState.CURRENT ? Integer.toString(VERSION) : MIGRATING;
    directory.replace(VERSION_FILE, (format + "\n").getBytes(StandardCharsets.UTF_8));
  }
}
