package org.ribsim.driver.plugin;

import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.commons.codec.digest.DigestUtils;

/**
 * The classes and resources that came from one {@code --plugin} file, or from one class.
 *
 * @param name the file, as messages call it
 * @param digest names the content: a source's text, which no compiler changes, or else the entries
 * @param entries by their paths in a jar, such as {@code lab/MyPolicy.class}
 */
record PluginFile(String name, String digest, SortedMap<String, byte[]> entries)
    implements Serializable {

  /** Every task carries the entries, so they must stay small. */
  static final int MOST_BYTES = 16 << 20;

  static final String CLASS = ".class";

  static PluginFile of(String name, Map<String, byte[]> entries) {
    SortedMap<String, byte[]> sorted = new TreeMap<>(entries);
    MessageDigest digest = DigestUtils.getSha256Digest();
    sorted.forEach(
        (path, bytes) -> {
          digest.update((path + ":" + bytes.length + ":").getBytes(StandardCharsets.UTF_8));
          digest.update(bytes);
        });
    return new PluginFile(name, HexFormat.of().formatHex(digest.digest()), sorted);
  }

  /** Whether the entry is ribsim's own, of which a plug-in must not bring a second copy. */
  static boolean isApi(String path) {
    return path.startsWith("org/ribsim/api/policy/");
  }

  static String pathOf(String className) {
    return className.replace('.', '/') + CLASS;
  }

  boolean defines(String className) {
    return entries.containsKey(pathOf(className));
  }

  boolean isSource() {
    return name.endsWith(".java");
  }
}
