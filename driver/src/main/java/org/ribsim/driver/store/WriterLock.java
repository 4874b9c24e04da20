package org.ribsim.driver.store;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Timer;
import java.util.TimerTask;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import org.ribsim.kernel.model.Refusal;

/**
 * The right to write to a store: the file with the highest number, which its holder keeps
 * rewriting.
 *
 * <p>A newcomer who sees that file change is refused. If it is released, or its holder's process is
 * gone, or it stays still for a while, the newcomer writes a file with the next number and a name
 * of its own, and holds the lock if a listing then shows no rival. Of two who try at once, the
 * later one must see the earlier, so this needs neither an exclusive create nor a common clock. A
 * holder who was only paused finds the higher number before its next commit, and stops.
 */
final class WriterLock implements AutoCloseable {
  /** How long a lock must stay still before it counts as abandoned. */
  static final Duration PATIENCE = Duration.ofSeconds(15);

  private static final String RELEASED = "released\n";
  private static final long LOCAL_BEAT_MILLIS = 500;

  /** An object store charges for each write. */
  private static final long REMOTE_BEAT_MILLIS = 2000;

  private static final int ATTEMPTS = 5;

  /** What a look at a lock shows. The time matters for format 1, whose holders only touch it. */
  private record Sighting(String content, long modified) {
    static Sighting of(Directory locks, String name) throws IOException {
      String content =
          locks.read(name).map(bytes -> new String(bytes, StandardCharsets.UTF_8)).orElse(RELEASED);
      return new Sighting(content, locks.modified(name));
    }

    boolean released() {
      return content.equals(RELEASED);
    }

    String holder() {
      String[] lines = content.split("\n", -1);
      return lines.length > 2 ? "process " + lines[0] + " on " + lines[1] : "another process";
    }

    boolean holderIsGone() {
      String[] lines = content.split("\n", -1);
      return lines.length > 2
          && lines[1].equals(host())
          && ProcessHandle.of(number(lines[0])).isEmpty();
    }
  }

  private final Directory store;
  private final Directory locks;
  private final String name;
  private final String holder = ProcessHandle.current().pid() + "\n" + host() + "\n";
  private final Timer heart = new Timer("ribsim-lock", true);
  private long beats;
  private boolean closed;

  private WriterLock(Directory store, long number) {
    this.store = store;
    locks = store.below(StoreFormat.LOCKS);
    name = number + "." + UUID.randomUUID();
  }

  static WriterLock acquire(Directory store, Duration patience) throws IOException {
    Directory locks = store.below(StoreFormat.LOCKS);
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      List<String> latest = latest(locks);
      for (String lock : latest) {
        awaitSilence(store, lock, patience);
      }
      WriterLock lock = new WriterLock(store, latest.isEmpty() ? 1 : number(latest.get(0)) + 1);
      if (lock.contend()) {
        return lock;
      }
      // Two who came at once may both have given way.
      pause(ThreadLocalRandom.current().nextLong(beatMillis(store)));
    }
    throw busy(store, "another process");
  }

  /** Whether a writer is at work, or was until it was killed. */
  static boolean isTaken(Directory store) throws IOException {
    Directory locks = store.below(StoreFormat.LOCKS);
    for (String lock : latest(locks)) {
      if (!Sighting.of(locks, lock).released()) {
        return true;
      }
    }
    return false;
  }

  private boolean contend() throws IOException {
    beat();
    if (!latest(locks).equals(List.of(name))) {
      heart.cancel();
      locks.delete(name);
      return false;
    }
    for (String older : locks.list("")) {
      if (number(older) < number(name)) {
        locks.delete(older);
      }
    }
    TimerTask beating =
        new TimerTask() {
          @Override
          public void run() {
            try {
              beat();
            } catch (IOException | RuntimeException missedBeat) {
              // If the fault lasts, the next commit reports it.
            }
          }
        };
    heart.schedule(beating, beatMillis(store), beatMillis(store));
    return true;
  }

  private synchronized void beat() throws IOException {
    if (!closed) {
      locks.jot(name, (holder + beats++ + "\n").getBytes(StandardCharsets.UTF_8));
    }
  }

  private static void awaitSilence(Directory store, String lock, Duration patience)
      throws IOException {
    Directory locks = store.below(StoreFormat.LOCKS);
    Sighting first = Sighting.of(locks, lock);
    // A process in another container can share this host name, so still listen for a few beats.
    Duration wait = first.holderIsGone() ? Duration.ofMillis(3 * beatMillis(store)) : patience;
    long end = System.nanoTime() + wait.toNanos();
    for (Sighting now = first; !now.released() && System.nanoTime() < end; ) {
      if (!now.equals(first)) {
        throw busy(store, (first.content().isEmpty() ? now : first).holder());
      }
      pause(beatMillis(store) / 5);
      now = Sighting.of(locks, lock);
    }
  }

  /** Refuses to go on if another writer has taken over. */
  void check() throws IOException {
    if (!latest(locks).contains(name)) {
      throw lost();
    }
  }

  Refusal lost() {
    return busy(store, "another process, which took over while this one was paused,");
  }

  /** The file stays, so that the numbers never fall back to that of a paused writer. */
  @Override
  public synchronized void close() {
    closed = true;
    heart.cancel();
    try {
      locks.jot(name, RELEASED.getBytes(StandardCharsets.UTF_8));
    } catch (IOException stuck) {
      // The next writer takes over a lock that no longer beats.
    }
  }

  /** The locks with the highest number. */
  private static List<String> latest(Directory locks) throws IOException {
    List<String> names = locks.list("");
    long highest = names.stream().mapToLong(WriterLock::number).max().orElse(0);
    return names.stream().filter(name -> highest > 0 && number(name) == highest).toList();
  }

  private static long number(String text) {
    String digits = text.split("\\.", 2)[0];
    return digits.matches("\\d{1,18}") ? Long.parseLong(digits) : 0;
  }

  private static long beatMillis(Directory store) {
    return store.isLocal() ? LOCAL_BEAT_MILLIS : REMOTE_BEAT_MILLIS;
  }

  private static void pause(long millis) throws InterruptedIOException {
    try {
      Thread.sleep(millis);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while waiting for the lock");
    }
  }

  private static String host() {
    try {
      return InetAddress.getLocalHost().getHostName();
    } catch (UnknownHostException e) {
      return "an unnamed host";
    }
  }

  private static Refusal busy(Directory directory, String writer) {
    return new Refusal(
        "%s is writing to %s; wait for it to end, or choose another --out directory"
            .formatted(writer, directory));
  }
}
