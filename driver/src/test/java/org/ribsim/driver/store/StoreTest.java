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
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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
    PointKey key = new PointKey("id", "link", "", 0, "point", Map.of());
    List<TermSums> terms = TermSums.gather(0, model.rows(), estimation.groupSums());
    Checkpoint checkpoint =
        new Checkpoint(
            estimation.checkpoint().ledgers(), 7, 8, Map.of("a.b", new double[] {-0.0, 1e-310}));
    byte[] bytes = BlocksFile.encode(key, checkpoint, terms, estimation.findings());

    assertThat(BlocksFile.decode(key, bytes)).usingRecursiveComparison().isEqualTo(checkpoint);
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
      assertThat(Path.of(location, StoreFormat.COMMITS).toFile().list())
          .allMatch(name -> name.endsWith(".done"));
      if (failed) {
        seen.add(before.get(0));
      }
    }
    assertThat(seen).containsExactlyInAnyOrder(1L, 2L);
  }

  @Test
  @Tag("cluster")
  void aRunKilledAtAnyStepOfACommitResumesToTheRowsOfAnUnbrokenOne() throws IOException {
    Kills.assertResumesFromEveryStep("failing://" + out, FailingFiles.configuration());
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
      Directory directory = Locations.local(out);
      try (WriterLock newcomer = WriterLock.acquire(directory, Duration.ZERO)) {
        assertThatThrownBy(() -> commit(paused, 1)).hasMessageContaining("took over");
        newcomer.check();
      }
      assertThatThrownBy(() -> commit(paused, 1)).hasMessageContaining("took over");
    }
    assertThat(versions(out.toString())).isEmpty();
  }

  @Test
  void ofWritersWhoComeAtOnceOnlyOneGetsIn() throws InterruptedException {
    List<Store> admitted = new CopyOnWriteArrayList<>();
    Runnable writer =
        () -> {
          try {
            admitted.add(Store.open(out.toString(), List.of()));
          } catch (Refusal busy) {
            // As all but one should be.
          }
        };
    List<Thread> writers = Stream.generate(() -> new Thread(writer)).limit(6).toList();
    writers.forEach(Thread::start);
    for (Thread thread : writers) {
      thread.join();
    }
    admitted.forEach(Store::close);

    assertThat(admitted).hasSize(1);
  }

  @Test
  void aReaderSeesOneWholeCommitWhileAWriterGoesOn() throws InterruptedException {
    AtomicBoolean enough = new AtomicBoolean();
    try (Store store = Store.open(out.toString(), List.of())) {
      commit(store, 0);
      Thread writer =
          new Thread(
              () -> {
                for (long version = 1; !enough.get(); version++) {
                  commit(store, version);
                }
              });
      writer.start();
      try {
        Set<Long> seen = new HashSet<>();
        while (seen.size() < 15 && writer.isAlive()) {
          List<Long> versions = OneCommit.of(out.toString()).read(any -> true, StoreTest::versions);
          assertThat(versions).hasSize(TABLES.size()).containsOnly(versions.get(0));
          seen.add(versions.get(0));
        }
        assertThat(seen).hasSize(15);
      } finally {
        enough.set(true);
        writer.join();
      }
    }
  }

  @Test
  void aReadingInPlaceIsRepeatedIfAWriterCameMeanwhile() {
    commitAlone(1);
    AtomicBoolean came = new AtomicBoolean();

    List<Long> versions =
        OneCommit.of(out.toString())
            .read(
                any -> true,
                store -> {
                  Long first = store.read("first").get(0).integer("version");
                  if (!came.getAndSet(true)) {
                    commitAlone(2);
                  }
                  return List.of(first, store.read("third").get(0).integer("version"));
                });

    assertThat(versions).containsExactly(2L, 2L);
  }

  @Test
  void aReplacedFileLosesItsChecksum() throws IOException {
    commitAlone(1);
    String name = out.resolve("first").toFile().list()[0];
    Path checksum = Files.writeString(out.resolve("first/." + name + ".crc"), "stale");

    commitAlone(2);

    assertThat(checksum).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource({"3, in format 3", "3 migrating, use a newer ribsim", "<html>, is damaged"})
  void anUnknownFormatIsRefusedAndLeftAlone(String format, String message) throws IOException {
    Files.createDirectory(out.resolve(StoreFormat.INTERNAL));
    Files.writeString(out.resolve(StoreFormat.VERSION_FILE), format + "\n");

    assertThatThrownBy(() -> Store.open(out.toString(), List.of())).hasMessageContaining(message);
    assertThatThrownBy(() -> StoreReader.open(out.toString())).hasMessageContaining(message);
    assertThat(out.resolve(StoreFormat.INTERNAL).toFile().list()).containsExactly("format");
  }

  @Test
  void anEmptyFormatFileIsMended() throws IOException {
    commitAlone(1);
    Path format = Files.writeString(out.resolve(StoreFormat.VERSION_FILE), "");

    assertThat(versions(out.toString())).containsExactly(1L, 1L, 1L);
    Store.open(out.toString(), List.of()).close();
    assertThat(format).hasContent("2");
    assertThat(versions(out.toString())).containsExactly(1L, 1L, 1L);
  }

  @Test
  void s3WithoutItsConnectorNamesTheStepToTake() {
    Configuration missing = new Configuration(false);
    missing.set("fs.s3a.impl", "not.Installed");

    assertThatThrownBy(() -> Store.open("s3a://bucket/results", missing, List.of()))
        .hasMessageContainingAll("ribsim install-s3", "--packages org.apache.hadoop:hadoop-aws:3.");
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
    PointKey key = new PointKey(run.text("run_id"), "link", row.text("point"), 1, "", Map.of());
    Checkpoint checkpoint =
        BlocksFile.decode(key, Files.readAllBytes(sample.resolve(key.slot().file("blocks"))));
    long inBlocks =
        checkpoint.ledgers().get(0).groups().stream()
            .flatMapToLong(g -> Arrays.stream(g.events))
            .sum();
    assertThat(checkpoint.planningEvents() + inBlocks).isEqualTo(row.integer("events"));
    assertThat(Arrays.stream(checkpoint.ledgers().get(0).logScales()))
        .isNotEmpty()
        .allMatch(Double::isFinite);
  }

  private void commitAlone(long version) {
    try (Store store = Store.open(out.toString(), List.of())) {
      commit(store, version);
    }
  }

  private static void commit(Store store, long version) {
    StoredRun run = store.begin("test", STUDY, null, Map.of());
    TABLES.forEach(name -> run.put(name, new Table(Column.integer("version")).add(version)));
    store.commit();
  }

  private static List<Long> versions(String location) {
    return versions(StoreReader.open(location));
  }

  private static List<Long> versions(StoreReader store) {
    return TABLES.stream()
        .flatMap(name -> store.read(name).stream())
        .map(line -> line.integer("version"))
        .toList();
  }
}
