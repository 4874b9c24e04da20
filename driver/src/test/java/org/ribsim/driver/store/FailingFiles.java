package org.ribsim.driver.store;

import java.io.IOException;
import java.net.URI;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FilterFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.util.Progressable;

/**
 * A file system where all changes fail after a number of them, as if the process had died: local
 * files under the scheme {@code failing}, or S3. It has no rename or {@code setTimes} to rely on.
 * The lock's beats neither count nor fail, so that the next writer need not wait.
 */
public final class FailingFiles extends FilterFileSystem {
  static final AtomicInteger changesLeft = new AtomicInteger();

  @Override
  public void initialize(URI uri, Configuration configuration) throws IOException {
    if (uri.getScheme().equals("s3a")) {
      Configuration plain = new Configuration(configuration);
      plain.set("fs.s3a.impl", "org.apache.hadoop.fs.s3a.S3AFileSystem");
      plain.setBoolean("fs.s3a.impl.disable.cache", false);
      fs = FileSystem.get(uri, plain);
    } else {
      fs =
          new RawLocalFileSystem() {
            @Override
            public URI getUri() {
              return URI.create("failing:///");
            }

            @Override
            public void setPermission(Path path, FsPermission permission) {}
          };
    }
    super.initialize(uri, configuration);
  }

  static Configuration configuration() {
    return over(new Configuration(false));
  }

  static Configuration over(Configuration plain) {
    Configuration configuration = new Configuration(plain);
    configuration.set("fs.failing.impl", FailingFiles.class.getName());
    configuration.set("fs.s3a.impl", FailingFiles.class.getName());
    configuration.setBoolean("fs.s3a.impl.disable.cache", true);
    return configuration;
  }

  private static void change() throws IOException {
    if (changesLeft.getAndDecrement() <= 0) {
      throw new IOException("No space left on device");
    }
  }

  @Override
  public FSDataOutputStream create(
      Path path,
      FsPermission mode,
      boolean over,
      int buffer,
      short copies,
      long block,
      Progressable p)
      throws IOException {
    if (path.toString().contains(StoreFormat.LOCKS)) {
      return super.create(path, mode, over, buffer, copies, block, p);
    }
    change();
    // On a disk, a second chance to fail leaves the start of a file behind. S3 never shows that.
    if (fs instanceof RawLocalFileSystem) {
      try (FSDataOutputStream start = super.create(path, mode, over, buffer, copies, block, p)) {
        start.write(path.getName().equals("format") ? new byte[0] : new byte[] {0, 0, 0, 0, 0, 0});
      }
      change();
      return super.create(path, mode, true, buffer, copies, block, p);
    }
    return super.create(path, mode, over, buffer, copies, block, p);
  }

  @Override
  public boolean rename(Path from, Path to) {
    throw new UnsupportedOperationException("rename");
  }

  @Override
  public void setTimes(Path path, long modified, long accessed) {
    throw new UnsupportedOperationException("setTimes");
  }

  @Override
  public boolean delete(Path path, boolean recursive) throws IOException {
    if (!path.toString().contains(StoreFormat.LOCKS)) {
      change();
    }
    return super.delete(path, recursive);
  }
}
