package org.ribsim.driver.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ribsim.analysis.estimation.Checkpoint;
import org.ribsim.analysis.estimation.Estimation;
import org.ribsim.analysis.estimation.Goal;
import org.ribsim.analysis.jackknife.TermSums;
import org.ribsim.driver.output.Column;
import org.ribsim.driver.output.Table;
import org.ribsim.driver.study.Links;
import org.ribsim.driver.study.Study;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.Refusal;
import org.ribsim.kernel.sampling.Deadline;

class StoreTest {
  private static final Study STUDY = Links.study(8, "");
  private static final List<String> TABLES = List.of("first", "second", "third");

  @TempDir Path out;

  @Test
  void everyKindOfCellComesBack() throws IOException {
    Table table =
        new Table(Stream.of(Column.Type.values()).map(t -> new Column(t.name(), t)).toList());
    table.add(
        "naïve, \"x\"\n",
        Long.MIN_VALUE,
        1e-300,
        true,
        Instant.ofEpochMilli(5),
        List.of("a", ""),
        new long[] {1, -2},
        new double[0],
        Map.of("k", "v"),
        Map.of("k.*", 0.5));
    table.addCells(Collections.nCopies(table.columns().size(), null));

    Table read = ParquetFile.decode(ParquetFile.encode(table)).table();

    assertThat(read.columns()).isEqualTo(table.columns());
    assertThat(read.lines().get(0).cells()).containsExactlyElementsOf(table.lines().get(0).cells());
    assertThat(read.lines().get(1).cells()).containsOnlyNulls();
  }

  @Test
  void aCheckpointComesBackBitForBitAndDamageIsNoticed() {
    Model model = STUDY.points().get(0).model();
    Estimation estimation = new Estimation(Goal.allRows(model, "guided", 0.01, 1));
    estimation.advance(Long.MAX_VALUE, Deadline.NEVER);
    PointKey key = new PointKey("id", "link", "", 0);
    List<TermSums> terms = TermSums.gather(0, model.rows(), estimation.groupSums());
    byte[] bytes = BlocksFile.encode(key, estimation.checkpoint(), terms, estimation.findings());

    assertThat(BlocksFile.decode(key, bytes))
        .usingRecursiveComparison()
        .isEqualTo(estimation.checkpoint());
    bytes[600] ^= 1;
    assertThatThrownBy(() -> BlocksFile.decode(key, bytes)).hasMessageContaining("is damaged");
  }

  @Test
  void aCommitThatFailsAtAnyStepLeavesAllOfTheOldTablesOrAllOfTheNew() {
    Set<Long> seen = new HashSet<>();
    boolean failed = true;
    for (int changes = 0; failed; changes++) {
      String location = out.resolve("store" + changes).toString();
      FailingFiles.changesLeft.set(Integer.MAX_VALUE);
      try (Store store =
          Store.open("failing://" + location, FailingFiles.configuration(), List.of())) {
        commit(store, 1);
        FailingFiles.changesLeft.set(changes);
        try {
          commit(store, 2);
          failed = false;
        } catch (Refusal refusal) {
          assertThat(refusal).hasMessageContainingAll("cannot write to", "No space left");
        }
        FailingFiles.changesLeft.set(Integer.MAX_VALUE);
      }

      List<Long> before = versions(location);
      assertThat(before).hasSize(TABLES.size()).containsOnly(before.get(0));
      Store.open(location, List.of()).close();
      assertThat(versions(location)).isEqualTo(before);
      assertThat(Path.of(location, Layout.COMMITTED)).doesNotExist();
      assertThat(Path.of(location, Layout.STAGING)).doesNotExist();
      if (failed) {
        seen.add(before.get(0));
      }
    }
    assertThat(seen).containsExactlyInAnyOrder(1L, 2L);
  }

