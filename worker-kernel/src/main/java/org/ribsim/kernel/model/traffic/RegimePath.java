package org.ribsim.kernel.model.traffic;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;

/** The regimes that follow one another during a stretch of time, which starts at 0. */
public final class RegimePath {
  private final List<Regime> cycle;
  private int[] regime = new int[4];
  private double[] end = new double[4];
  private int spells;

  /** An empty cycle stands for steady traffic, which is one regime of factor 1. */
  public RegimePath(List<Regime> cycle) {
    this.cycle = cycle.isEmpty() ? List.of(new Regime(1, 1)) : cycle;
  }

  /** Draws the path under the model's own law, from a given regime on. */
  public void draw(int first, double length, DoubleSupplier exponential) {
    clear();
    double time = 0;
    for (int now = first; time < length; now = (now + 1) % cycle.size()) {
      time += cycle.size() == 1 ? length : cycle.get(now).duration() * exponential.getAsDouble();
      append(now, Math.min(time, length));
    }
  }

  /** Becomes the part of another path between two times, with its clock starting at the first. */
  public void copyPart(RegimePath whole, double from, double to) {
    clear();
    for (int spell = whole.spellAt(from);
        spell < whole.spells && whole.start(spell) < to;
        spell++) {
      append(whole.regime[spell], Math.min(to, whole.end[spell]) - from);
    }
  }

  public void clear() {
    spells = 0;
  }

  /** Adds a spell of a regime, from the end of the last one. */
  public void append(int ofRegime, double until) {
    if (spells == end.length) {
      regime = Arrays.copyOf(regime, 2 * spells);
      end = Arrays.copyOf(end, 2 * spells);
    }
    regime[spells] = ofRegime;
    end[spells++] = until;
  }

  public int spells() {
    return spells;
  }

  public int regime(int spell) {
    return regime[spell];
  }

  public double start(int spell) {
    return spell == 0 ? 0 : end[spell - 1];
  }

  public double end(int spell) {
    return end[spell];
  }

  public double factor(int spell) {
    return cycle.get(regime[spell]).factor();
  }

  public double length() {
    return end[spells - 1];
  }

  public int lastRegime() {
    return regime[spells - 1];
  }

  public double lastFactor() {
    return factor(spells - 1);
  }

  /** The spell that holds a time. */
  public int spellAt(double time) {
    int at = Arrays.binarySearch(end, 0, spells, time);
    return Math.min(spells - 1, at < 0 ? -at - 1 : at + 1);
  }
}
