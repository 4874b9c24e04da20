package org.ribsim.driver.scenario.optical;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import org.ribsim.driver.scenario.format.Limits;
import org.ribsim.driver.scenario.format.Names;
import org.ribsim.driver.scenario.network.TrafficKeys;
import org.ribsim.driver.text.Node;
import org.ribsim.driver.text.Node.Mapping;
import org.ribsim.driver.text.Place;
import org.ribsim.kernel.model.optical.OpticalNetwork.RequestClass;
import org.ribsim.kernel.model.optical.OpticalNetwork.TransmissionFormat;

/** Reads an optical network's {@code classes}, and the formats that its modulations give them. */
final class RequestClasses {
  private RequestClasses() {}

  static List<RequestClass> read(Mapping document) {
    Names.requireDistinct(document.list("classes"));
    Names.requireDistinct(document.list("modulations"));
    List<Node> classes = document.list("classes");
    if (document.has("modulations")
        && classes.stream().noneMatch(item -> item.mapping().has("bit_rate"))) {
      throw document
          .get("modulations")
          .place()
          .refuse("modulations apply to classes with a bit_rate; add one");
    }
    if (classes.isEmpty()) {
      return List.of(
          new RequestClass("requests", 1, 1, fixed(1), TrafficKeys.holding(document, document)));
    }
    return classes.stream().map(item -> read(item.mapping(), document)).toList();
  }

  private static RequestClass read(Mapping item, Mapping document) {
    List<TransmissionFormat> formats = formats(item, document);
    return new RequestClass(
        item.get("name").text(),
        item.number("share", 1),
        item.get(item.has("slots") && !item.has("bit_rate") ? "slots" : "bit_rate").number(),
        formats,
        TrafficKeys.holding(item, document));
  }

  /** One width at any distance. */
  static List<TransmissionFormat> fixed(int slots) {
    return List.of(new TransmissionFormat(slots, Double.POSITIVE_INFINITY));
  }

  private static List<TransmissionFormat> formats(Mapping item, Mapping document) {
    String name = Place.quote(item.get("name").text());
    if (item.has("slots") && item.has("formats")) {
      throw item.get("formats")
          .place()
          .refuse("class " + name + " has both slots and formats; remove one");
    }
    if (item.has("slots")) {
      return fixed(item.get("slots").integer());
    }
    if (item.has("formats")) {
      return item.list("formats").stream()
          .map(Node::mapping)
          .map(
              format ->
                  new TransmissionFormat(
                      format.get("slots").integer(),
                      format.number("reach", Double.POSITIVE_INFINITY)))
          .toList();
    }
    if (!item.has("bit_rate") || !document.has("modulations")) {
      throw item.place()
          .refuse(
              "class "
                  + name
                  + " has no width; give it slots, or a bit_rate with formats or with top-level modulations");
    }
    return document.list("modulations").stream()
        .map(modulation -> format(item.get("bit_rate"), modulation.mapping()))
        .toList();
  }

  /** Decimal arithmetic, so that a rate that just fills its slots does not get one more. */
  private static TransmissionFormat format(Node bitRate, Mapping modulation) {
    BigDecimal slots =
        bitRate.decimal().divide(modulation.get("slot_rate").decimal(), 0, RoundingMode.CEILING);
    if (slots.doubleValue() > Limits.CAPACITY) {
      throw bitRate
          .place()
          .refuse(
              "this bit_rate needs more slots than the limit of %s; give it in the unit of slot_rate"
                  .formatted(Limits.CAPACITY));
    }
    return new TransmissionFormat(slots.intValueExact(), modulation.get("reach").number());
  }
}
