package org.ribsim.driver.plot;

import java.awt.AWTError;
import java.awt.Font;
import java.awt.FontFormatException;
import java.awt.Shape;
import java.awt.font.FontRenderContext;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.ribsim.kernel.model.Refusal;

/** Text as outlines, in a font from the jar, so that a figure is the same on every machine. */
record Typeface(Font font) {
  /** PDFBox ships it, under the SIL Open Font License. It has the widths of Helvetica. */
  private static final String LIBERATION =
      "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";

  private static final FontRenderContext UNHINTED = new FontRenderContext(null, true, true);

  /**
   * Liberation Sans, or the machine's own font if only that has all of the text's letters.
   *
   * @throws Refusal if this Java cannot draw text at all
   */
  static Typeface covering(String text, float size, Consumer<String> notes) {
    System.getProperties().putIfAbsent("java.awt.headless", "true");
    try {
      Font font = bundled();
      int missing = font.canDisplayUpTo(text);
      if (missing >= 0) {
        Font own = new Font(Font.SANS_SERIF, Font.PLAIN, 1);
        if (covers(own, text)) {
          font = own;
        } else {
          notes.accept(
              "No font here has the letter '%s', so it is drawn as a box."
                  .formatted(Character.toString(text.codePointAt(missing))));
        }
      }
      return new Typeface(font.deriveFont(size));
    } catch (IOException | FontFormatException | LinkageError | AWTError | InternalError e) {
      throw new Refusal(
          "this Java cannot draw text (%s); install its font libraries, on Debian libfreetype6 and libharfbuzz0b, or use 'ribsim report'"
              .formatted(e),
          e);
    }
  }

  private static boolean covers(Font font, String text) {
    try {
      return font.canDisplayUpTo(text) < 0;
    } catch (RuntimeException | Error noFonts) {
      // Java throws a bare Error if the machine has no font.
      return false;
    }
  }

  private static Font bundled() throws IOException, FontFormatException {
    try {
      return load();
    } catch (IOException | RuntimeException | InternalError noFonts) {
      // Java loads no font on a machine that has none, unless it is given an empty list of them.
      Path list = Files.createTempFile("ribsim-fonts", ".properties");
      list.toFile().deleteOnExit();
      Files.writeString(list, "version=1\nsequence.allfonts=default\n");
      System.setProperty("sun.awt.fontconfig", list.toString());
      return load();
    }
  }

  private static Font load() throws IOException, FontFormatException {
    try (InputStream stream = PDDocument.class.getResourceAsStream(LIBERATION)) {
      return Font.createFont(Font.TRUETYPE_FONT, Objects.requireNonNull(stream, LIBERATION));
    }
  }

  /** The text with its baseline starting at the origin. */
  Shape outline(String text) {
    return font.createGlyphVector(UNHINTED, text).getOutline();
  }

  /** As {@link #outline(String)}, followed by a raised exponent. */
  Shape outline(String text, String exponent) {
    Path2D both = new Path2D.Double(outline(text));
    AffineTransform raise =
        AffineTransform.getTranslateInstance(width(text), -0.42 * font.getSize2D());
    raise.scale(0.72, 0.72);
    both.append(raise.createTransformedShape(outline(exponent)), false);
    return both;
  }

  double width(String text) {
    return font.getStringBounds(text, UNHINTED).getWidth();
  }

  /** On one line, and cut short with an ellipsis where it would be wider. */
  String fitted(String text, double room) {
    String line = text.replaceAll("\\p{Cntrl}", " ");
    int letters = Math.min(200, line.codePointCount(0, line.length()));
    String shown = line;
    while (letters > 0 && width(shown) > room) {
      shown = line.substring(0, line.offsetByCodePoints(0, --letters)) + "…";
    }
    return shown;
  }
}
