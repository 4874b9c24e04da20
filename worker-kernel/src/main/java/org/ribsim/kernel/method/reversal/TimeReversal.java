package org.ribsim.kernel.method.reversal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ribsim.kernel.engine.Chain;
import org.ribsim.kernel.method.Fit;
import org.ribsim.kernel.method.MarkovMethod;
import org.ribsim.kernel.method.reversal.ReversalSampler.EventStratum;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.Refusal;
import org.ribsim.kernel.model.queue.QueueChain;
import org.ribsim.kernel.model.queue.QueueNetwork;
import org.ribsim.kernel.sampling.Layout;
import org.ribsim.kernel.sampling.Planning;
import org.ribsim.kernel.sampling.Sampler;

/**
 * Starts at the loss and simulates backwards, so no guide has to find the way there. Without drops,
 * a state x has Jackson's weight Π ρ^x, and the process run backwards is again a network of queues
 * (Kelly 1979; Anantharam, Heidelberger and Tsoucas 1990). With drops upstream, the balance
 * equations give π(x) ∝ Π ρ^x · E[W], where W is the product, over a path back to one usual state,
 * of the flow into each state over the flow out of it.
 */
public final class TimeReversal extends MarkovMethod {
  /**
   * A rib lasts until its subnetwork is in the usual state, which must be at least about this
   * likely.
   */
  private static final double LEAST_USUAL_SHARE = 1e-4;

  /** A queue that is busier than this, and feeds another, keeps the weights from settling. */
  private static final double MOST_FEEDING_LOAD = 0.9;

  /** Whether the network is near enough to its product form for this method to be tried first. */
  private static boolean suits(QueueChain chain) {
    QueueNetwork network = chain.network();
    for (int index = 0; index < network.queues().size(); index++) {
      QueueNetwork.Queue queue = network.queues().get(index);
      double mostLoad = queue.next() == QueueNetwork.EXIT ? 1 : MOST_FEEDING_LOAD;
      if (chain.offered(index) > mostLoad * queue.fullRate()) {
        return false;
      }
    }
    return true;
  }

  public TimeReversal() {
    super("time-reversal", QueueChain.class, /* revision= */ 2);
  }

  @Override
  public void check(Model model) {
    QueueChain chain = model.as(QueueChain.class);
    for (int queue : reached(chain)) {
      // An exit's subnetwork holds that of every queue before it.
      if (chain.network().queues().get(queue).next() != QueueNetwork.EXIT) {
        continue;
      }
      UpstreamNetwork subnetwork = UpstreamNetwork.of(chain, queue);
      double logAll = Arrays.stream(subnetwork.laws()).mapToDouble(LengthLaw::logTotal).sum();
      if (-logAll < Math.log(LEAST_USUAL_SHARE)) {
        throw new Refusal(
            "time-reversal needs %s and the queues before it to be %s together now and then, but they hardly ever are"
                .formatted(
                    chain.network().queues().get(queue).name(),
                    Arrays.stream(subnetwork.usual()).sum() == 0
                        ? "empty"
                        : "at their likeliest lengths"));
      }
    }
  }

  private static int[] reached(QueueChain chain) {
    return IntStream.range(0, chain.network().queues().size())
        .filter(q -> chain.offered(q) > 0)
        .toArray();
  }

  @Override
  public boolean isOftenOutdone() {
    return true;
  }

  @Override
  public Fit fit(Model model) {
    return suits(model.as(QueueChain.class)) ? Fit.IDEAL : Fit.POOR;
  }

  @Override
  protected Sampler plan(Model model, Chain any, Planning planning) {
    QueueChain chain = model.as(QueueChain.class);
    List<EventStratum> strata = new ArrayList<>();
    List<Layout.Term> terms = new ArrayList<>();
    for (int queue : reached(chain)) {
      planning.deadline().check();
      UpstreamNetwork subnetwork = UpstreamNetwork.of(chain, queue);
      List<StartingEvent> events = wanted(StartingEvent.all(chain.network(), subnetwork), planning);
      if (events.isEmpty()) {
        continue;
      }
      LevelWeights levels = LevelWeights.of(subnetwork, planning);
      double logScale = levels.logScale();
      for (StartingEvent event : events) {
        strata.add(new EventStratum(levels, event, terms.size()));
        for (StartingEvent.RowPart part : event.parts()) {
          terms.add(
              new Layout.Term(strata.size() - 1, part.row(), logScale + Math.log(part.share())));
        }
      }
    }
    return new ReversalSampler(strata, new Layout(strata.size(), terms, chain.certain()));
  }

  private static List<StartingEvent> wanted(List<StartingEvent> events, Planning planning) {
    return events.stream()
        .map(
            e ->
                new StartingEvent(
                    e.drop(),
                    e.entry(),
                    e.parts().stream().filter(part -> planning.wants(part.row())).toList()))
        .filter(event -> !event.parts().isEmpty())
        .toList();
  }
}
