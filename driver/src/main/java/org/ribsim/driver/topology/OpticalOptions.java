package org.ribsim.driver.topology;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ribsim.kernel.model.Refusal;
import org.ribsim.kernel.model.optical.OpticalNetwork;

/**
 * The options that only {@code import --optical} takes.
 *
 * @param slots of every fibre; null to follow the file
 * @param routes Flex Net Sim's file of routes
 * @param rates Flex Net Sim's file of bit rates, or a table of modulations
 * @param bitRates numbers or ranges such as {@code 25-100}, for a table of modulations
 */
public record OpticalOptions(
    @Nullable Integer slots,
    int guard,
    @Nullable Path routes,
    @Nullable Path rates,
    List<String> bitRates) {
  public OpticalOptions {
    if (slots != null && (slots < 1 || slots > OpticalNetwork.MOST_SLOTS)) {
      throw new Refusal("--slots is " + slots + "; give 1 to " + OpticalNetwork.MOST_SLOTS);
    }
    if (guard < 0 || guard >= OpticalNetwork.MOST_SLOTS) {
      throw new Refusal("--guard is " + guard + "; give 0 or a few slots");
    }
    if (rates == null && !bitRates.isEmpty()) {
      throw new Refusal("--bit-rates needs a table of modulations; give it as --rates FILE");
    }
    bitRates = List.copyOf(bitRates);
  }
}