  @Test
  void aSecondWriterIsRefusedUntilTheFirstHasLeft() {
    try (Store first = Store.open(out.toString(), List.of())) {
      assertThatThrownBy(() -> Store.open(out.toString(), List.of()))
          .isInstanceOf(Refusal.class)
          .hasMessageContainingAll("process " + ProcessHandle.current().pid(), "is writing to");
      commit(first, 1);
    }
    try (Store second = Store.open(out.toString(), List.of())) {
      commit(second, 2);
    }
    assertThat(versions(out.toString())).containsOnly(2L);
  }

  @Test
  void aSilentWriterLosesItsLockAndCannotCommit() throws IOException {
    try (Store paused = Store.open(out.toString(), List.of())) {
      Directory directory = Directory.at(out.toString(), new Configuration(false));
      try (WriterLock newcomer = WriterLock.acquire(directory, Duration.ZERO)) {
        assertThatThrownBy(() -> commit(paused, 1)).hasMessageContaining("took over");
        newcomer.check();
      }
      assertThatThrownBy(() -> commit(paused, 1)).hasMessageContaining("took over");
    }
    assertThat(versions(out.toString())).isEmpty();
  }

  @Test
  void aNewerFormatIsRefusedAndLeftAlone() throws IOException {
    Files.createDirectory(out.resolve(Layout.INTERNAL));
    Files.writeString(out.resolve(Layout.FORMAT_FILE), "2\n");

    assertThatThrownBy(() -> Store.open(out.toString(), List.of()))
        .hasMessageContaining("format 2");
    assertThatThrownBy(() -> StoreReader.open(out.toString())).hasMessageContaining("format 2");
    assertThat(out.resolve(Layout.INTERNAL).toFile().list()).containsExactly("format");
  }

  @Test
  void placesThatCannotHoldAStoreAreRefused() throws IOException {
    Path file = Files.writeString(out.resolve("file"), "mine");

    for (String location : List.of(file.toString(), file + "/below", "", "nowhere:///x")) {
      assertThatThrownBy(() -> Store.open(location, List.of()))
          .isInstanceOf(Refusal.class)
          .hasMessageStartingWith("cannot");
    }
    assertThatThrownBy(() -> StoreReader.open(out.toString()))
        .hasMessageContaining("no ribsim results");
    assertThat(file).hasContent("mine");
  }

  /** The sample was written by the first release. It must never be written again. */
  @Test
  void theStoredSampleOfFormatOneIsStillRead() throws IOException {
    Path sample =
        Path.of(StoreTest.class.getResource("/store-format-1").getPath().replace("%20", " "));
    StoreReader store = StoreReader.open(sample.toString());

    Table.Line run = store.read("runs").get(0);
    assertThat(run.integer("format_version")).isEqualTo(1);
    assertThat(run.text("scenario_text")).contains("load_factor");
    Table.Line row = store.read("estimates").get(1);
    assertThat(row.get("parameters")).isEqualTo(Map.of("load_factor", 2.0));
    assertThat(EstimateRows.result(List.of(row)).findings().get(0).estimate())
        .isCloseTo(Links.erlangB(12, 4), within(4.5 * row.real("std_error")));
    PointKey key = new PointKey(run.text("run_id"), "link", row.text("point"), 1);
    Checkpoint checkpoint =
        BlocksFile.decode(
            key, Files.readAllBytes(sample.resolve(Layout.published("blocks", key.part()))));
    long inBlocks =
        checkpoint.ledgers().get(0).groups().stream()
            .flatMapToLong(g -> Arrays.stream(g.events))
            .sum();
    assertThat(checkpoint.planningEvents() + inBlocks).isEqualTo(row.integer("events"));
    assertThat(Arrays.stream(checkpoint.ledgers().get(0).logScales()))
        .isNotEmpty()
        .allMatch(Double::isFinite);
  }

  private static void commit(Store store, long version) {
    StoredRun run = store.begin("test", STUDY, null, Map.of());
    TABLES.forEach(name -> run.put(name, new Table(Column.integer("version")).add(version)));
    store.commit();
  }

  private static List<Long> versions(String location) {
    StoreReader store = StoreReader.open(location);
    return TABLES.stream()
        .flatMap(name -> store.read(name).stream())
        .map(line -> line.integer("version"))
        .toList();
  }
}
