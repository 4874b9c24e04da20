package org.ribsim.driver.study;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import org.apache.commons.codec.digest.DigestUtils;
import org.ribsim.driver.scenario.LongForm;
import org.ribsim.kernel.model.Model;

/**
 * A name for stored work that stays the same from release to release: the first 64 bits of the
 * SHA-256 of some texts, each preceded by its length. No class name or {@code toString} enters it.
 */
public final class Fingerprint {
  private static final int BYTES = 8;

  private Fingerprint() {}

  /**
   * The fingerprint of the model's long form. Comments, layout and shorthands leave it as it is,
   * and so must a new key of the scenario format, as long as the model does not use it.
   */
  public static String of(Model model) {
    return of(List.of(LongForm.write(model, List.of())));
  }

  public static String of(List<String> texts) {
    MessageDigest digest = DigestUtils.getSha256Digest();
    for (String text : texts) {
      digest.update((text.length() + ":" + text).getBytes(StandardCharsets.UTF_8));
    }
    return HexFormat.of().formatHex(digest.digest(), 0, BYTES);
  }
}
