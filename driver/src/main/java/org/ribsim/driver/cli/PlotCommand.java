package org.ribsim.driver.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ribsim.api.PlotOptions;
import org.ribsim.api.Ribsim;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "plot",
    description = "Draw stored results against a swept key, as SVG, PDF or PNG for a paper.",
    sortOptions = false,
    footer = {
      "",
      "A KEY is a swept key, a key given to --set, or target, method, measure or scenario.",
      "",
      "Example:",
      "  ribsim run net.yaml --sweep load_factor=0.8,1,1.2 --out results",
      "  ribsim plot results --output blocking.pdf"
    })
final class PlotCommand extends ApiCommand {

  @Parameters(paramLabel = "DIR", description = "What --out has written.")
  String location = "";

  @Option(
      names = "--output",
      paramLabel = "FILE",
      required = true,
      description = "Ends in .svg, .pdf or .png.")
  Path output = Path.of("");

  @Option(
      names = "--x",
      paramLabel = "KEY",
      description = "The horizontal axis. Default: the swept load, or another swept key.")
  @Nullable String x;

  @Option(
      names = "--series",
      paramLabel = "KEY",
      description = "A curve for each of its values. Repeatable. Default: all other keys.")
  List<String> series = new ArrayList<>();

  @Option(
      names = "--scenario",
      paramLabel = "GLOB",
      description = "Needed if DIR holds several. Repeatable.")
  List<String> scenarios = new ArrayList<>();

  @Option(
      names = "--target",
      paramLabel = "GLOB",
      description = "Repeatable. Default: 'all' if it is there, else up to 8 curves.")
  List<String> targets = new ArrayList<>();

  @Option(
      names = "--measure",
      paramLabel = "GLOB",
      description = "Repeatable. Default: blocking or loss. For headroom: load_factor.")
  List<String> measures = new ArrayList<>();

  @Option(
      names = "--method",
      paramLabel = "GLOB",
      description = "As in the legend, such as simulation or exact. Repeatable.")
  List<String> methods = new ArrayList<>();

  @Option(
      names = "--at",
      paramLabel = "KEY=A,B",
      description = "Only these values of a key. Repeatable.")
  List<String> at = new ArrayList<>();

  @Option(names = "--size", paramLabel = "WxH", description = "In millimetres. Default: 120x80.")
  @Nullable String size;

  @Option(names = "--title", paramLabel = "TEXT", description = "Default: none.")
  String title = "";

  @Option(names = "--x-label", paramLabel = "TEXT", description = "Default: the key.")
  @Nullable String xLabel;

  @Option(names = "--y-label", paramLabel = "TEXT", description = "Default: the measure.")
  @Nullable String yLabel;

  @Override
  int call(Ribsim ribsim) {
    PlotOptions options =
        new Flags<>(new PlotOptions())
            .one(x, PlotOptions::x)
            .each(series, PlotOptions::series)
            .each(scenarios, PlotOptions::scenario)
            .each(targets, PlotOptions::target)
            .each(measures, PlotOptions::measure)
            .each(methods, PlotOptions::method)
            .each(at, PlotOptions::at)
            .one(size, PlotOptions::size)
            .one(title, PlotOptions::title)
            .one(xLabel, PlotOptions::xLabel)
            .one(yLabel, PlotOptions::yLabel)
            .applied();
    return show(ribsim.plot(location, output, options));
  }
}
