package org.ribsim.driver.store;

import java.io.IOException;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.result.PointResult;
import org.ribsim.analysis.result.Status;
import org.ribsim.driver.output.Table;
import org.ribsim.driver.store.PointKey.Slot;
import org.ribsim.driver.study.Study;
import org.ribsim.kernel.model.Model;

/**
 * A run's simulated points, by their positions in a study.
 *
 * <p>A scenario's point is stored once, in the last run that asked for it: that run takes its rows
 * over from any earlier one. From a scenario of another name it takes a copy.
 */
public final class SimulatedPoints {
  private static final List<String> SHARED_TABLES =
      List.of(EstimateRows.TABLE, HistoryRows.CONVERGENCE, HistoryRows.TUNING);

  private final TableWriter writer;
  private final RunCatalog catalog;
  private final Shards shards;
  private final Study study;
  private final List<PointKey> keys;
  private final double precision;
  private final Map<Integer, PointResult> completed = new HashMap<>();
  private final BitSet resumable = new BitSet();
  private int outdated;

  SimulatedPoints(
      TableWriter writer, RunCatalog catalog, Study study, List<PointKey> keys, double precision) {
    this.writer = writer;
    this.catalog = catalog;
    this.study = study;
    this.keys = keys;
    this.precision = precision;
    shards = new Shards(writer);
  }

  /** Takes all that the store has of the points, and commits. The spared runs keep their rows. */
  void gather(Set<String> spared) {
    for (int position = 0; position < keys.size(); position++) {
      gather(position, spared);
      if ((position + 1) % Shards.POINTS == 0) {
        shards.flush();
      }
      if (writer.isBulky()) {
        commit();
      }
    }
    commit();
  }

  private void gather(int position, Set<String> spared) {
    PointKey key = keys.get(position);
    catalog.hold(key.slot(), key.pointId());
    List<Slot> slots = catalog.slots(key.pointId());
    List<Slot> withRows = slots.stream().filter(slot -> !estimates(slot).isEmpty()).toList();
    Optional<Slot> best =
        withRows.stream()
            .filter(slot -> Revisions.areCurrent(first(slot).text("revisions"), model(position)))
            .max(
                Comparator.comparing((Slot slot) -> ofScenario(slot, key))
                    .thenComparing(slot -> Objects.requireNonNull(first(slot).integer("events"))));
    if (best.isEmpty()) {
      outdated += withRows.isEmpty() ? 0 : 1;
      if (withRows.contains(key.slot())) {
        discard(key.slot());
      }
    } else if (!best.get().equals(key.slot())) {
      copy(best.get(), key);
    }
    for (Slot slot : slots) {
      if (!slot.equals(key.slot()) && ofScenario(slot, key) && !spared.contains(slot.runId())) {
        discard(slot);
        catalog.release(slot);
      }
    }
    if (best.isPresent() && isComplete(estimates(key.slot()))) {
      completed.put(position, EstimateRows.result(estimates(key.slot())));
    }
    resumable.set(position, best.isPresent());
  }

  private boolean ofScenario(Slot slot, PointKey key) {
    return catalog.run(slot.runId()).text("scenario").equals(key.scenario());
  }

  /** Whether simulating at this precision would add nothing to the rows. */
  private boolean isComplete(List<Table.Line> lines) {
    double stored = Objects.requireNonNull(lines.get(0).real("precision"));
    return Objects.equals(lines.get(0).get("complete"), true)
        && (stored == precision || (stored < precision && EstimateRows.result(lines).allOk()));
  }

  private void copy(Slot from, PointKey to) {
    for (String table : SHARED_TABLES) {
      List<Table.Line> lines = shards.get(table, from);
      shards.set(
          table,
          to.slot(),
          lines.isEmpty() ? lines : to.stamp(lines, lines.get(0).columns()).lines());
    }
    writer
        .files()
        .bytes(from.file(BlocksFile.TABLE))
        .ifPresent(blocks -> writer.put(to.slot().file(BlocksFile.TABLE), stamped(blocks, to)));
  }

  private static byte[] stamped(byte[] blocks, PointKey key) {
    try {
      ParquetFile file = ParquetFile.decode(blocks);
      Table table = key.stamp(file.table().lines(), file.table().columns());
      return new ParquetFile(table, file.footer()).encode();
    } catch (IOException damaged) {
      // It is reported if the point has to go on from it.
      return blocks;
    }
  }

  private void discard(Slot slot) {
    SHARED_TABLES.forEach(table -> shards.set(table, slot, List.of()));
    writer.delete(slot.file(BlocksFile.TABLE));
  }

  private List<Table.Line> estimates(Slot slot) {
    return shards.get(EstimateRows.TABLE, slot);
  }

  private Table.Line first(Slot slot) {
    return estimates(slot).get(0);
  }

  private Model model(int position) {
    return study.points().get(position).model();
  }

  private void commit() {
    shards.flush();
    catalog.flush();
    writer.commit();
  }

  public PointKey key(int position) {
    return keys.get(position);
  }

  /** The stored result, if simulating would add nothing to it. */
  public Optional<PointResult> completed(int position) {
    return Optional.ofNullable(completed.get(position));
  }

  /** The committed rows of a point that has {@link #blocks}, judged at the present precision. */
  public PointResult unfinished(int position) {
    Slot slot = keys.get(position).slot();
    PointResult stored =
        EstimateRows.result(
            writer.committed().decode(Shards.file(EstimateRows.TABLE, slot)).stream()
                .flatMap(file -> file.table().lines().stream())
                .filter(line -> Objects.equals(line.integer("point_index"), (long) slot.index()))
                .toList());
    return new PointResult(
        stored.scenario(),
        stored.point(),
        stored.findings().stream().map(this::judged).toList(),
        stored.events(),
        stored.cpuSeconds(),
        stored.seed());
  }

  private Finding judged(Finding row) {
    Double error = row.relativeError();
    if (row.status() != Status.OK || error == null || error <= precision) {
      return row;
    }
    return new Finding(
        row.row(),
        row.method(),
        row.estimate(),
        error,
        row.samples(),
        Status.IMPRECISE,
        "the time limit passed before any block was added to the stored ones; raise it",
        row.checkedBy(),
        row.probability());
  }

  /** How many points start afresh, since a method that worked on them has been revised. */
  public int outdated() {
    return outdated;
  }

  /** The point's committed blocks, for {@link BlocksFile#decode}. Any thread may ask. */
  public Optional<byte[]> blocks(int position) {
    return resumable.get(position)
        ? writer.committed().bytes(keys.get(position).slot().file(BlocksFile.TABLE))
        : Optional.empty();
  }

  /** Replaces what is stored of the points, at the next {@link Store#commit}. */
  public void put(List<StoredPoint> points) {
    for (StoredPoint point : points) {
      PointKey key = keys.get(point.position());
      Slot slot = key.slot();
      writer.put(slot.file(BlocksFile.TABLE), point.blocks());
      Model model = model(point.position());
      shards.set(EstimateRows.TABLE, slot, EstimateRows.of(key, model, point, precision).lines());
      List<Table.Line> before = shards.get(HistoryRows.CONVERGENCE, slot);
      shards.set(
          HistoryRows.CONVERGENCE,
          slot,
          HistoryRows.convergence(key, before, point.history()).lines());
      // A method that took up what it had learnt has no record to replace the stored one.
      if (!point.tuning().isEmpty()) {
        shards.set(HistoryRows.TUNING, slot, HistoryRows.tuning(key, point.tuning()).lines());
      }
    }
    shards.flush();
  }
}
