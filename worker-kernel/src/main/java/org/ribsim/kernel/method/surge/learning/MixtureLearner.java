package org.ribsim.kernel.method.surge.learning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ribsim.kernel.method.surge.rib.RowScorer;
import org.ribsim.kernel.method.surge.rib.TiltMixture;
import org.ribsim.kernel.model.admission.PathTable;
import org.ribsim.kernel.model.traffic.CallBackbone;
import org.ribsim.kernel.model.traffic.CallNetwork;
import org.ribsim.kernel.model.traffic.WarmStates;
import org.ribsim.kernel.random.StreamKey;
import org.ribsim.kernel.sampling.Deadline;

/**
 * Learns a row's mixture of tilts by the cross-entropy method, with EM for the mixture (Cappé,
 * Douc, Guillin, Marin and Robert 2008). Parts come from three sources, so that one may find what
 * another misses: the ways of the fluid model; a general overload, which assumes nothing of the
 * policy; and any rib whose weight stands out.
 */
public final class MixtureLearner {
  private static final int MOST_BATCHES = 16;
  private static final double MOST_BATCH_RIBS = 12_000;
  private static final int MOST_PARTS = 600;
  private static final int WAYS_PER_BATCH = 24;

  /** A way is tried unless its forecast is this many nats below the estimate. */
  private static final double WAY_MARGIN = 5;

  /** Ribs for each part of a batch, and the hits that a part which matters should get. */
  private static final int LEAST_RIBS = 32;

  private static final int MOST_RIBS = 300;
  private static final int USEFUL_HITS = 12;

  /** Learning ends when a batch is worth this many ribs of equal weight, and nothing is new. */
  private static final double ENOUGH_RIBS = 80;

  /** A rib stands out if it causes this share of a batch's second moment. */
  private static final double OUTSTANDING = 0.2;

  /** Where ribs are cheap, the last batch has about this many events, to show the rarer ways. */
  private static final double THOROUGH_EVENTS = 300_000;

  /** In nats below the estimate: a settled part that stops learning, and any part that does. */
  private static final double MINOR = 8;

  private static final double NEGLIGIBLE = 18;
  private static final int MOST_MISSES = 5;

  /** Two tilts that are nearer than this are one. */
  private static final double SAME = 0.4;

  /** The share of the final ribs for tilts that are kept only as probes, and how many are kept. */
  private static final double PROBE_SHARE = 0.1;

  private static final int MOST_PROBES = 48;

  /**
   * The likeliest parts get a twin with so many times the stray calls, and this part of their
   * share.
   */
  private static final double MORE_STRAYS = 4;

  private static final double TWIN_SHARE = 0.25;
  private static final int MOST_TWINS = 6;

  private final SurgeNetwork network;
  private final RowScorer scorer;
  private final int[] nearKinds;
  private final StartingTilts starts;
  private final CallBackbone backbone;
  private final Deadline deadline;
  private final double mostCalls;
  private final List<MixturePart> parts = new ArrayList<>();

  /** The ways' tilts as the fluid model gave them, likeliest first. */
  private final List<MixturePart> probes = new ArrayList<>();

  private double logEstimate = Double.NEGATIVE_INFINITY;
  private long ribEvents;

  /** The rows are those of one {@link RowScorer}. The mixture is learnt for the first. */
  public MixtureLearner(
      SurgeNetwork network, WarmStates states, int[] rows, StreamKey streams, Deadline deadline) {
    this.network = network;
    this.deadline = deadline;
    CallNetwork calls = states.network();
    scorer = new RowScorer(calls, rows);
    nearKinds = network.nearKinds(rows[0]);
    starts = new StartingTilts(network, rows[0], deadline);
    backbone = states.extend(0, streams.open(), deadline);
    PathTable table = calls.paths();
    mostCalls = 100 + 10.0 * IntStream.range(0, table.resources()).mapToLong(table::capacity).sum();
  }

  public LearnedMixture learn() {
    admit(starts.first(WAYS_PER_BATCH));
    MixturePart overload = new MixturePart(network, blank(), nearKinds);
    overload.push(mostCalls);
    parts.add(overload);
    double byMass = 100;
    for (int done = 1; done <= MOST_BATCHES && !parts.isEmpty(); done++) {
      List<LinearTilt> drawn = parts.stream().map(MixturePart::linear).toList();
      RibBatch batch = run(byMass);
      for (int part = 0; part < parts.size(); part++) {
        parts.get(part).learn(batch, part, mostCalls);
      }
      logEstimate = batch.hits.isEmpty() ? logEstimate : batch.logEstimate();
      double effective = batch.effectiveRibs();
      prune();
      boolean last = done >= MOST_BATCHES - 1;
      boolean grew = !last && admitFurther();
      grew |= !last && imitate(batch, drawn);
      double thorough = Math.min(MOST_BATCH_RIBS, THOROUGH_EVENTS * batch.ribs / batch.events);
      if (!grew
          && effective >= ENOUGH_RIBS
          && batch.ribs >= 0.7 * thorough
          && parts.stream().allMatch(this::isKnown)) {
        break;
      }
      double wanted = Math.max(thorough, 1.3 * ENOUGH_RIBS / effective * batch.ribs);
      byMass = Math.min(MOST_BATCH_RIBS, Math.max(byMass, Math.min(3 * byMass, wanted)));
    }
    return result();
  }

