package org.ribsim.kernel.method.guided.learned;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ribsim.kernel.engine.Coordinate;
import org.ribsim.kernel.engine.LinearForm;
import org.ribsim.kernel.engine.Target;
import org.ribsim.kernel.sampling.Deadline;

/**
 * A chain's moves, grouped by what they do to a target's coordinates. A guide treats a group as one
 * move, so a step's cost depends on the number of groups and not on the size of the model. Group 0
 * changes no coordinate. One further group, past the shifts, holds the moves that ribs leave out.
 *
 * @param shifts by group, the change of the coordinates
 */
record MoveGroups(int[] groupOfMove, LinearForm[] shifts) implements Serializable {

  /** The effects are the chain's, by move. */
  static MoveGroups of(List<LinearForm> effects, Target target, Deadline deadline) {
    List<Coordinate> coordinates = target.coordinates();
    Map<Map<Integer, Integer>, Integer> groups = new LinkedHashMap<>(Map.of(Map.of(), 0));
    int[] groupOfMove = new int[effects.size()];
    List<Integer> idle = new ArrayList<>();
    for (int move = 0; move < groupOfMove.length; move++) {
      if (move % 256 == 0) {
        deadline.check();
      }
      Map<Integer, Integer> shift = new HashMap<>();
      for (int i = 0; i < coordinates.size(); i++) {
        shift.put(i, coordinates.get(i).form().dot(effects.get(move)));
      }
      shift.values().removeIf(change -> change == 0);
      if (target.dependsOn(move)) {
        groups.putIfAbsent(shift, groups.size());
        groupOfMove[move] = groups.getOrDefault(shift, 0);
      } else {
        idle.add(move);
      }
    }
    idle.forEach(move -> groupOfMove[move] = groups.size());
    return new MoveGroups(
        groupOfMove, groups.keySet().stream().map(LinearForm::of).toArray(LinearForm[]::new));
  }
}
