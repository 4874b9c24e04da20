package org.ribsim.driver.scenario;

import java.util.List;
import org.ribsim.driver.plugin.Plugins;
import org.ribsim.driver.scenario.burst.BurstFormat;
import org.ribsim.driver.scenario.format.ModelFormat;
import org.ribsim.driver.scenario.loss.LossFormat;
import org.ribsim.driver.scenario.optical.OpticalFormat;
import org.ribsim.driver.scenario.packetswitch.PacketSwitchFormat;
import org.ribsim.driver.scenario.queue.QueueFormat;
import org.ribsim.driver.scenario.stable.StableQueueFormat;
import org.ribsim.driver.text.Node.Mapping;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.Refusal;

/** The models that scenarios can describe. A new model needs its folder, and one line here. */
final class ModelFormats {
  private static final List<ModelFormat<?>> ALL =
      List.of(
          new LossFormat(),
          new OpticalFormat(),
          new BurstFormat(),
          new QueueFormat(),
          new PacketSwitchFormat(),
          new StableQueueFormat());

  static final List<String> KINDS = ALL.stream().map(ModelFormat::kind).toList();

  private ModelFormats() {}

  /** The format for one of the {@link #KINDS}. */
  static ModelFormat<?> of(String kind) {
    return ALL.stream()
        .filter(format -> format.kind().equals(kind))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("no scenario format for " + kind));
  }

  /** The format that the document names. */
  static ModelFormat<?> of(Mapping document) {
    return of(document.get("model").text());
  }

  /** Builds the model of an expanded document whose values have passed the {@link Grammar}. */
  static Model read(Mapping document, Plugins plugins) {
    try {
      return of(document).read(document, plugins);
    } catch (Refusal refusal) {
      // The models' own checks do not know the file.
      String source = document.place().source();
      String message = String.valueOf(refusal.getMessage());
      throw message.startsWith(source + ",") || message.startsWith(source + ":")
          ? refusal
          : new Refusal(source + ": " + message, refusal);
    }
  }
}
