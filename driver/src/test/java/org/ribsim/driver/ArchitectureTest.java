package org.ribsim.driver;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.ribsim.analysis.result.Finding;
import org.ribsim.api.Simulation;
import org.ribsim.kernel.Methods;

/**
 * The rules of docs/development/architecture.md, checked on the compiled classes and the sources.
 */
class ArchitectureTest {
  private record Use(String from, String to) {
    /** The same between packages, named below {@code org.ribsim}. */
    Use packages() {
      return new Use(packageOf(from), packageOf(to));
    }

    private static String packageOf(String type) {
      return type.substring(0, type.lastIndexOf('.')).replace("org.ribsim.", "");
    }

    @Override
    public String toString() {
      return from + " -> " + to;
    }
  }

  /** Code that serves any model with the capability that it asks for. */
  private static final String GENERAL =
      "kernel\\.(engine|sampling|numerics|random|method|method\\.(mc|guided|guided\\.(learned|tabulated)|splitting|published\\.(tilted|crossentropy)))";

  private static List<Use> uses;

  @BeforeAll
  static void readDependencies() throws URISyntaxException, IOException {
    // An IDE may compile the tests into the same directory.
    Set<String> tests =
        sources("test").stream().map(ArchitectureTest::nameOf).collect(Collectors.toSet());
    List<String> arguments = new ArrayList<>(List.of("-verbose:class", "-filter:none"));
    arguments.add(location(Methods.class).toString());
    arguments.add(location(Finding.class).toString());
    arguments.add(location(Simulation.class).toString());
    StringWriter text = new StringWriter();
    PrintWriter out = new PrintWriter(text);
    int code =
        ToolProvider.findFirst("jdeps")
            .orElseThrow()
            .run(out, out, arguments.stream().distinct().toArray(String[]::new));
    assertThat(code).as(text::toString).isZero();
    uses =
        text.toString()
            .lines()
            .map(line -> line.strip().split("\\s+", -1))
            .filter(words -> words.length > 2 && words[1].equals("->"))
            .filter(words -> !tests.contains(words[0].replaceAll(".*\\.|\\$.*", "")))
            .map(words -> new Use(words[0], words[2]))
            .toList();
  }

  @Test
  void theKernelUsesOnlyTheJdkAndTwoCommonsLibraries() {
    String allowed =
        "(java|org.ribsim.(kernel|api.policy)|org.apache.commons.(math3|rng)|org.jspecify)\\..*";
    assertThat(usesOf("org.ribsim.kernel."))
        .filteredOn(use -> !use.to().matches(allowed))
        .isEmpty();
  }

  @Test
  void theKernelDoesNoInputOrOutput() {
    assertThat(usesOf("org.ribsim.kernel."))
        .filteredOn(use -> use.to().matches("java\\.(io|net|sql|nio\\.file|nio\\.channels)\\..*"))
        .filteredOn(use -> !use.to().equals("java.io.Serializable"))
        .isEmpty();
  }

  @Test
  void analysisKnowsNothingOfTheDriver() {
    assertThat(usesOf("org.ribsim.analysis."))
        .filteredOn(
            use -> use.to().matches("org\\.ribsim\\.(driver|api(?!\\.policy)|benchmarks)\\..*"))
        .isEmpty();
  }

  /** Only the commands that give no results, and the process's start, reach past the API. */
  @Test
  void theCommandLineOnlyParsesCallsTheApiAndPrints() {
    Map<String, String> excused =
        Map.of(
            "Main", "driver.spark.(Preload|Submission|SparkFailure)",
            "Terminal", "driver.output.ProgressLine",
            "InitCommand", "driver.(scenario.Starters|plugin.Plugins)",
            "SchemaCommand", "driver.scenario.JsonSchema",
            "TraceCommand", "(driver.scenario|kernel.model|kernel.random)\\..*");
    List<Use> all = usesOf("org.ribsim.driver.cli.");
    assertThat(all).anyMatch(use -> use.to().equals("org.ribsim.api.Ribsim"));
    assertThat(all)
        .filteredOn(use -> !use.to().matches("(java|picocli|org.jspecify)\\..*"))
        .filteredOn(use -> !use.to().matches("org.ribsim.((api|driver.cli)\\..*|.*\\.Refusal)"))
        .filteredOn(
            use -> {
              String owner = use.from().replaceAll(".*\\.|\\$.*", "");
              return !use.to().matches("org.ribsim." + excused.getOrDefault(owner, ""));
            })
        .isEmpty();
  }

  @Test
  void noModelUsesAMethod() {
    assertThat(between("kernel\\.model(\\..*)?", "kernel(\\.method.*)?")).isEmpty();
  }

  @Test
  void noGeneralMethodUsesAModel() throws IOException {
    String models = String.join("|", modelTypes().values());
    assertThat(between(GENERAL, "kernel\\.model\\.(" + models + ")")).isEmpty();
  }

  @Test
  void solversUseNoSimulationMethod() {
    assertThat(between("analysis\\.solver.*", "kernel(\\.(method|engine).*)?")).isEmpty();
  }

  @Test
  void noPackagesFormACycle() {
    List<Use> all = between(".*", ".*");
    assertThat(all).hasSizeGreaterThan(100);
    Map<String, Set<String>> used = new TreeMap<>();
    all.forEach(use -> used.computeIfAbsent(use.from(), from -> new TreeSet<>()).add(use.to()));
    assertThat(all).filteredOn(use -> reached(used, use.to()).contains(use.from())).isEmpty();
  }

