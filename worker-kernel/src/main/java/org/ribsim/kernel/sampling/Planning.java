package org.ribsim.kernel.sampling;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ribsim.kernel.random.StreamKey;

/** What a method is given while it plans, and where it accounts for that work. */
public final class Planning {
  private final StreamKey streams;
  private final BitSet wanted;
  private final double precision;
  private final Parallel parallel;
  private final Deadline deadline;
  private final List<String> notes = new ArrayList<>();
  private final List<TuningTable> tables = new ArrayList<>();
  private final Map<String, double[]> learned = new TreeMap<>();
  private Consumer<DoubleSupplier> warmUpWatcher = share -> {};
  private boolean forCheck;
  private long events;
  private long remoteCpuNanos;

  public Planning(
      StreamKey streams, BitSet wanted, double precision, Parallel parallel, Deadline deadline) {
    this.precision = precision;
    this.streams = streams;
    this.wanted = (BitSet) wanted.clone();
    this.parallel = parallel;
    this.deadline = deadline;
  }

  /** A stream that no block uses. */
  public StreamKey stream(String purpose) {
    return streams.child(purpose);
  }

  /** Whether the user asked for the row. Other rows need no terms. */
  public boolean wants(int row) {
    return wanted.get(row);
  }

  /** Those of the model's rows that are wanted, and not 0 or 1 by construction. */
  public int[] uncertainRows(int rows, Map<Integer, Double> certain) {
    return IntStream.range(0, rows)
        .filter(row -> wants(row) && !certain.containsKey(row))
        .toArray();
  }

  /**
   * The relative error asked for. It may size a check, but must not change what blocks return,
   * since stored blocks are taken up again at a tighter precision.
   */
  public double precision() {
    return precision;
  }

  /** Plans for the given rows of another model, on this plan's streams and at its expense. */
  public Sampler forOtherRows(BitSet rows, Function<Planning, Sampler> planner) {
    Planning inner = new Planning(streams, rows, precision, parallel, deadline);
    inner.recall(learned);
    inner.forCheck = forCheck;
    inner.watchWarmUps(warmUpWatcher);
    try {
      return planner.apply(inner);
    } finally {
      notes.addAll(inner.notes);
      tables.addAll(inner.tables);
      learned.putAll(inner.learned);
      events += inner.events;
      remoteCpuNanos += inner.remoteCpuNanos;
    }
  }

  /** Marks the plan as one for a cross-check. */
  public void forCheck() {
    forCheck = true;
  }

  /** Whether its samples will only check another run, so that a rougher plan will do. */
  public boolean isForCheck() {
    return forCheck;
  }

  public Deadline deadline() {
    return deadline;
  }

  /** Runs independent trials in parallel, and returns their results in order. */
  public <T extends Serializable> List<T> run(List<Parallel.Trial<T>> trials) {
    Parallel.TrialOutcomes<T> outcome = parallel.run(trials);
    remoteCpuNanos += outcome.cpuNanos();
    return outcome.results();
  }

  /**
   * Announces a warm-up, so that its length can be forecast if the time limit ends it.
   *
   * @param share the part of it that is done, at any later moment; 1 or more once it has ended
   */
  public void beginWarmUp(DoubleSupplier share) {
    warmUpWatcher.accept(share);
  }

  /** Has the watcher called at each {@link #beginWarmUp}. */
  public void watchWarmUps(Consumer<DoubleSupplier> watcher) {
    warmUpWatcher = watcher;
  }

  /** Counts simulated events towards the point's total. */
  public void charge(long simulated) {
    events += simulated;
  }

  /** Tells the user something about the plan, in one line. */
  public void note(String line) {
    notes.add(line);
  }

  public void record(TuningTable table) {
    tables.add(table);
  }

  /**
   * The numbers learnt under this name: those of the stored run that is being resumed, or else new
   * ones, which are then stored.
   */
  public double[] learn(String name, Supplier<double[]> learning) {
    double[] known = learned.get(name);
    if (known == null) {
      known = learning.get();
      learned.put(name, known);
    }
    return known;
  }

  /** Hands back what a stored run had learnt. */
  public void recall(Map<String, double[]> stored) {
    learned.putAll(stored);
  }

  public Map<String, double[]> learned() {
    return Collections.unmodifiableMap(learned);
  }

  public long events() {
    return events;
  }

  public long remoteCpuNanos() {
    return remoteCpuNanos;
  }

  public List<String> notes() {
    return List.copyOf(notes);
  }

  public List<TuningTable> tables() {
    return List.copyOf(tables);
  }
}