  private LinearTilt blank() {
    return new LinearTilt(null, new int[0], new double[0], true, 1);
  }

  private boolean isKnown(MixturePart part) {
    return part.settled || (part.batches >= 6 && part.logMass < logEstimate - 3);
  }

  private RibBatch run(double byMass) {
    double[] ribs = parts.stream().mapToDouble(part -> ribsFor(part, byMass)).toArray();
    TiltMixture mixture =
        new TiltMixture(network.cells(), parts.stream().map(MixturePart::tilt).toList(), ribs);
    RibBatch batch =
        new RibBatch(mixture, scorer, backbone, (int) Arrays.stream(ribs).sum(), deadline);
    ribEvents += batch.events;
    return batch;
  }

  private double ribsFor(MixturePart part, double byMass) {
    double share =
        part.logMass > Double.NEGATIVE_INFINITY ? Math.exp(part.logMass - logEstimate) : 0;
    double least = share > 1e-3 ? Math.min(MOST_RIBS, USEFUL_HITS / part.hitRate) : 0;
    return Math.max(Math.max(LEAST_RIBS, least), share * byMass);
  }

  private boolean admitFurther() {
    int most = Math.min(MOST_PARTS - parts.size(), Math.max(WAYS_PER_BATCH, probes.size()));
    return logEstimate > Double.NEGATIVE_INFINITY
        && admit(starts.above(logEstimate - WAY_MARGIN, most));
  }

  private boolean admit(List<LinearTilt> tilts) {
    int before = parts.size();
    for (LinearTilt tilt : tilts) {
      MixturePart part = new MixturePart(network, tilt, nearKinds);
      if (isNew(part, probes)) {
        probes.add(part);
        parts.add(new MixturePart(network, tilt, nearKinds));
      }
    }
    return parts.size() > before;
  }

  private boolean isNew(MixturePart part, List<MixturePart> others) {
    return others.stream()
        .allMatch(other -> other.tilt().distance(part.tilt(), network.cells(), SAME) >= SAME);
  }

  /**
   * For each rib whose weight stands out, adds a variant of its likeliest tilt, and a fresh one.
   */
  private boolean imitate(RibBatch batch, List<LinearTilt> drawn) {
    int before = parts.size();
    for (RibBatch.Hit hit :
        batch.hits.size() < USEFUL_HITS
            ? List.<RibBatch.Hit>of()
            : batch.outstanding(OUTSTANDING)) {
      for (LinearTilt start : List.of(drawn.get(hit.nearest()), blank())) {
        MixturePart part = new MixturePart(network, start, nearKinds);
        part.imitate(hit);
        if (isNew(part, parts)) {
          parts.add(part);
        }
      }
    }
    return parts.size() > before;
  }

  /** Drops the parts that cannot reach the event, add next to nothing, or repeat a likelier one. */
  private void prune() {
    parts.sort(Comparator.comparingDouble(part -> -part.logMass));
    List<MixturePart> kept = new ArrayList<>();
    for (MixturePart part : parts) {
      boolean minor =
          part.misses == 0
              && part.logMass < logEstimate - (part.settled ? MINOR : NEGLIGIBLE)
              && (part.settled || part.hitRate < 0.5);
      boolean hopeless = part.misses >= MOST_MISSES && logEstimate > Double.NEGATIVE_INFINITY;
      if (kept.isEmpty() || (!minor && !hopeless && isNew(part, kept))) {
        kept.add(part);
      }
    }
    parts.retainAll(kept);
  }

  /** Shares go by the parts' masses, by their spreads, and evenly; the probes get a little. */
  private LearnedMixture result() {
    double[] byMass = normalised(parts.stream().mapToDouble(part -> part.logMass).toArray(), 1);
    double[] byRoot = normalised(parts.stream().mapToDouble(part -> part.logMass).toArray(), 0.5);
    double[] bySpread = normalised(parts.stream().mapToDouble(part -> part.logSpread).toArray(), 1);
    List<LinearTilt> tilts = new ArrayList<>();
    DoubleStream.Builder shares = DoubleStream.builder();
    for (int i = 0; i < parts.size(); i++) {
      double share = 0.35 * byMass[i] + 0.25 * byRoot[i] + 0.2 * bySpread[i] + 0.1 / parts.size();
      tilts.add(parts.get(i).linear());
      shares.add(share);
      if (i < MOST_TWINS) {
        tilts.add(parts.get(i).linear().withStrays(MORE_STRAYS));
        shares.add(TWIN_SHARE * share);
      }
    }
    int kept = Math.min(probes.size(), Math.max(MOST_PROBES, parts.size()));
    for (MixturePart probe : probes.subList(0, kept)) {
      tilts.add(probe.linear());
      shares.add(PROBE_SHARE / kept);
    }
    return new LearnedMixture(
        tilts, shares.build().toArray(), logEstimate, starts.logLeft(logEstimate - WAY_MARGIN));
  }

  private static double[] normalised(double[] logs, double power) {
    double top = Arrays.stream(logs).max().orElse(0);
    double[] values =
        Arrays.stream(logs)
            .map(log -> Double.isFinite(top) ? Math.exp(power * (log - top)) : 1)
            .toArray();
    double sum = Arrays.stream(values).sum();
    return Arrays.stream(values).map(value -> value / sum).toArray();
  }

  public long events() {
    return ribEvents + backbone.events();
  }
}
