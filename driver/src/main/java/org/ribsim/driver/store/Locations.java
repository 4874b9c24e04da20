package org.ribsim.driver.store;

import java.io.IOException;
import java.net.URI;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.util.VersionInfo;
import org.ribsim.kernel.model.Refusal;

/** Finds the directory that a user's {@code --out} or {@code DIR} means. */
final class Locations {
  private static final String SPARK_PREFIX = "spark.hadoop.";
  private static final String DEPLOY_MODE = "spark.submit.deployMode";
  private static final URI LOCAL = URI.create("file:///");

  private Locations() {}

  /**
   * A location on the command line. A bare path is on this machine, except under spark-submit,
   * where it is on Hadoop's default file system as in any Spark job.
   */
  static Directory ofCommand(String location) {
    Configuration hadoop = new Configuration();
    for (String key : System.getProperties().stringPropertyNames()) {
      if (key.startsWith(SPARK_PREFIX)) {
        hadoop.set(key.substring(SPARK_PREFIX.length()), System.getProperty(key));
      }
    }
    return find(location, hadoop, System.getProperty(DEPLOY_MODE) == null);
  }

  /** A location under the caller's Hadoop settings. */
  static Directory of(String location, Configuration hadoop) {
    return find(location, hadoop, false);
  }

  /** A directory of this machine's. */
  static Directory local(java.nio.file.Path directory) throws IOException {
    return Directory.at(new Path(directory.toUri()), LOCAL, new Configuration(false));
  }

  private static Directory find(String location, Configuration hadoop, boolean bareIsLocal) {
    try {
      boolean absolute = location.matches("(?s)([a-zA-Z][a-zA-Z0-9+.-]*:)?/.*");
      // Without the dot, Hadoop would read the start of a name such as 10:30 as a scheme.
      Path path = new Path(absolute || location.isEmpty() ? location : "./" + location);
      return Directory.at(path, bareIsLocal ? LOCAL : FileSystem.getDefaultUri(hadoop), hadoop);
    } catch (IOException | RuntimeException | NoClassDefFoundError e) {
      throw new Refusal(
          "cannot use '%s': %s; %s".formatted(location, Directory.reason(e), remedy(location, e)),
          e);
    }
  }

  private static String remedy(String location, Throwable e) {
    boolean missing =
        e instanceof NoClassDefFoundError || e.getCause() instanceof ClassNotFoundException;
    if (location.matches("(?s)s3n?:.*")) {
      return "write an S3 location as s3a://BUCKET/PATH";
    } else if (location.startsWith("s3a:") && missing) {
      return "S3 needs Hadoop's connector: run 'ribsim install-s3' once, or give spark-submit"
          + " --packages org.apache.hadoop:hadoop-aws:"
          + VersionInfo.getVersion();
    }
    return "give a directory, or a Hadoop URI whose connector is installed and whose settings are"
        + " in HADOOP_CONF_DIR";
  }

  /** Refuses the working directory of a driver that a cluster started, since it is thrown away. */
  static Directory lasting(Directory directory) {
    if (directory.isLocal()
        && ("cluster".equals(System.getProperty(DEPLOY_MODE))
            || Boolean.getBoolean("spark.kubernetes.submitInDriver"))
        && java.nio.file.Path.of(directory.toString())
            .startsWith(java.nio.file.Path.of("").toAbsolutePath())) {
      throw new Refusal(
          ("%s is in the driver's scratch directory, which the cluster deletes; give --out a URI"
                  + " such as hdfs:///results or s3a://BUCKET/results")
              .formatted(directory));
    }
    return directory;
  }
}
