package org.ribsim.api;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ribsim.driver.plot.PlotLook;

/**
 * What {@link Ribsim#plot} draws. A key is a swept or overridden key, or {@code target}, {@code
 * method}, {@code measure} or {@code scenario}. Instances are immutable: each setter returns a new
 * one.
 */
public final class PlotOptions {
  static final class Fields extends Draft<Fields> {
    @Nullable String x;
    List<String> series = List.of();
    List<String> scenarios = List.of();
    List<String> targets = List.of();
    List<String> measures = List.of();
    List<String> methods = List.of();
    List<String> at = List.of();
    String size = PlotLook.USUAL_SIZE;
    String title = "";
    @Nullable String xLabel;
    @Nullable String yLabel;
  }

  final Fields fields;

  /** The defaults. */
  public PlotOptions() {
    this(new Fields());
  }

  private PlotOptions(Fields fields) {
    this.fields = fields;
  }

  /** Names the horizontal axis. The default is the swept load, or another swept key. */
  public PlotOptions x(String key) {
    return new PlotOptions(fields.with(f -> f.x = key));
  }

  /** Adds a key whose values get a curve each. The default is all other keys. */
  public PlotOptions series(String key) {
    return new PlotOptions(fields.with(f -> f.series = Draft.plus(f.series, key)));
  }

  /** Adds a glob for the scenarios, which is needed if the store holds several. */
  public PlotOptions scenario(String glob) {
    return new PlotOptions(fields.with(f -> f.scenarios = Draft.plus(f.scenarios, glob)));
  }

  /** Adds a glob for the targets. The default is {@code all} if it is there. */
  public PlotOptions target(String glob) {
    return new PlotOptions(fields.with(f -> f.targets = Draft.plus(f.targets, glob)));
  }

  /** Adds a glob for the measures. The default is blocking or loss. */
  public PlotOptions measure(String glob) {
    return new PlotOptions(fields.with(f -> f.measures = Draft.plus(f.measures, glob)));
  }

  /** Adds a glob for the methods, as the legend names them. */
  public PlotOptions method(String glob) {
    return new PlotOptions(fields.with(f -> f.methods = Draft.plus(f.methods, glob)));
  }

  /** Keeps only some values of a key, written {@code KEY=A,B}. */
  public PlotOptions at(String values) {
    return new PlotOptions(fields.with(f -> f.at = Draft.plus(f.at, values)));
  }

  /** Sets the width and height, as in {@code 88x66}. */
  public PlotOptions size(String millimetres) {
    return new PlotOptions(fields.with(f -> f.size = millimetres));
  }

  /** Sets a title. By default there is none. */
  public PlotOptions title(String text) {
    return new PlotOptions(fields.with(f -> f.title = text));
  }

  /** Labels the horizontal axis, in place of the key. */
  public PlotOptions xLabel(String text) {
    return new PlotOptions(fields.with(f -> f.xLabel = text));
  }

  /** Labels the vertical axis, in place of the measure. */
  public PlotOptions yLabel(String text) {
    return new PlotOptions(fields.with(f -> f.yLabel = text));
  }
}
