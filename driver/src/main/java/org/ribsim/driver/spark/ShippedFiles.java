package org.ribsim.driver.spark;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.ribsim.kernel.model.Refusal;

/**
 * Unpacks the input files that the submit scripts send to a driver on another machine.
 *
 * <p>The scripts write a file as {@code shipped:N:DATA:NAME}, alone or after {@code --flag=}. DATA
 * is its content, gzipped and in URL-safe Base64, since a standalone cluster ships no files. If
 * DATA is empty, spark-submit has brought the file as {@code ribsim-input-N}. Each gets its name
 * back in a directory of its own, so that files of the same name stay apart.
 */
final class ShippedFiles {
  private static final Pattern SHIPPED =
      Pattern.compile("(--[a-z-]+=)?shipped:(\\d{1,6}):([\\w=-]*):([^/]+)");

  private ShippedFiles() {}

  /** The argument with a path, relative to the directory, in place of a shipped file. */
  static String unpack(String argument, Path directory) {
    Matcher shipped = SHIPPED.matcher(argument);
    if (!shipped.matches()) {
      return argument;
    }
    String name = shipped.group(4);
    try (InputStream content =
        shipped.group(3).isEmpty()
            ? Files.newInputStream(directory.resolve("ribsim-input-" + shipped.group(2)))
            : new GZIPInputStream(
                new ByteArrayInputStream(Base64.getUrlDecoder().decode(shipped.group(3))))) {
      Path file = Path.of("inputs", shipped.group(2), name);
      Files.createDirectories(directory.resolve(file).getParent());
      Files.copy(content, directory.resolve(file), StandardCopyOption.REPLACE_EXISTING);
      return (shipped.group(1) == null ? "" : shipped.group(1)) + file;
    } catch (IOException | IllegalArgumentException e) {
      throw new Refusal(
          "%s did not reach the driver whole (%s); submit it again".formatted(name, e), e);
    }
  }
}
