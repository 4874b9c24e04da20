package org.ribsim.driver.store;

import java.io.IOException;
import java.nio.file.Files;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.ribsim.kernel.model.Refusal;

/**
 * Reads a store as of one whole commit, whatever a writer does meanwhile.
 *
 * <p>A store at rest is read in place, and the answer counts if no commit came in between.
 * Otherwise the wanted tables are copied, and then again the files that commits changed during the
 * copying, until a pass ends at the commit at which it began.
 */
public final class OneCommit {
  private final Directory directory;
  private final CommitLog log;

  private OneCommit(Directory directory) {
    this.directory = directory;
    log = new CommitLog(directory);
  }

  /**
   * Finds the store at a directory or Hadoop URI.
   *
   * @throws Refusal if it holds no results, or results in a newer format
   */
  public static OneCommit of(String location) {
    return new OneCommit(StoreReader.open(location).files().directory());
  }

  /** As {@link #of(String)}, with the caller's Hadoop settings. */
  public static OneCommit of(String location, Configuration hadoop) {
    return new OneCommit(StoreReader.open(Locations.of(location, hadoop)).files().directory());
  }

  /** The names of the tables, just now. */
  public SortedSet<String> tables() {
    try {
      return StoreReader.at(directory, log.head()).tables();
    } catch (IOException e) {
      throw TableFiles.unreadable(directory, e);
    }
  }

  /** Hands the tables to a reading on this machine, which may have to run twice. */
  public <T> T read(Predicate<String> wanted, Function<StoreReader, T> reading) {
    return read(wanted, false, reading);
  }

  /**
   * As {@link #read(Predicate, Function)}.
   *
   * @param shared whether other machines open the files, so that a copy must lie within the store
   */
  public <T> T read(Predicate<String> wanted, boolean shared, Function<StoreReader, T> reading) {
    try {
      Optional<T> answer = inPlace(reading);
      if (answer.isPresent()) {
        return answer.get();
      }
      Directory copy =
          shared
              ? directory.below(StoreFormat.COPIES + "/" + UUID.randomUUID())
              : Locations.local(Files.createTempDirectory("ribsim-read"));
      try {
        return reading.apply(copyTo(copy, wanted));
      } finally {
        copy.delete("");
      }
    } catch (IOException e) {
      throw TableFiles.unreadable(directory, e);
    }
  }

  private <T> Optional<T> inPlace(Function<StoreReader, T> reading) throws IOException {
    CommitLog.Head head = log.head();
    StoreReader reader = StoreReader.at(directory, head);
    if (WriterLock.isTaken(directory) || !reader.files().changes().isEmpty()) {
      return Optional.empty();
    }
    try {
      T answer = reading.apply(reader);
      return isStill(head) ? Optional.of(answer) : Optional.empty();
    } catch (RuntimeException e) {
      if (isStill(head)) {
        throw e;
      }
      return Optional.empty();
    }
  }

  private StoreReader copyTo(Directory copy, Predicate<String> wanted) throws IOException {
    Set<String> copied = ConcurrentHashMap.newKeySet();
    CommitLog.Head head = log.head();
    while (true) {
      StoreReader reader = StoreReader.at(directory, head);
      SortedSet<String> tables = reader.tables();
      Set<String> missing =
          tables.stream()
              .filter(wanted)
              .flatMap(table -> reader.files().files(table).stream())
              .filter(file -> !copied.contains(file))
              .collect(Collectors.toSet());
      try {
        InParallel.forEach(missing, file -> copy(reader.files(), file, copy, copied));
      } catch (Refusal e) {
        // An object store reports a file that is replaced while it is read.
        if (isStill(head)) {
          throw e;
        }
      }
      CommitLog.Head next = log.head();
      if (next.number() == head.number()) {
        return new StoreReader(new TableFiles(copy, Map.of()), () -> tables, reader.isCurrent());
      }
      Set<String> outdated = new HashSet<>(copied);
      log.changes(head.number(), next).ifPresent(outdated::retainAll);
      for (String file : outdated) {
        copy.delete(file);
        copied.remove(file);
      }
      head = next;
    }
  }

  private static void copy(TableFiles from, String file, Directory to, Set<String> copied) {
    Optional<byte[]> bytes = from.bytes(file);
    try {
      if (bytes.isPresent()) {
        to.jot(file, bytes.get());
        copied.add(file);
      }
    } catch (IOException e) {
      throw new Refusal(
          ("%s is being written, so it is read from a copy, but writing that to %s failed: %s;"
                  + " make room there, use --master local, or wait for the writer to end")
              .formatted(from.directory(), to, Directory.reason(e)),
          e);
    }
  }

  private boolean isStill(CommitLog.Head head) throws IOException {
    return log.head().number() == head.number();
  }
}
