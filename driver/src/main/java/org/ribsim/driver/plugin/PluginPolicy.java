package org.ribsim.driver.plugin;

import java.lang.reflect.Constructor;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.ribsim.api.policy.Policy;
import org.ribsim.driver.text.Place;
import org.ribsim.kernel.model.Refusal;
import org.ribsim.kernel.model.policy.PolicySource;

/** A user's policy with its class files, so that it goes wherever its model goes. */
final class PluginPolicy implements PolicySource {
  private static final int DIGEST_LENGTH = 32;
  private static final int MOST_CAUSES = 16;

  private final String className;
  private final List<PluginFile> files;
  private final String digest;

  /** The first of the files defines the class. */
  PluginPolicy(String className, List<PluginFile> files) {
    this.className = className;
    this.files = files;
    String digests = files.stream().map(PluginFile::digest).sorted().collect(Collectors.joining());
    digest = DigestUtils.sha256Hex(digests).substring(0, DIGEST_LENGTH);
  }

  @Override
  public String label() {
    return className.replace('$', '.');
  }

  @Override
  public String digest() {
    return digest;
  }

  /** Whether the name is the class's, with or without its package and its outer classes. */
  boolean answersTo(String name) {
    return ("." + label()).endsWith("." + name.replace('$', '.'));
  }

  String file() {
    return files.get(0).name();
  }

  @Override
  public Policy instance() {
    try {
      Constructor<?> constructor =
          PluginLoader.shared(files).loadClass(className).getDeclaredConstructor();
      constructor.setAccessible(true);
      return (Policy) constructor.newInstance();
    } catch (NoSuchMethodException e) {
      throw new Refusal(
          "%s: the policy %s needs a constructor without parameters; add one, and make a nested class static"
              .formatted(file(), label()),
          e);
    } catch (ReflectiveOperationException | LinkageError e) {
      throw explain(e);
    }
  }

  @Override
  public boolean takesAnyRoom() {
    return false;
  }

  /** The refusal has no cause, since a driver could not load an exception of the plug-in's own. */
  @Override
  public Refusal explain(Throwable failure) {
    List<Throwable> chain =
        Stream.iterate(failure, link -> link != null, Throwable::getCause)
            .limit(MOST_CAUSES)
            .toList();
    for (int link = chain.size() - 1; link >= 0; link--) {
      Optional<Place> place = place(chain.get(link));
      if (place.isPresent()) {
        return place.get().refuse("the policy " + label() + " " + deed(chain.get(link)));
      }
    }
    return new Place(file(), 0).refuse("the policy " + label() + " " + deed(failure));
  }

  /** The innermost line of the policy's own file, or else of one that it uses. */
  private Optional<Place> place(Throwable failure) {
    for (PluginFile file : files) {
      for (StackTraceElement frame : failure.getStackTrace()) {
        if (file.defines(frame.getClassName()) && frame.getLineNumber() > 0) {
          String source =
              file.isSource() || frame.getFileName() == null
                  ? file.name()
                  : frame.getFileName() + " in " + file.name();
          return Optional.of(new Place(source, frame.getLineNumber()));
        }
      }
    }
    return Optional.empty();
  }

  private static String deed(Throwable failure) {
    if (failure instanceof LoopGuard.Endless) {
      return "is still in this loop after %d CPU seconds; make sure that it ends"
          .formatted(LoopGuard.MOST_SECONDS);
    }
    if (failure instanceof ClassNotFoundException || failure instanceof NoClassDefFoundError) {
      return "lacks a class (%s); give its jar with another --plugin"
          .formatted(failure.getMessage());
    }
    StackTraceElement[] trace = failure.getStackTrace();
    boolean refused =
        failure instanceof IllegalArgumentException
            && trace.length > 0
            && trace[0].getClassName().startsWith("org.ribsim.kernel.");
    return refused ? "made an illegal choice: " + failure.getMessage() : "threw " + failure;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof PluginPolicy that
        && className.equals(that.className)
        && digest.equals(that.digest);
  }

  @Override
  public int hashCode() {
    return 31 * className.hashCode() + digest.hashCode();
  }

  @Override
  public String toString() {
    return label() + " " + digest;
  }
}
