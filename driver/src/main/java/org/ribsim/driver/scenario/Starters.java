package org.ribsim.driver.scenario;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Iterator;
import java.util.Objects;
import org.ribsim.driver.scenario.format.Shape;
import org.ribsim.driver.text.Node;
import org.ribsim.driver.text.Place;

/** A commented scenario for each model. Iterates over the models' names. */
public final class Starters implements Iterable<String> {
  @Override
  public Iterator<String> iterator() {
    return ModelFormats.KINDS.iterator();
  }

  /** The model's starting file. An unknown model is refused. */
  public static String text(String model) {
    new Shape.OneOf(ModelFormats.KINDS)
        .check(new Node.Scalar(new Place("init", 0), model), "model");
    try (InputStream in = ModelFormats.of(model).getClass().getResourceAsStream("starter.yaml")) {
      return new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
