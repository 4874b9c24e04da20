package org.ribsim.driver.store;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FSError;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.FileContext;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.StreamCapabilities;
import org.apache.hadoop.fs.permission.FsPermission;

/**
 * A directory on any Hadoop file system, with the few operations that the store rests on. An object
 * store has them all: it needs only to show a file, and list it, once it is written.
 */
final class Directory {
  private final FileSystem files;
  private final Path root;

  /** Local files without checksum companions, and without a chmod process for each. */
  private static final class LocalFiles extends RawLocalFileSystem {
    @Override
    public void setPermission(Path path, FsPermission permission) {
      // The user's umask has already applied.
    }
  }

  private Directory(FileSystem files, Path root) {
    this.files = files;
    this.root = root;
  }

  /** The directory at a path, which is on the given file system unless it names its own. */
  static Directory at(Path path, URI otherwise, Configuration configuration) throws IOException {
    URI uri = path.toUri().getScheme() == null ? otherwise : path.toUri();
    FileSystem files;
    if ("file".equals(uri.getScheme())) {
      files = new LocalFiles();
      files.initialize(URI.create("file:///"), configuration);
    } else {
      files = FileSystem.get(uri, configuration);
    }
    return new Directory(files, files.makeQualified(path));
  }

  /** The first line of what went wrong; remote errors carry a whole stack trace after it. */
  static String reason(Throwable e) {
    return e.getMessage() == null ? e.toString() : e.getMessage().lines().findFirst().orElse("");
  }

  boolean isLocal() {
    return files instanceof LocalFiles;
  }

  Directory below(String name) {
    return new Directory(files, path(name));
  }

  Path path(String name) {
    return name.isEmpty() ? root : new Path(root, name);
  }

  boolean exists(String name) throws IOException {
    return files.exists(path(name));
  }

  /** The sorted names in a directory, without hidden ones; none if it is missing. */
  List<String> list(String name) throws IOException {
    try {
      return names(name).filter(entry -> !entry.startsWith(".")).sorted().toList();
    } catch (FileNotFoundException e) {
      return List.of();
    }
  }

  private Stream<String> names(String name) throws IOException {
    if (!isLocal()) {
      return Arrays.stream(files.listStatus(path(name))).map(file -> file.getPath().getName());
    }
    // Hadoop would look at each file in turn, and so mix several moments in one listing.
    if (!Files.isDirectory(local(name))) {
      return Stream.empty();
    }
    String[] names = local(name).toFile().list();
    if (names == null) {
      throw new IOException("could not list " + local(name));
    }
    return Arrays.stream(names);
  }

  /** A file's content; absent if there is no such file. */
  Optional<byte[]> read(String name) throws IOException {
    try (InputStream stream = files.open(path(name))) {
      return Optional.of(stream.readAllBytes());
    } catch (FileNotFoundException e) {
      // Java says the same of a local file that it may not read.
      if (isLocal() && Files.exists(local(name)) && !Files.isReadable(local(name))) {
        throw e;
      }
      return Optional.empty();
    }
  }

  /** Writes a file, and waits until it would survive a power cut. */
  void write(String name, byte[] bytes) throws IOException {
    fill(files.create(path(name), true), bytes, true);
  }

  /** Writes a file that need not survive a power cut. */
  void jot(String name, byte[] bytes) throws IOException {
    fill(files.create(path(name), true), bytes, false);
  }

  /** Writes a file unless it exists, and returns whether it did. */
  boolean writeNew(String name, byte[] bytes) throws IOException {
    try {
      fill(files.create(path(name), false), bytes, true);
      return true;
    } catch (FileAlreadyExistsException e) {
      return false;
    }
  }

  private static void fill(FSDataOutputStream stream, byte[] bytes, boolean durable)
      throws IOException {
    try (stream) {
      stream.write(bytes);
      if (durable && stream.hasCapability(StreamCapabilities.HSYNC)) {
        stream.hsync();
      }
    } catch (FSError e) {
      throw new IOException(Objects.requireNonNullElse(e.getCause(), e).getMessage(), e);
    }
  }

  /**
   * Writes a file so that other programs never see a part of it. An object store does that by
   * itself; local disks and HDFS do it by a rename.
   */
  void replace(String name, byte[] bytes) throws IOException {
    if (!isLocal() && !"hdfs".equals(root.toUri().getScheme())) {
      write(name, bytes);
      return;
    }
    String draft = StoreFormat.DRAFTS + "/" + UUID.randomUUID();
    write(draft, bytes);
    if (isLocal()) {
      Files.createDirectories(local(name).getParent());
      deleteChecksum(name);
      Files.move(local(draft), local(name), StandardCopyOption.ATOMIC_MOVE);
    } else {
      files.mkdirs(path(name).getParent());
      FileContext.getFileContext(root.toUri(), files.getConf())
          .rename(path(draft), path(name), Options.Rename.OVERWRITE);
    }
  }

  void delete(String name) throws IOException {
    if (isLocal()) {
      deleteChecksum(name);
    }
    if (!files.delete(path(name), true) && exists(name)) {
      throw new IOException("could not delete " + path(name));
    }
  }

  /** Hadoop's tools leave one beside a file that they copy, and Spark would then check it. */
  private void deleteChecksum(String name) throws IOException {
    Files.deleteIfExists(local(name).resolveSibling("." + local(name).getFileName() + ".crc"));
  }

  /** When the file was last written or touched; 0 if it is missing. */
  long modified(String name) throws IOException {
    try {
      return files.getFileStatus(path(name)).getModificationTime();
    } catch (FileNotFoundException e) {
      return 0;
    }
  }

  private java.nio.file.Path local(String name) {
    return ((LocalFiles) files).pathToFile(path(name)).toPath();
  }

  @Override
  public String toString() {
    return isLocal() ? root.toUri().getPath() : root.toString();
  }
}
