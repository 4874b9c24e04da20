package org.ribsim.driver.plugin;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Modifier;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ribsim.api.policy.Policy;
import org.ribsim.driver.text.Place;
import org.ribsim.kernel.model.Refusal;
import org.ribsim.kernel.model.policy.PolicySource;

/**
 * The policies that the user has handed over. A scenario can name only these, never a class on the
 * class path, so reading one loads no code.
 */
public final class Plugins {
  public static final Plugins NONE = new Plugins(List.of());

  private final List<PluginPolicy> policies;
  private final Set<PluginPolicy> named = ConcurrentHashMap.newKeySet();

  private Plugins(List<PluginPolicy> policies) {
    this.policies = policies;
  }

  /**
   * The policies in {@code .java} files and jars, which may use each other's classes.
   *
   * @throws Refusal if a file cannot be read or compiled, or if none holds a policy
   */
  public static Plugins read(List<Path> given) {
    List<Path> paths = given.stream().map(Path::normalize).distinct().toList();
    List<Path> jars = ending(paths, ".jar");
    List<Path> sources = ending(paths, ".java");
    for (Path path : paths) {
      if (!jars.contains(path) && !sources.contains(path)) {
        throw new Refusal(path + " is no plug-in; give a .java file or a .jar");
      }
    }
    List<PluginFile> files = new ArrayList<>(jars.stream().map(CompiledClasses::ofJar).toList());
    files.addAll(SourceFiles.compile(sources, jars));
    List<PluginPolicy> policies = new ArrayList<>();
    List<String> unloadable = new ArrayList<>();
    for (PluginFile file : files) {
      List<PluginFile> needed = neededBy(file, files);
      policyClasses(needed, unloadable)
          .forEach(name -> policies.add(new PluginPolicy(name, needed)));
    }
    if (policies.isEmpty() && !paths.isEmpty()) {
      throw new Refusal(
          unloadable.isEmpty()
              ? "%s has no class that implements %s; 'ribsim init policy' prints one"
                  .formatted(paths.get(0), Policy.class.getName())
              : unloadable.get(0));
    }
    return new Plugins(policies.stream().distinct().toList());
  }

  /**
   * A class that the caller has. It is defined afresh from its class files, as on an executor, so
   * it does not see what the caller has put into static fields.
   */
  public static Plugins of(Class<? extends Policy> type) {
    return new Plugins(
        List.of(new PluginPolicy(type.getName(), List.of(CompiledClasses.ofClass(type)))));
  }

  /** The source of a policy to start from. */
  public static String starter() {
    try (InputStream in = Plugins.class.getResourceAsStream("starter.java.txt")) {
      return new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** These policies and the others. */
  public Plugins and(Plugins others) {
    return new Plugins(
        Stream.concat(policies.stream(), others.policies.stream()).distinct().toList());
  }

  /** The policies' qualified class names. */
  public List<String> labels() {
    return policies.stream().map(PluginPolicy::label).toList();
  }

  /** Whether there are policies, and no scenario has named any of them so far. */
  public boolean areUnused() {
    return !policies.isEmpty() && named.isEmpty();
  }

  /**
   * The policy with a simple or qualified class name.
   *
   * @throws Refusal at the place, if several have that name
   */
  public Optional<PolicySource> find(String name, Place place) {
    List<PluginPolicy> exact = policies.stream().filter(p -> p.label().equals(name)).toList();
    List<PluginPolicy> found =
        exact.isEmpty() ? policies.stream().filter(p -> p.answersTo(name)).toList() : exact;
    if (found.size() > 1) {
      throw place.refuse(
          "policy %s could be %s; write the name with its package, or rename one"
              .formatted(
                  Place.quote(name),
                  found.stream()
                      .map(policy -> policy.label() + " in " + policy.file())
                      .collect(Collectors.joining(" or "))));
    }
    named.addAll(found);
    return found.stream().<PolicySource>map(policy -> policy).findFirst();
  }

  private static List<Path> ending(List<Path> paths, String ending) {
    return paths.stream().filter(path -> path.toString().endsWith(ending)).toList();
  }

  /** The file and those that it leads to. Others stay out of its policies' digests. */
  private static List<PluginFile> neededBy(PluginFile file, List<PluginFile> all) {
    List<PluginFile> needed = new ArrayList<>(List.of(file));
    for (int next = 0; next < needed.size() && needed.size() < all.size(); next++) {
      needed.get(next).entries().entrySet().stream()
          .filter(entry -> entry.getKey().endsWith(PluginFile.CLASS))
          .flatMap(entry -> Bytecode.mentions(entry.getValue()).stream().sorted())
          .forEachOrdered(
              path -> {
                if (holder(path, needed).isEmpty()) {
                  holder(path, all).ifPresent(needed::add);
                }
              });
    }
    return List.copyOf(needed);
  }

  private static Optional<PluginFile> holder(String path, List<PluginFile> files) {
    return files.stream().filter(file -> file.entries().containsKey(path)).findFirst();
  }

  /** The policies of the first file. No class is initialised, so none of the user's code runs. */
  private static List<String> policyClasses(List<PluginFile> files, List<String> unloadable) {
    ClassLoader loader = new PluginLoader(files);
    List<String> names = new ArrayList<>();
    for (String path : files.get(0).entries().keySet()) {
      if (!path.endsWith(PluginFile.CLASS) || path.endsWith("-info" + PluginFile.CLASS)) {
        continue;
      }
      String name = path.substring(0, path.length() - PluginFile.CLASS.length()).replace('/', '.');
      try {
        Class<?> type = loader.loadClass(name);
        if (Policy.class.isAssignableFrom(type)
            && !Modifier.isAbstract(type.getModifiers())
            && !type.isAnonymousClass()) {
          names.add(name);
        }
      } catch (ClassNotFoundException | LinkageError | SecurityException e) {
        // A library may well hold classes that nothing uses and that cannot be loaded.
        unloadable.add(
            "%s: %s cannot be loaded (%s); compile it with --release 17, and give each jar that it needs with --plugin"
                .formatted(files.get(0).name(), name, e));
      }
    }
    return names;
  }
}
