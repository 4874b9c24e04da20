package org.ribsim.driver.cli;

import org.ribsim.api.Ribsim;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "headroom",
    description = "Find the load_factor at which the worst wanted row has a given blocking.",
    footer = {
      "",
      "Rows of measure blocking or loss count, unless --measure names another.",
      "--precision is the relative error of the load factor.",
      "",
      "Examples:",
      "  ribsim headroom net.yaml --blocking 1e-6 --target 'video-*'",
      "  ribsim headroom nsfnet.yaml --blocking 1e-3 --sweep policy=first-fit,least-loaded"
    })
final class HeadroomCommand extends SimulatingCommand {

  @Option(
      names = "--blocking",
      required = true,
      paramLabel = "P",
      description = "The probability that the worst row is to have.")
  double blocking;

  @Mixin MethodOption method = new MethodOption();

  @Override
  int call(Ribsim ribsim) {
    return show(ribsim.headroom(simulation(method.name), blocking), format);
  }
}
