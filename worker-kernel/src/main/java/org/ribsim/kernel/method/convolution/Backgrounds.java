package org.ribsim.kernel.method.convolution;

import java.util.ArrayList;
import java.util.List;

/** The backgrounds of a pilot. The first few are kept, since every band's survey needs them. */
final class Backgrounds {
  private static final int KEPT = 64;

  private final Proposal source;
  private final List<Background> kept = new ArrayList<>();

  Backgrounds(Proposal source) {
    this.source = source;
  }

  /** The background for a survey's draw. Draws are numbered upwards from 0. */
  Background get(int draw, DrawnState state) {
    if (draw < kept.size()) {
      return kept.get(draw);
    }
    Background background = source.drawBackground(state);
    if (kept.size() < KEPT) {
      kept.add(background);
    }
    return background;
  }
}
