package org.ribsim.driver.spark;

import java.util.concurrent.CompletableFuture;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.execution.SparkSqlParser;
import org.jspecify.annotations.Nullable;
import org.ribsim.analysis.jackknife.SqlJackknife;

/**
 * Loads the slowest parts of Spark on a spare core, while the scenario is read and the context
 * starts. It starts nothing, and whatever it fails to load is loaded when it is needed.
 *
 * <p>Two threads can deadlock over classes whose initializers need each other. So a thread that
 * wants Spark's core or its SQL first waits for that part.
 */
public final class Preload {
  private static final CompletableFuture<@Nullable Void> CORE = new CompletableFuture<>();
  private static final CompletableFuture<@Nullable Void> SQL = new CompletableFuture<>();
  private static volatile boolean begun;

  private Preload() {}

  /** Returns at once. Only the first call has an effect. */
  public static synchronized void begin() {
    if (!begun) {
      begun = true;
      Thread thread = new Thread(Preload::load, "ribsim-preload");
      thread.setDaemon(true);
      thread.start();
    }
  }

  static void awaitCore() {
    await(CORE);
  }

  static void awaitSql() {
    await(SQL);
  }

  private static void await(CompletableFuture<@Nullable Void> part) {
    if (begun) {
      part.join();
    }
  }

  private static void load() {
    try {
      Class.forName("org.apache.spark.SparkConf$");
      Class.forName("org.apache.spark.internal.config.package$");
      Class.forName("org.apache.spark.util.Utils$");
      // Spark sets up its log when it first asks for it.
      new SparkConf().log();
      CORE.complete(null);
      new SparkSqlParser().parsePlan(SqlJackknife.sql());
      Class.forName("org.apache.spark.sql.catalyst.analysis.FunctionRegistry$");
    } catch (Exception | LinkageError e) {
      // These are Spark's internals, which another version may arrange otherwise.
    } finally {
      CORE.complete(null);
      SQL.complete(null);
    }
  }
}
