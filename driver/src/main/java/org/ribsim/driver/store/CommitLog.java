package org.ribsim.driver.store;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * A redo log, by which many files change at once without a rename.
 *
 * <p>Commit n is first written whole, as the file {@code n}. It has happened once that file passes
 * its checksum. Its files are then published, that is, written to their tables. Last, {@code
 * n.done} takes the place of {@code n}, with only their names. Publishing can be repeated, so after
 * a crash the next writer simply does it again, and until then readers lay the commit over the
 * tables.
 */
final class CommitLog {
  private static final String DONE = ".done";

  /** A reader who falls further behind than this many commits starts again. */
  private static final int KEPT = 32;

  /** The last commit, with its content while the tables may lack some of it. */
  record Head(long number, Optional<Commit> unpublished) {}

  private final Directory directory;

  CommitLog(Directory directory) {
    this.directory = directory;
  }

  Head head() throws IOException {
    while (true) {
      List<String> names = directory.list(StoreFormat.COMMITS);
      long last = names.stream().mapToLong(CommitLog::number).max().orElse(0);
      if (!names.contains(Long.toString(last))) {
        return new Head(last, Optional.empty());
      }
      Optional<byte[]> bytes = directory.read(name(last));
      if (bytes.isPresent()) {
        Optional<Commit> commit = Commit.decode(bytes.get());
        return new Head(commit.isPresent() ? last : last - 1, commit);
      }
    }
  }

  /** The files that changed after the given commit, up to the head; absent if that is forgotten. */
  Optional<Set<String>> changes(long after, Head head) throws IOException {
    Set<String> changed = new HashSet<>();
    head.unpublished().ifPresent(commit -> changed.addAll(commit.files().keySet()));
    long lastDone = head.number() - (head.unpublished().isPresent() ? 1 : 0);
    for (long number = after + 1; number <= lastDone; number++) {
      Optional<byte[]> names = directory.read(name(number) + DONE);
      if (names.isEmpty()) {
        return Optional.empty();
      }
      new String(names.get(), StandardCharsets.UTF_8).lines().forEach(changed::add);
    }
    return Optional.of(changed);
  }

  /** Completes or discards what the last writer left, and returns the last commit's number. */
  long recover() throws IOException {
    directory.delete(StoreFormat.DRAFTS);
    Head head = head();
    directory.delete(name(head.number() + 1));
    if (head.unpublished().isPresent()) {
      publish(head.number(), head.unpublished().get());
    }
    return head.number();
  }

  /** Makes the commit happen, and returns false if another writer has used its number. */
  boolean append(long number, Commit commit) throws IOException {
    try {
      return directory.writeNew(name(number), commit.encode());
    } catch (IOException e) {
      // The part that was written counts for nothing, but may be what fills the disk.
      directory.delete(name(number));
      throw e;
    }
  }

  /** Takes back a commit that came too late, after another of its number had been published. */
  void retractIfLate(long number) throws IOException {
    if (directory.exists(name(number) + DONE)) {
      directory.delete(name(number));
    }
  }

  void publish(long number, Commit commit) throws IOException {
    InParallel.forEach(commit.withdrawals().entrySet(), this::publish);
    InParallel.forEach(commit.additions().entrySet(), this::publish);
    String names = String.join("\n", commit.files().keySet());
    directory.write(name(number) + DONE, names.getBytes(StandardCharsets.UTF_8));
    if (number > KEPT) {
      directory.delete(name(number - KEPT) + DONE);
    }
    directory.delete(name(number));
  }

  private void publish(Map.Entry<String, byte[]> file) throws IOException {
    if (file.getValue().length == 0) {
      directory.delete(file.getKey());
    } else {
      directory.replace(file.getKey(), file.getValue());
    }
  }

  private static String name(long number) {
    return StoreFormat.COMMITS + "/" + number;
  }

  private static long number(String name) {
    return name.matches("\\d{1,18}(\\.done)?") ? Long.parseLong(name.replace(DONE, "")) : 0;
  }
}
