package org.ribsim.driver.plugin;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Defines the classes of some plug-in files. They come before any of the same name on the class
 * path, so that what runs is what the digest names.
 */
final class PluginLoader extends ClassLoader {
  /** Classes that are defined once in a JVM are also compiled to machine code once. */
  private static final Map<List<String>, PluginLoader> BY_DIGESTS = new ConcurrentHashMap<>();

  private final List<PluginFile> files;

  PluginLoader(List<PluginFile> files) {
    super(PluginLoader.class.getClassLoader());
    this.files = files;
  }

  static PluginLoader shared(List<PluginFile> files) {
    return BY_DIGESTS.computeIfAbsent(
        files.stream().map(PluginFile::digest).toList(), absent -> new PluginLoader(files));
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    byte[] classFile = entry(PluginFile.pathOf(name));
    if (classFile == null) {
      return super.loadClass(name, resolve);
    }
    synchronized (getClassLoadingLock(name)) {
      Class<?> loaded = findLoadedClass(name);
      if (loaded != null) {
        return loaded;
      }
      byte[] guarded = Bytecode.withGuardedLoops(classFile);
      return defineClass(name, guarded, 0, guarded.length);
    }
  }

  @Override
  public @Nullable InputStream getResourceAsStream(String path) {
    byte[] bytes = entry(path);
    return bytes == null ? super.getResourceAsStream(path) : new ByteArrayInputStream(bytes);
  }

  private byte @Nullable [] entry(String path) {
    for (PluginFile file : files) {
      if (file.entries().containsKey(path)) {
        return file.entries().get(path);
      }
    }
    return null;
  }
}
