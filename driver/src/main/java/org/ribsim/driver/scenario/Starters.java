package org.ribsim.driver.scenario;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.ribsim.driver.plugin.Plugins;
import org.ribsim.driver.scenario.format.Shape;
import org.ribsim.driver.text.Node;
import org.ribsim.driver.text.Place;

/** A commented scenario for each model, and a policy. Iterates over their names. */
public final class Starters implements Iterable<String> {
  private static final String POLICY = "policy";
  private static final List<String> NAMES =
      Stream.concat(ModelFormats.KINDS.stream(), Stream.of(POLICY)).toList();

  @Override
  public Iterator<String> iterator() {
    return NAMES.iterator();
  }

  /** The model's starting file. An unknown model is refused. */
  public static String text(String model) {
    new Shape.Choice(NAMES).check(new Node.Scalar(new Place("init", 0), model), "model");
    if (model.equals(POLICY)) {
      return Plugins.starter();
    }
    try (InputStream in = ModelFormats.of(model).getClass().getResourceAsStream("starter.yaml")) {
      return new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
