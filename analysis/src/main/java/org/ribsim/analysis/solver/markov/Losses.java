package org.ribsim.analysis.solver.markov;

import java.util.List;
import java.util.stream.IntStream;
import org.ribsim.analysis.solver.wide.Wide;
import org.ribsim.analysis.solver.wide.WideArray;

/** The flows of customers that arrive, and that are lost, at each of several places. */
public final class Losses {
  private final WideArray arriving;
  private final WideArray lost;

  public Losses(int places) {
    arriving = new WideArray(places);
    lost = new WideArray(places);
  }

  public void offer(int place, Wide flow, boolean admitted) {
    arriving.add(place, flow);
    if (!admitted) {
      lost.add(place, flow);
    }
  }

  /** Lost over arriving, for each place; 0 where nothing arrives. */
  public List<Wide> shares() {
    return IntStream.range(0, lost.length())
        .mapToObj(place -> lost.get(place).over(arriving.get(place)))
        .toList();
  }

  /** The flow that is lost anywhere. */
  public Wide total() {
    return lost.sum(0, lost.length());
  }
}
