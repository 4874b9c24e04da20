package org.ribsim.kernel.method.surge;

import java.io.Serializable;

/** What the ribs of all families share. */
record Arena(Mesh mesh, Gates gates, Pace pace, Endgame endgame) implements Serializable {
  static Arena of(Mesh mesh) {
    return new Arena(mesh, new Gates(mesh), new Pace(mesh), new Endgame(mesh));
  }
}
