package org.ribsim.driver.store;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** File operations side by side, since each mostly waits for a disk or a name node. */
final class InParallel {
  private static final int THREADS = 16;

  interface Operation<T> {
    void apply(T item) throws IOException;
  }

  private InParallel() {}

  /** Returns or throws only when every operation has ended, whatever interrupts this thread. */
  static <T> void forEach(Collection<T> items, Operation<T> operation) throws IOException {
    ExecutorService threads = Executors.newFixedThreadPool(THREADS);
    try {
      CompletableFuture.allOf(
              items.stream()
                  .map(item -> CompletableFuture.runAsync(() -> apply(operation, item), threads))
                  .toArray(CompletableFuture<?>[]::new))
          .join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof UncheckedIOException failure) {
        throw failure.getCause();
      }
      throw e.getCause() instanceof RuntimeException unchecked ? unchecked : e;
    } finally {
      threads.shutdown();
    }
  }

  private static <T> void apply(Operation<T> operation, T item) {
    try {
      operation.apply(item);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
