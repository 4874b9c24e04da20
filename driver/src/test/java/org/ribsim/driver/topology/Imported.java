package org.ribsim.driver.topology;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ribsim.driver.cli.Main;
import org.ribsim.driver.scenario.ScenarioFiles;
import org.ribsim.driver.text.Decimals;
import org.ribsim.kernel.model.loss.LossNetwork;

/** What {@code ribsim import} did with a file. */
record Imported(int code, String out, String err) {
  static Imported of(Path folder, String topology, String... options) {
    List<String> arguments =
        new ArrayList<>(List.of("import", write(folder, "topology", topology)));
    arguments.addAll(List.of(options));
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int code =
        Main.execute(new PrintWriter(out), new PrintWriter(err), arguments.toArray(String[]::new));
    return new Imported(code, out.toString(), err.toString());
  }

  static String write(Path folder, String name, String text) {
    try {
      return Files.writeString(folder.resolve(name), text).toString();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  LossNetwork network() {
    assertThat(code).as(err).isZero();
    return (LossNetwork) ScenarioFiles.parse("out", out).points(List.of()).get(0).model();
  }

  /** Each resource as {@code name=capacity}. */
  List<String> resources() {
    return network().resources().stream().map(r -> r.name() + "=" + r.capacity()).toList();
  }

  /** Each call as {@code name=load}. */
  List<String> calls() {
    return network().calls().stream().map(c -> c.name() + "=" + Decimals.format(c.load())).toList();
  }

  String refusal() {
    assertThat(code).as(out).isEqualTo(2);
    assertThat(out).isEmpty();
    return err;
  }
}
