package org.ribsim.driver.plugin;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.ribsim.kernel.model.Refusal;

/** Collects a plug-in that is compiled already: a jar, or a class of the calling program. */
final class CompiledClasses {
  private final String name;
  private final Map<String, byte[]> entries = new HashMap<>();
  private int room = PluginFile.MOST_BYTES;

  private CompiledClasses(String name) {
    this.name = name;
  }

  /** All but the jar's notes on how it was built, so that building it again changes nothing. */
  static PluginFile ofJar(Path jar) {
    if (!Files.isRegularFile(jar)) {
      throw new Refusal(jar + ": no such file; check the path");
    }
    CompiledClasses classes = new CompiledClasses(jar.toString());
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      for (ZipEntry entry : zip.stream().toList()) {
        String path = entry.getName();
        if (!entry.isDirectory() && !path.startsWith("META-INF/") && !PluginFile.isApi(path)) {
          classes.add(path, zip.getInputStream(entry));
        }
      }
    } catch (IOException | IllegalArgumentException e) {
      throw e instanceof Refusal tooLarge
          ? tooLarge
          : new Refusal(
              "%s cannot be read as a jar (%s); build it again".formatted(jar, e.getMessage()), e);
    }
    return PluginFile.of(classes.name, classes.entries);
  }

  /** The class, and those from the same jar or directory that it leads to. */
  static PluginFile ofClass(Class<?> type) {
    String first = PluginFile.pathOf(type.getName());
    ClassLoader loader = type.getClassLoader();
    URL own = loader == null ? null : loader.getResource(first);
    if (loader == null || own == null) {
      throw new Refusal(
          "%s has no class file to send to the executors; write the policy as a named class, or give its .java file"
              .formatted(type.getName()));
    }
    String home = root(own, first);
    CompiledClasses classes = new CompiledClasses(type.getName());
    Set<String> seen = new HashSet<>(List.of(first));
    Deque<String> waiting = new ArrayDeque<>(seen);
    try {
      while (!waiting.isEmpty()) {
        String path = waiting.remove();
        URL url = loader.getResource(path);
        if (url != null && root(url, path).equals(home) && !PluginFile.isApi(path)) {
          Bytecode.mentions(classes.add(path, url.openStream())).stream()
              .filter(next -> !next.startsWith("org/ribsim/api/") && seen.add(next))
              .forEach(waiting::add);
        }
      }
    } catch (IOException e) {
      throw new Refusal("%s cannot be read: %s".formatted(type.getName(), e.getMessage()), e);
    }
    return PluginFile.of(classes.name, classes.entries);
  }

  /**
   * The jar or directory of a class file. The URL may escape the path, so its steps are counted.
   */
  private static String root(URL url, String path) {
    String text = url.toString();
    int end = text.length();
    for (int step = path.split("/", -1).length; step > 0 && end > 0; step--) {
      end = text.lastIndexOf('/', end - 1);
    }
    return text.substring(0, Math.max(0, end));
  }

  private byte[] add(String path, InputStream content) throws IOException {
    try (content) {
      byte[] bytes = content.readNBytes(room + 1);
      room -= bytes.length;
      if (room < 0) {
        throw new Refusal(
            "%s holds more than the %d MB that a plug-in may; leave out ribsim, Spark and unused libraries"
                .formatted(name, PluginFile.MOST_BYTES >> 20));
      }
      entries.put(path, bytes);
      return bytes;
    }
  }
}
