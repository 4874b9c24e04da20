package org.ribsim.api;

import java.util.List;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.ribsim.driver.spark.Cluster;
import org.ribsim.driver.store.OneCommit;
import org.ribsim.driver.store.Store;

/** The Spark application behind a {@link Ribsim}: the caller's, or one that starts when needed. */
final class Application {
  private final @Nullable SparkSession session;
  private final @Nullable String master;
  private @Nullable Cluster cluster;

  Application(@Nullable SparkSession session, @Nullable String master) {
    this.session = session;
    this.master = master;
  }

  /**
   * Spark, perhaps not yet started.
   *
   * @param anySql whether it may ever have to run a query
   */
  synchronized Cluster cluster(boolean anySql) {
    if (cluster == null) {
      if (session != null) {
        cluster = Cluster.of(session);
      } else {
        cluster = anySql ? Cluster.forQueries(master) : Cluster.at(master);
      }
    }
    return cluster;
  }

  Store open(String location, List<String> commandLine) {
    return session == null
        ? Store.open(location, commandLine)
        : Store.open(location, session.sparkContext().hadoopConfiguration(), commandLine);
  }

  OneCommit read(String location) {
    return session == null
        ? OneCommit.of(location)
        : OneCommit.of(location, session.sparkContext().hadoopConfiguration());
  }

  /** Stops Spark unless it is the caller's. The next command that needs it starts it again. */
  synchronized void stop() {
    if (cluster != null) {
      cluster.close();
      cluster = null;
    }
  }
}
