package org.ribsim.kernel.method.reversal;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ribsim.kernel.model.queue.QueueNetwork;

/**
 * What ribs start from: a full queue, or a customer who is dropped there.
 *
 * @param entry for a drop, the node at which the customer entered, or -1 for any
 * @param parts the rows that have a part in it
 */
record StartingEvent(boolean drop, int entry, List<RowPart> parts) implements Serializable {
  /**
   * A row's part is share × the event's weight over that of all states.
   *
   * @param perArrival whether those states are the ones that the queue's customers find
   */
  record RowPart(int row, double share, boolean perArrival) implements Serializable {}

  /** The events at a subnetwork's node 0, with rows numbered as in {@link QueueNetwork#rows}. */
  static List<StartingEvent> all(QueueNetwork network, UpstreamNetwork subnetwork) {
    int queue = subnetwork.queues()[0];
    int firstSource = network.queues().size();
    int allRow = firstSource + network.sources().size();
    double offered = network.sources().stream().mapToDouble(QueueNetwork.Source::arrivalRate).sum();
    List<RowPart> drops = new ArrayList<>();
    drops.add(new RowPart(queue, 1, true));
    drops.add(new RowPart(allRow, subnetwork.offered()[0] / offered, false));
    boolean mixed = Arrays.stream(subnetwork.outsideRate()).filter(rate -> rate > 0).count() > 1;
    List<StartingEvent> events = new ArrayList<>();
    for (int entry = 0; entry < subnetwork.size(); entry++) {
      List<RowPart> own = mixed ? new ArrayList<>() : drops;
      for (int source = 0; source < network.sources().size(); source++) {
        if (network.sources().get(source).queue() == subnetwork.queues()[entry]) {
          own.add(new RowPart(firstSource + source, 1, false));
        }
      }
      if (mixed) {
        events.add(new StartingEvent(true, entry, own));
      }
    }
    events.add(new StartingEvent(true, -1, drops));
    events.add(new StartingEvent(false, -1, List.of(new RowPart(allRow + 1 + queue, 1, false))));
    return events;
  }
}
