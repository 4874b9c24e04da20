package org.ribsim.driver.plot;

import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2D;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Locale;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.ribsim.kernel.model.Refusal;
import org.w3c.dom.Element;

/** The kinds of file that a figure can be. Each carries the figure's size on paper. */
enum FigureFormat {
  SVG,
  PDF,
  PNG;

  private static final int DOTS_PER_INCH = 300;

  /**
   * By the ending of the name.
   *
   * @throws Refusal if it is none of these
   */
  static FigureFormat of(Path file) {
    for (FigureFormat format : values()) {
      if (file.toString().toUpperCase(Locale.ROOT).endsWith("." + format)) {
        return format;
      }
    }
    throw new Refusal("--output " + file + ": the name must end in .svg, .pdf or .png");
  }

  byte[] encode(Drawing drawing) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      switch (this) {
        case SVG -> svg(drawing, bytes);
        case PDF -> pdf(drawing, bytes);
        case PNG -> png(drawing, bytes);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (ParserConfigurationException | TransformerException e) {
      throw new IllegalStateException("every JVM can write plain XML", e);
    }
    return bytes.toByteArray();
  }

  private static void svg(Drawing drawing, OutputStream out)
      throws ParserConfigurationException, TransformerException {
    SVGGeneratorContext context =
        SVGGeneratorContext.createDefault(
            DocumentBuilderFactory.newDefaultNSInstance().newDocumentBuilder().newDocument());
    context.setComment(null);
    context.setPrecision(3);
    SVGGraphics2D g = new SVGGraphics2D(context, true);
    drawing.paint(g);
    Element root = g.getRoot();
    String width = String.format(Locale.ROOT, "%.2f", drawing.width());
    String height = String.format(Locale.ROOT, "%.2f", drawing.height());
    root.setAttribute("width", width + "pt");
    root.setAttribute("height", height + "pt");
    root.setAttribute("viewBox", "0 0 " + width + " " + height);
    // Batik's own writer would name a DTD, which some readers try to fetch.
    TransformerFactory.newDefaultInstance()
        .newTransformer()
        .transform(new DOMSource(root), new StreamResult(out));
  }

  private static void pdf(Drawing drawing, OutputStream out) throws IOException {
    PDRectangle size = new PDRectangle((float) drawing.width(), (float) drawing.height());
    try (PDDocument document = new PDDocument()) {
      PdfBoxGraphics2D g = new PdfBoxGraphics2D(document, size);
      drawing.paint(g);
      g.dispose();
      PDPage page = new PDPage(size);
      document.addPage(page);
      try (PDPageContentStream content = new PDPageContentStream(document, page)) {
        content.drawForm(g.getXFormObject());
      }
      // Object streams would need PDF 1.6, which pdfLaTeX warns of.
      document.save(out, CompressParameters.NO_COMPRESSION);
    }
  }

  private static void png(Drawing drawing, OutputStream out) throws IOException {
    double scale = DOTS_PER_INCH / 72.0;
    BufferedImage image =
        new BufferedImage(
            (int) (drawing.width() * scale),
            (int) (drawing.height() * scale),
            BufferedImage.TYPE_INT_RGB);
    Graphics2D g = image.createGraphics();
    g.scale(scale, scale);
    drawing.paint(g);
    g.dispose();
    ImageWriter writer = ImageIO.getImageWritersByFormatName("png").next();
    IIOMetadata metadata = writer.getDefaultImageMetadata(new ImageTypeSpecifier(image), null);
    IIOMetadataNode density = new IIOMetadataNode("pHYs");
    String perMetre = Long.toString(Math.round(DOTS_PER_INCH / 0.0254));
    density.setAttribute("pixelsPerUnitXAxis", perMetre);
    density.setAttribute("pixelsPerUnitYAxis", perMetre);
    density.setAttribute("unitSpecifier", "meter");
    IIOMetadataNode root = new IIOMetadataNode(metadata.getNativeMetadataFormatName());
    root.appendChild(density);
    metadata.mergeTree(root.getNodeName(), root);
    try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
      writer.setOutput(stream);
      writer.write(new IIOImage(image, null, metadata));
    } finally {
      writer.dispose();
    }
  }
}
