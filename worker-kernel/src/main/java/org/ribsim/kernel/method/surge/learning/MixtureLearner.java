package org.ribsim.kernel.method.surge.learning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ribsim.kernel.method.surge.fluid.Way;
import org.ribsim.kernel.method.surge.rib.RowScorer;
import org.ribsim.kernel.method.surge.rib.TiltMixture;
import org.ribsim.kernel.model.admission.PathTable;
import org.ribsim.kernel.model.traffic.CallBackbone;
import org.ribsim.kernel.model.traffic.CallNetwork;
import org.ribsim.kernel.model.traffic.WarmStates;
import org.ribsim.kernel.random.StreamKey;
import org.ribsim.kernel.sampling.Deadline;

/**
 * Learns a mixture of tilts for some rows by the cross-entropy method, with EM for the mixture
 * (Cappé, Douc, Guillin, Marin and Robert 2008). Parts come from three sources, so that one may
 * find what another misses: the ways of the fluid model; a general overload, which assumes nothing
 * of the policy; and any rib whose weight stands out.
 */
public final class MixtureLearner {
  private static final int MOST_BATCHES = 16;
  private static final double MOST_BATCH_RIBS = 12_000;
  private static final int MOST_PARTS = 1000;
  private static final int WAYS_PER_BATCH = 24;
  private static final double FEW_WAYS = 0.2;

  /** Ribs for each part of a batch, and the hits that a part which matters should get. */
  private static final int LEAST_RIBS = 16;

  private static final int MOST_RIBS = 300;
  private static final int USEFUL_HITS = 12;

  /** A batch's worth in ribs of equal weight: while parts are new, and for learning to end. */
  private static final double EXPLORING_RIBS = 25;

  private static final double ENOUGH_RIBS = 50;

  /** Learning also ends once it has cost as much as a run to 4% would, or to 12% if it is brief. */
  private static final double MOST_WORTH = 625;

  private static final double BRIEF_WORTH = 70;

  /** A rib stands out with this share of a second moment, and so many times the typical score. */
  private static final double OUTSTANDING_SHARE = 0.2;

  private static final double OUTSTANDING_TIMES = 6;
  private static final int MOST_IMITATED = 3;

  /** Where ribs are cheap, the last batch has about this many events, to show the rarer ways. */
  private static final double THOROUGH_EVENTS = 300_000;

  private static final int MOST_MISSES = 5;

  /** A row is served if it has this share of the effective ribs of the row with most. */
  private static final double LEAST_REACH = 0.04;

  /** Two tilts that are nearer than this are one. */
  private static final double SAME = 0.4;

  /** The share of the final ribs for tilts that are kept only as probes, and how many are kept. */
  private static final double PROBE_SHARE = 0.1;

  private static final int MOST_PROBES = 48;

  /**
   * A variant of one of the likeliest parts, for the orders of arrival that it leaves out.
   *
   * @param strays multiplies the part's stray calls
   * @param strength the share of its own calls that it keeps
   * @param share of the part's ribs
   */
  private record Twin(double strays, double strength, double share) {}

  private static final List<Twin> TWINS = List.of(new Twin(4, 1, 0.2), new Twin(12, 0.7, 0.15));

  /** The likeliest parts each get at least this share, since a heavy tail hides a part's mass. */
  private static final double LEADING_SHARE = 0.06;

  private static final int LEADING_PARTS = 6;

  private final SurgeNetwork network;
  private final int[] rows;
  private final RowScorer scorer;
  private final int[] nearKinds;
  private final CallBackbone backbone;
  private final Deadline deadline;
  private final double mostCalls;
  private final List<MixturePart> parts = new ArrayList<>();

  /** The ways' tilts as the fluid model gave them, likeliest first. */
  private final List<MixturePart> probes = new ArrayList<>();

  /** By row. */
  private final List<StartingTilts> starts;

  private final double[] logEstimates;

  /** By row: the effective ribs of the last batch, and half of those before. */
  private final double[] reached;

  private final Set<Way> tried = new HashSet<>();
  private long ribEvents;

