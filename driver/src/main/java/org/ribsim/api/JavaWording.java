package org.ribsim.api;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Messages name flags and commands. For a Java caller, this names the methods in their place. */
final class JavaWording {
  private static final Pattern FLAG =
      Pattern.compile("(?<=^|[ (])--([a-z]+(?:-[a-z]+)*)(?![\\w-])");
  private static final Pattern COMMAND =
      Pattern.compile(
          "(?<![\\w/.-])([`']?)ribsim (run|exact|approx|compare|validate|optimize|headroom|import|query)\\b"
              + "((?: --[^`']*(?=[`']))?)\\1");
  private static final Map<String, String> RENAMED =
      Map.of(
          "class", "`trafficClass`",
          "directed", "`directed(true)`",
          "undirected", "`directed(false)`",
          "master", "the master",
          "blocking", "the blocking",
          "output", "the file argument");
  private static final Set<String> SETTERS =
      Stream.of(
              Simulation.class,
              ValidationOptions.class,
              OptimizationOptions.class,
              TopologyOptions.class,
              PlotOptions.class)
          .flatMap(type -> Stream.of(type.getDeclaredMethods()))
          .filter(method -> Modifier.isPublic(method.getModifiers()))
          .map(Method::getName)
          .collect(Collectors.toSet());

  private JavaWording() {}

  static String of(String message) {
    String commands = COMMAND.matcher(message).replaceAll(JavaWording::command);
    return FLAG.matcher(commands).replaceAll(JavaWording::flag);
  }

  private static String command(MatchResult match) {
    String name = match.group(2).equals("import") ? "importTopology" : match.group(2);
    String flags = match.group(3).isEmpty() ? "" : " with" + match.group(3);
    return Matcher.quoteReplacement("Ribsim." + name + flags);
  }

  private static String flag(MatchResult match) {
    String setter =
        Pattern.compile("-(.)")
            .matcher(match.group(1))
            .replaceAll(dash -> dash.group(1).toUpperCase(Locale.ROOT));
    return RENAMED.getOrDefault(
        match.group(1), SETTERS.contains(setter) ? "`" + setter + "`" : match.group());
  }
}
