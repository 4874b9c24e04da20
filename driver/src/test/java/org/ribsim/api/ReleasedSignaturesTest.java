package org.ribsim.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Holds {@code org.ribsim.api} to the lists in {@code src/test/signatures}: one for what each
 * release added, which never changes, and one for what the next will add.
 */
class ReleasedSignaturesTest {
  private static final Path LISTS = Path.of("src/test/signatures");
  private static final Path UNRELEASED = LISTS.resolve("unreleased.txt");

  @Test
  void noReleasedSignatureHasChanged() throws Exception {
    assertThat(released()).anyMatch(line -> line.contains("Simulation.run("));
    assertThat(breaches(released(), current())).isEmpty();
  }

  @Test
  void eachNewSignatureIsListed() throws Exception {
    SortedSet<String> added = current();
    added.removeAll(released());
    Path proposal = Files.write(Path.of("target", UNRELEASED.getFileName().toString()), added);
    assertThat(Files.readAllLines(UNRELEASED))
        .as("if this change of the API is meant, copy driver/%s to driver/%s", proposal, LISTS)
        .containsExactlyElementsOf(added);
  }

  @Test
  void aChangedOrANewAbstractMethodIsABreach() throws Exception {
    Set<String> now = current();
    String choose = now.stream().filter(line -> line.contains("Policy.choose(")).findAny().get();
    String seed = now.stream().filter(line -> line.contains("Simulation.seed(")).findAny().get();
    Set<String> before = new TreeSet<>(now);
    before.removeAll(List.of(choose, seed));
    before.add(seed.replace("(long)", "(int)"));

    assertThat(breaches(before, now))
        .containsExactly("gone: " + seed.replace("(long)", "(int)"), "now required: " + choose);
  }

  /** What is gone, and what a user's implementation of a released type would now lack. */
  private static List<String> breaches(Set<String> released, Set<String> current) {
    List<String> breaches = new ArrayList<>();
    released.stream()
        .filter(line -> !current.contains(line))
        .forEach(l -> breaches.add("gone: " + l));
    for (String line : current) {
      String type = line.substring(0, line.indexOf(": ") + 2);
      if (line.matches(".* abstract .*\\(.*")
          && !released.contains(line)
          && released.stream().anyMatch(old -> old.startsWith(type))) {
        breaches.add("now required: " + line);
      }
    }
    return breaches;
  }

  private static Set<String> released() throws IOException {
    Set<String> lines = new TreeSet<>();
    try (Stream<Path> files = Files.list(LISTS)) {
      for (Path file : files.filter(file -> !file.equals(UNRELEASED)).toList()) {
        lines.addAll(Files.readAllLines(file));
      }
    }
    return lines;
  }

  private static SortedSet<String> current() throws IOException, ClassNotFoundException {
    SortedSet<String> lines = new TreeSet<>();
    for (String module : List.of("worker-kernel", "driver")) {
      Path root = Path.of("..", module, "src/main/java");
      try (Stream<Path> files = Files.walk(root.resolve("org/ribsim/api"))) {
        for (Path file : files.filter(f -> f.toString().matches(".*[A-Z]\\w*\\.java")).toList()) {
          String name = root.relativize(file).toString().replace(".java", "");
          describe(Class.forName(name.replaceAll("[/\\\\]", ".")), lines);
        }
      }
    }
    return lines;
  }

  private static void describe(Class<?> type, Set<String> lines) {
    if (!isExposed(type.getModifiers())) {
      return;
    }
    List<String> own = new ArrayList<>();
    // Java 23 began to print these two words.
    own.add(type.toGenericString().replaceFirst(" (non-)?sealed ", " "));
    if (type.isSealed() && !type.isEnum()) {
      own.add("sealed");
    }
    Stream.concat(
            Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
        .filter(parent -> parent != Object.class)
        .map(Type::getTypeName)
        .forEach(parent -> own.add("is a " + parent));
    exposed(type.getDeclaredConstructors()).map(Constructor::toGenericString).forEach(own::add);
    exposed(type.getDeclaredMethods()).map(Method::toGenericString).forEach(own::add);
    exposed(type.getDeclaredFields()).map(Field::toGenericString).forEach(own::add);
    for (String line : own) {
      lines.add(
          (type.getName() + ": " + line).replaceAll("org\\.ribsim\\.api\\.|java\\.lang\\.", ""));
    }
    Stream.of(type.getDeclaredClasses()).forEach(nested -> describe(nested, lines));
  }

  private static <M extends Member> Stream<M> exposed(M[] members) {
    return Stream.of(members).filter(m -> isExposed(m.getModifiers()) && !m.isSynthetic());
  }

  private static boolean isExposed(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }
}