  /** No two of the rows have the same event. */
  public MixtureLearner(
      SurgeNetwork network, WarmStates states, int[] rows, StreamKey streams, Deadline deadline) {
    this.network = network;
    this.rows = rows;
    this.deadline = deadline;
    CallNetwork calls = states.network();
    scorer = new RowScorer(calls, rows);
    nearKinds = network.nearKinds(rows);
    starts = IntStream.of(rows).mapToObj(row -> new StartingTilts(network, row, deadline)).toList();
    reached = new double[rows.length];
    logEstimates = new double[rows.length];
    Arrays.fill(logEstimates, Double.NEGATIVE_INFINITY);
    backbone = states.extend(0, streams.open(), deadline);
    PathTable table = calls.paths();
    mostCalls = 100 + 10.0 * IntStream.range(0, table.resources()).mapToLong(table::capacity).sum();
  }

  /** Brief learning is for a mixture that will only check another. */
  public LearnedMixture learn(boolean brief) {
    starts.forEach(ofRow -> admit(ofRow.first(WAYS_PER_BATCH)));
    MixturePart overload = new MixturePart(network, blank(), nearKinds);
    overload.push(mostCalls);
    parts.add(overload);
    LeastRibs least = new LeastRibs();
    double byMass = 60;
    double ribs = 0;
    for (int done = 1; done <= MOST_BATCHES; done++) {
      List<LinearTilt> drawn = parts.stream().map(MixturePart::linear).toList();
      RibBatch batch = run(byMass);
      learnFrom(batch);
      least.add(batch);
      double effective = batch.effectiveRibs();
      ribs += batch.ribs;
      boolean last = done >= MOST_BATCHES - 1;
      boolean spent = ribs * effective / batch.ribs >= (brief ? BRIEF_WORTH : MOST_WORTH);
      boolean newWays = !last && admitFurther();
      boolean imitated = !last && !spent && imitate(batch, drawn);
      boolean exploring =
          newWays || !parts.stream().allMatch(part -> part.batches == 0 || part.isKnown());
      double thorough = Math.min(MOST_BATCH_RIBS, THOROUGH_EVENTS * batch.ribs / batch.events);
      boolean enough = effective >= ENOUGH_RIBS && batch.ribs >= 0.7 * thorough;
      boolean complete =
          starts.stream().noneMatch(StartingTilts::isIncomplete) || parts.size() >= MOST_PARTS;
      if (complete && (spent ? brief || !newWays : enough && !exploring && !imitated)) {
        break;
      }
      double aim = exploring && !imitated ? EXPLORING_RIBS : 1.3 * ENOUGH_RIBS;
      double wanted = Math.max(brief ? 0 : thorough, aim / effective * batch.ribs);
      byMass = Math.min(MOST_BATCH_RIBS, Math.max(byMass, Math.min(3 * byMass, wanted)));
    }
    return result(brief ? 0 : least.given(logEstimates));
  }

  private LinearTilt blank() {
    return new LinearTilt(null, new int[0], new double[0], true, 1);
  }

  private RibBatch run(double byMass) {
    double mass = Math.max(1, parts.stream().mapToDouble(part -> part.mass).sum());
    double[] ribs = parts.stream().mapToDouble(part -> ribsFor(part, byMass / mass)).toArray();
    TiltMixture mixture =
        new TiltMixture(
            network.cells(), parts.stream().map(MixturePart::tilt).toList(), ribs, scorer);
    RibBatch batch = new RibBatch(mixture, backbone, (int) Arrays.stream(ribs).sum(), deadline);
    ribEvents += batch.events;
    return batch;
  }

  private static double ribsFor(MixturePart part, double byMass) {
    double least = part.mass > 1e-3 ? Math.min(MOST_RIBS, USEFUL_HITS / part.hitRate) : 0;
    return Math.max(Math.max(LEAST_RIBS, least), part.mass * byMass);
  }

  private void learnFrom(RibBatch batch) {
    for (int part = 0; part < parts.size(); part++) {
      parts.get(part).learn(batch, part, mostCalls);
    }
    for (int row = 0; row < rows.length; row++) {
      reached[row] = reached[row] / 2 + batch.effective[row];
      logEstimates[row] = batch.effective[row] > 0 ? batch.logEstimates[row] : logEstimates[row];
    }
    prune(batch.hasHits());
  }

