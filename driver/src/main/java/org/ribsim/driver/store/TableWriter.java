package org.ribsim.driver.store;

import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.ribsim.driver.output.Table;
import org.ribsim.kernel.model.Refusal;

/** The one writer of a store's files. It reads its own changes, which others see at a commit. */
final class TableWriter implements AutoCloseable {
  /** Long chains of changes commit whenever they hold this much. */
  private static final long BULKY_BYTES = 16 << 20;

  private final Directory directory;
  private final WriterLock lock;
  private final CommitLog log;
  private final Map<String, byte[]> staged = new HashMap<>();
  private final Set<String> withdrawn = new HashSet<>();
  private long stagedBytes;
  private long last;
  private @Nullable Refusal failure;

  /** Takes the lock, and completes what a crash left. */
  TableWriter(Directory directory) throws IOException {
    this.directory = directory;
    log = new CommitLog(directory);
    lock = WriterLock.acquire(directory, WriterLock.PATIENCE);
    try {
      last = log.recover();
    } catch (IOException e) {
      lock.close();
      throw e;
    }
  }

  TableFiles files() {
    return new TableFiles(directory, staged);
  }

  TableFiles committed() {
    return new TableFiles(directory, Map.of());
  }

  /** The rows of a file; none if it is missing. */
  List<Table.Line> lines(String file) {
    return files().decode(file).map(content -> content.table().lines()).orElse(List.of());
  }

  /** Replaces a file at the next commit. */
  void put(String file, byte[] bytes) {
    staged.put(file, bytes);
    stagedBytes += bytes.length;
    withdrawn.remove(file);
  }

  /** Replaces a file whose rows have moved elsewhere, or deletes it if none are left. */
  void shrink(String file, Table rest) {
    put(file, rest.lines().isEmpty() ? Commit.DELETED : ParquetFile.encode(rest));
    withdrawn.add(file);
  }

  void delete(String file) {
    shrink(file, new Table());
  }

  boolean isBulky() {
    return stagedBytes > BULKY_BYTES;
  }

  /**
   * Makes all changes since the last commit visible, at once.
   *
   * @throws Refusal if this commit or an earlier one failed
   */
  void commit() {
    if (failure == null && !staged.isEmpty()) {
      try {
        write();
      } catch (IOException e) {
        failure = unwritable(directory, e);
      } catch (Refusal lockLost) {
        failure = lockLost;
      }
    }
    if (failure != null) {
      throw new Refusal(String.valueOf(failure.getMessage()), failure);
    }
  }

  private void write() throws IOException {
    Commit commit = Commit.empty();
    staged.forEach(
        (file, bytes) ->
            (withdrawn.contains(file) ? commit.withdrawals() : commit.additions())
                .put(file, bytes));
    lock.check();
    if (!log.append(++last, commit)) {
      throw lock.lost();
    }
    // A writer that was paused since the first check must not publish over its successor's files.
    try {
      lock.check();
    } catch (Refusal lost) {
      log.retractIfLate(last);
      throw lost;
    }
    log.publish(last, commit);
    staged.clear();
    withdrawn.clear();
    stagedBytes = 0;
  }

  /** Gives up the lock. What was not committed is dropped. */
  @Override
  public void close() {
    lock.close();
  }

  static Refusal unwritable(Directory directory, IOException e) {
    return new Refusal(
        ("cannot write to %s: %s; earlier results there are whole, so make room or fix the access"
                + " and run again, or choose another --out directory")
            .formatted(directory, Directory.reason(e)),
        e);
  }
}
