package org.ribsim.driver.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ribsim.driver.plugin.Plugins;
import picocli.CommandLine.Option;

/** A mixin: {@code --plugin}. */
final class PluginOption {
  @Option(
      names = "--plugin",
      paramLabel = "FILE",
      description = "A .java file or a jar with your own policies. Repeatable.")
  List<Path> files = new ArrayList<>();

  private @Nullable Plugins plugins;

  Plugins plugins() {
    if (plugins == null) {
      plugins = Plugins.read(files);
    }
    return plugins;
  }

  /** Otherwise a built-in policy's results could pass for the plug-in's. */
  void warnIfUnused(PrintWriter err) {
    if (plugins().areUnused()) {
      err.println(
          "No scenario names a policy of --plugin; to use one, add --set policy="
              + plugins().labels().get(0));
    }
  }
}