  /** Returns whether the new ways are many. A few at the margin can serve as they are. */
  private boolean admitFurther() {
    int before = parts.size();
    int most = Math.max(WAYS_PER_BATCH, 3 * probes.size());
    for (int row = 0; row < rows.length; row++) {
      int room = Math.min(MOST_PARTS, parts.size() + most);
      // Ways whose tilts are known already take no room.
      for (boolean more = logEstimates[row] > Double.NEGATIVE_INFINITY;
          more && parts.size() < room; ) {
        List<LinearTilt> tilts = starts.get(row).beside(logEstimates[row], room - parts.size());
        admit(tilts);
        more = !tilts.isEmpty();
      }
    }
    return parts.size() > (1 + FEW_WAYS) * before;
  }

  private void admit(List<LinearTilt> tilts) {
    for (LinearTilt tilt : tilts) {
      // The searches of several rows are handed the same object for the same way.
      if (tried.add(Objects.requireNonNull(tilt.way()))) {
        MixturePart part = new MixturePart(network, tilt, nearKinds);
        if (isNew(part, probes)) {
          probes.add(part);
          parts.add(new MixturePart(network, tilt, nearKinds));
        }
      }
    }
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
    List<RibBatch.Hit> hits = batch.outstanding(OUTSTANDING_SHARE, OUTSTANDING_TIMES, USEFUL_HITS);
    for (RibBatch.Hit hit : hits.subList(0, Math.min(MOST_IMITATED, hits.size()))) {
      for (LinearTilt start : List.of(drawn.get(hit.likeliestTilt), blank())) {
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
  private void prune(boolean anyHit) {
    parts.sort(Comparator.comparingDouble(part -> -part.mass));
    List<MixturePart> kept = new ArrayList<>();
    for (MixturePart part : parts) {
      boolean hopeless = part.misses >= MOST_MISSES && anyHit;
      if (kept.isEmpty() || (!part.isNegligible() && !hopeless && isNew(part, kept))) {
        kept.add(part);
      }
    }
    parts.retainAll(kept);
  }

  /** Shares go by the parts' masses, by their spreads, and evenly; the probes get a little. */
  private LearnedMixture result(double leastRibs) {
    double[] byMass = normalised(part -> part.mass);
    double[] byRoot = normalised(part -> Math.sqrt(part.mass));
    double[] bySpread = normalised(part -> part.spread);
    List<LinearTilt> tilts = new ArrayList<>();
    DoubleStream.Builder shares = DoubleStream.builder();
    for (int i = 0; i < parts.size(); i++) {
      double even = Math.max(0.1 / parts.size(), i < LEADING_PARTS ? LEADING_SHARE : 0);
      double share = 0.35 * byMass[i] + 0.25 * byRoot[i] + 0.2 * bySpread[i] + even;
      tilts.add(parts.get(i).linear());
      shares.add(share);
      for (Twin twin : i < LEADING_PARTS ? TWINS : List.<Twin>of()) {
        tilts.add(parts.get(i).weakened(twin.strength()).withStrays(twin.strays()));
        shares.add(twin.share() * share);
      }
    }
    int kept = Math.min(probes.size(), Math.max(MOST_PROBES, parts.size()));
    for (MixturePart probe : probes.subList(0, kept)) {
      tilts.add(probe.linear());
      shares.add(PROBE_SHARE / kept);
    }
    return new LearnedMixture(
        rows,
        IntStream.range(0, rows.length).mapToObj(this::outcome).toList(),
        tilts,
        shares.build().toArray(),
        leastRibs);
  }

  private LearnedMixture.RowOutcome outcome(int row) {
    double best = Arrays.stream(reached).max().orElse(0);
    return new LearnedMixture.RowOutcome(
        logEstimates[row], reached[row] >= LEAST_REACH * best, !starts.get(row).isIncomplete());
  }

  private double[] normalised(ToDoubleFunction<MixturePart> value) {
    double sum = parts.stream().mapToDouble(value).sum();
    return parts.stream()
        .mapToDouble(part -> sum > 0 ? value.applyAsDouble(part) / sum : 1.0 / parts.size())
        .toArray();
  }

  public long events() {
    return ribEvents + backbone.events();
  }
}
