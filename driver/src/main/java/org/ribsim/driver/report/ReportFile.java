package org.ribsim.driver.report;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import org.ribsim.kernel.model.Refusal;

/** Where a report goes, and how it or a figure gets there whole. */
public final class ReportFile {
  private static final String NAME = "report.html";

  private ReportFile() {}

  /** Beside the tables if they are on this machine, or else in the working directory. */
  public static Path defaultFor(String location) {
    try {
      Path directory = Path.of(location.replaceFirst("^file:(//)?(?=/)", ""));
      return Files.isDirectory(directory) ? directory.resolve(NAME) : Path.of(NAME);
    } catch (InvalidPathException remote) {
      return Path.of(NAME);
    }
  }

  /**
   * Writes the file. An earlier one is replaced only once the new one is complete.
   *
   * @throws Refusal if it cannot be written
   */
  public static void write(Path file, byte[] content) {
    Path parent = file.toAbsolutePath().getParent();
    if (parent == null || Files.isDirectory(file)) {
      throw new Refusal(file + " is a directory; give --output a file name");
    }
    try {
      if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)
          && !Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
        // A rename would replace the link, pipe or device itself.
        Files.write(file, content);
      } else {
        replace(file, parent, content);
      }
    } catch (IOException e) {
      throw new Refusal(
          "cannot write %s: %s; name another file with --output".formatted(file, reason(e)), e);
    }
  }

  private static void replace(Path file, Path parent, byte[] content) throws IOException {
    if (!Files.isDirectory(parent)) {
      throw new IOException("there is no directory " + parent);
    }
    Path draft = parent.resolve(".report-" + ProcessHandle.current().pid() + ".tmp");
    try {
      Files.write(draft, content);
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static String reason(IOException e) {
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    String reason = e instanceof FileSystemException known ? known.getReason() : e.getMessage();
    return Objects.requireNonNullElse(reason, e.toString());
  }
}
