package org.ribsim.driver.plugin;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;
import org.apache.commons.codec.digest.DigestUtils;
import org.ribsim.api.policy.Policy;
import org.ribsim.driver.text.Place;
import org.ribsim.driver.text.TextFiles;
import org.ribsim.kernel.model.Refusal;

/** Compiles {@code .java} plug-ins together, in memory. */
final class SourceFiles {
  /** An executor may have an older Java than the driver. */
  private static final List<String> OPTIONS = List.of("-g", "-proc:none", "--release", "17");

  private static final int MOST_ERRORS = 5;

  private SourceFiles() {}

  /** Compiles the files against ribsim and the jars. */
  static List<PluginFile> compile(List<Path> files, List<Path> jars) {
    if (files.isEmpty()) {
      return List.of();
    }
    List<SourceFile> sources = files.stream().map(SourceFile::new).toList();
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    if (compiler == null) {
      throw new Refusal(
          "%s cannot be compiled, since the Java in %s has no compiler; use a JDK, or give the policy as a jar"
              .formatted(files.get(0), System.getProperty("java.home")));
    }
    DiagnosticCollector<JavaFileObject> found = new DiagnosticCollector<>();
    try (StandardJavaFileManager disk =
        compiler.getStandardFileManager(found, Locale.ROOT, StandardCharsets.UTF_8)) {
      List<Path> classPath = new ArrayList<>(List.of(api()));
      classPath.addAll(jars);
      disk.setLocationFromPaths(StandardLocation.CLASS_PATH, classPath);
      disk.setLocationFromPaths(StandardLocation.SOURCE_PATH, List.of());
      if (!compiler.getTask(null, new InMemory(disk), found, OPTIONS, null, sources).call()) {
        throw new Refusal(
            found.getDiagnostics().stream()
                .filter(diagnostic -> diagnostic.getKind() == Diagnostic.Kind.ERROR)
                .limit(MOST_ERRORS)
                .map(error -> describe(error, sources.get(0)))
                .collect(Collectors.joining("\n")));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return sources.stream().map(SourceFile::compiled).toList();
  }

  private static Path api() {
    try {
      return Path.of(Policy.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  private static String describe(Diagnostic<? extends JavaFileObject> error, SourceFile otherwise) {
    SourceFile source = error.getSource() instanceof SourceFile named ? named : otherwise;
    int line = (int) error.getLineNumber();
    String shown =
        line < 1 ? "" : source.text.lines().skip(line - 1).findFirst().orElse("").strip();
    return "%s: does not compile%s: %s"
        .formatted(
            new Place(source.file.toString(), line),
            shown.isEmpty() ? "" : " at " + Place.quote(shown),
            error.getMessage(Locale.ROOT));
  }

  /** A source file, which collects the classes that come from it. */
  private static final class SourceFile extends SimpleJavaFileObject {
    private final Path file;
    private final String text;
    private final SortedMap<String, byte[]> classes = new TreeMap<>();

    SourceFile(Path file) {
      super(file.toUri(), Kind.SOURCE);
      this.file = file;
      text = TextFiles.read(file);
    }

    @Override
    public CharSequence getCharContent(boolean ignoreEncodingErrors) {
      return text;
    }

    /** As with {@code java File.java}, a public class need not have its file's name. */
    @Override
    public boolean isNameCompatible(String simpleName, Kind kind) {
      return !simpleName.endsWith("-info");
    }

    PluginFile compiled() {
      return new PluginFile(file.toString(), DigestUtils.sha256Hex(text), classes);
    }
  }

  private static final class InMemory extends ForwardingJavaFileManager<JavaFileManager> {
    InMemory(JavaFileManager disk) {
      super(disk);
    }

    @Override
    public JavaFileObject getJavaFileForOutput(
        Location location, String className, JavaFileObject.Kind kind, FileObject source) {
      return new SimpleJavaFileObject(URI.create("memory:/class"), kind) {
        @Override
        public OutputStream openOutputStream() {
          return new ByteArrayOutputStream() {
            @Override
            public void close() {
              ((SourceFile) source).classes.put(PluginFile.pathOf(className), toByteArray());
            }
          };
        }
      };
    }
  }
}