  /** The sources are read here, since generics compile to casts too. */
  @Test
  void aModelsTypeIsTestedOnlyInItsOwnFolders() throws IOException {
    Map<String, String> folders = modelTypes();
    assertThat(folders).containsEntry("LossNetwork", "loss").containsEntry("QueueChain", "queue");
    String type = "(" + String.join("|", folders.keySet()) + ")";
    Pattern test =
        Pattern.compile(
            "instanceof %1$s\\b|\\(%1$s\\)\\s+[\\w(]|%1$s\\.class(?:\\.|::)(?:isInstance|cast)"
                .formatted(type));
    List<String> found = new ArrayList<>();
    for (Path file : sources("main")) {
      for (Matcher match = test.matcher(Files.readString(file)); match.find(); ) {
        String tested = match.group().replaceFirst("(?s).*?" + type + ".*", "$1");
        String use = nameOf(file) + " -> " + tested;
        if (!file.getParent().endsWith(folders.get(tested))) {
          found.add(use);
        }
      }
    }
    assertThat(found).isEmpty();
  }

  /** Nested classes of the main code count too, but for two names that mean the same everywhere. */
  @Test
  void eachClassNameIsUsedOnce() throws IOException {
    List<String> names =
        new ArrayList<>(sources("test").stream().map(ArchitectureTest::nameOf).toList());
    Pattern declared =
        Pattern.compile("(?m)^[ a-z]*\\b(?:class|record|interface|enum) ([A-Z]\\w*)");
    for (Path file : sources("main")) {
      declared
          .matcher(Files.readString(file))
          .results()
          .forEach(found -> names.add(found.group(1)));
    }
    assertThat(names).contains("Simulation", "ArchitectureTest", "Snapshot");
    names.removeAll(List.of("Builder", "Fields"));
    Set<String> seen = new TreeSet<>();
    assertThat(names.stream().filter(name -> !seen.add(name))).isEmpty();
  }

  @Test
  void theApiExposesNoInternalType() throws Exception {
    List<String> signatures = new ArrayList<>();
    for (Class<?> type : apiClasses()) {
      if (!isExposed(type.getModifiers())) {
        continue;
      }
      signatures.add(type.toGenericString() + " extends " + type.getGenericSuperclass());
      Stream.of(type.getGenericInterfaces()).forEach(face -> signatures.add(face.getTypeName()));
      Stream.of(type.getDeclaredMethods())
          .filter(method -> isExposed(method.getModifiers()))
          .map(Method::toGenericString)
          .forEach(signatures::add);
      Stream.of(type.getDeclaredConstructors())
          .filter(constructor -> isExposed(constructor.getModifiers()))
          .map(Constructor::toGenericString)
          .forEach(signatures::add);
      Stream.of(type.getDeclaredFields())
          .filter(field -> isExposed(field.getModifiers()))
          .map(Field::toGenericString)
          .forEach(signatures::add);
    }
    assertThat(signatures)
        .anyMatch(signature -> signature.contains("Simulation.run("))
        .noneMatch(signature -> signature.matches(".*org\\.ribsim\\.(?!api\\.).*"));
  }

  /** The uses of one of the project's packages by another, but for the exceptions. */
  private static List<Use> between(String from, String to) {
    List<Use> found =
        usesOf("org.ribsim.").stream()
            .filter(use -> use.to().startsWith("org.ribsim."))
            .map(Use::packages)
            .distinct()
            .filter(use -> use.from().matches(from) && !use.from().equals(use.to()))
            .toList();
    assertThat(found).as("uses by %s", from).isNotEmpty();
    return found.stream().filter(use -> use.to().matches(to)).toList();
  }

  private static Set<String> reached(Map<String, Set<String>> used, String start) {
    Set<String> reached = new TreeSet<>();
    Deque<String> open = new ArrayDeque<>(List.of(start));
    while (!open.isEmpty()) {
      used.getOrDefault(open.pop(), Set.of()).stream().filter(reached::add).forEach(open::push);
    }
    return reached;
  }

  private static List<Use> usesOf(String prefix) {
    List<Use> found = uses.stream().filter(use -> use.from().startsWith(prefix)).toList();
    assertThat(found).isNotEmpty();
    return found;
  }

  private static List<Class<?>> apiClasses() throws ClassNotFoundException {
    List<Class<?>> classes = new ArrayList<>();
    for (String name : usesOf("org.ribsim.api.").stream().map(Use::from).distinct().toList()) {
      classes.add(Class.forName(name));
    }
    return classes;
  }

  /** The folder of each model and of each model's chain, by the name of its class. */
  private static Map<String, String> modelTypes() throws IOException {
    Pattern declaration = Pattern.compile("implements (\\w+, )*(Model|\\w*Chain|Dynamics)\\b");
    Map<String, String> folders = new TreeMap<>();
    for (Path file : sources("main")) {
      // The traffic folder serves several models, and is none itself.
      boolean ofAModel =
          file.getParent().getParent().endsWith("kernel/model")
              && !file.getParent().endsWith("traffic");
      if (ofAModel && declaration.matcher(Files.readString(file)).find()) {
        folders.put(nameOf(file), file.getParent().getFileName().toString());
      }
    }
    return folders;
  }

  /** The classes of all modules under {@code src/main} or {@code src/test}. */
  private static List<Path> sources(String part) throws IOException {
    List<Path> sources = new ArrayList<>();
    for (String module : List.of("worker-kernel", "analysis", "driver", "benchmarks")) {
      Path root = Path.of("..", module, "src", part, "java");
      if (Files.isDirectory(root)) {
        try (Stream<Path> files = Files.walk(root)) {
          files
              .filter(file -> file.getFileName().toString().matches("[A-Z]\\w*\\.java"))
              .forEach(sources::add);
        }
      }
    }
    return sources;
  }

  private static String nameOf(Path source) {
    return source.getFileName().toString().replace(".java", "");
  }

  private static boolean isExposed(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }

  private static Path location(Class<?> type) throws URISyntaxException {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }
}
