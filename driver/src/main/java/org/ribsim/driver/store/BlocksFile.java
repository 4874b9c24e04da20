package org.ribsim.driver.store;

import static org.ribsim.driver.output.Column.integer;
import static org.ribsim.driver.output.Column.real;
import static org.ribsim.driver.output.Column.text;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.ribsim.analysis.estimation.Checkpoint;
import org.ribsim.analysis.estimation.Ledger;
import org.ribsim.analysis.jackknife.TermSums;
import org.ribsim.analysis.result.Finding;
import org.ribsim.driver.output.Column;
import org.ribsim.driver.output.Table;
import org.ribsim.kernel.model.Refusal;
import org.ribsim.kernel.model.Row;
import org.ribsim.kernel.sampling.Block;
import org.ribsim.kernel.sampling.BlockSums;

/**
 * One point's file in the table {@code blocks}. Its rows are the sums, and its footer says where
 * the rounds stand. Being one file, the two can never disagree about which blocks are counted.
 */
public final class BlocksFile {
  static final String TABLE = "blocks";

  /** The footer's list of the methods that have sums. */
  static final String METHODS = "ribsim.methods";

  /** Starts the footer's keys for what was learnt while planning. */
  private static final String LEARNED = "ribsim-learned.";

  private static final List<Column> COLUMNS =
      PointKey.columns(
          text("method"),
          integer("term"),
          text("target"),
          text("measure"),
          real("log_scale"),
          new Column("numerators", Column.Type.REALS),
          new Column("denominators", Column.Type.REALS),
          new Column("largest", Column.Type.REALS),
          new Column("squares", Column.Type.REALS),
          new Column("hits", Column.Type.INTEGERS));

  private record StoredTerm(String method, int index, @Nullable Row row) {}

  private BlocksFile() {}

  /** Encodes a checkpoint. The terms and the findings say which sums enter which estimate. */
  public static byte[] encode(
      PointKey key, Checkpoint checkpoint, List<TermSums> terms, List<Finding> findings) {
    Map<Row, String> methods = new HashMap<>();
    findings.forEach(finding -> methods.put(finding.row(), finding.method()));
    Map<StoredTerm, TermSums> reported = new HashMap<>();
    for (TermSums term : terms) {
      String method = Objects.requireNonNull(methods.get(term.row()));
      reported.put(new StoredTerm(method, term.term(), term.row()), term);
    }
    Table table = new Table(COLUMNS);
    Map<String, String> footer = new TreeMap<>();
    List<Ledger> ledgers = checkpoint.ledgers();
    footer.put(METHODS, String.join(",", ledgers.stream().map(Ledger::method).toList()));
    footer.put(
        "ribsim.planning",
        join(LongStream.of(checkpoint.planningEvents(), checkpoint.planningCpuNanos())));
    checkpoint.learned().forEach((name, numbers) -> footer.put(LEARNED + name, base64(numbers)));
    for (Ledger ledger : ledgers) {
      describe(ledger, footer);
      List<BlockSums> groups = ledger.groups();
      for (int index = 0; index < groups.get(0).numerator.length; index++) {
        int term = index;
        TermSums use =
            reported.get(new StoredTerm(ledger.estimator(), term, ledger.termRows().get(term)));
        table.addCells(
            key.cells(
                ledger.method(),
                term,
                use == null ? null : use.row().target(),
                use == null ? null : use.row().measure(),
                use == null ? null : use.logScale(),
                byGroup(groups, group -> group.numerator[term]),
                byGroup(groups, group -> group.denominator[term]),
                byGroup(groups, group -> group.largest[term]),
                byGroup(groups, group -> group.squares[term]),
                groups.stream().mapToLong(group -> group.hits[term]).toArray()));
      }
    }
    return new ParquetFile(table, footer).encode();
  }

  private static double[] byGroup(List<BlockSums> groups, ToDoubleFunction<BlockSums> sum) {
    return groups.stream().mapToDouble(sum).toArray();
  }

  private static void describe(Ledger ledger, Map<String, String> footer) {
    String prefix = prefix(ledger.method());
    List<BlockSums> groups = ledger.groups();
    footer.put(
        prefix + "position",
        join(LongStream.of(ledger.round(), ledger.slices(), ledger.done(), ledger.span())));
    footer.put(prefix + "rows", join(Arrays.stream(ledger.rows()).asLongStream()));
    footer.put(prefix + "strikes", join(Arrays.stream(ledger.strikes()).asLongStream()));
    footer.put(
        prefix + "scales",
        join(Arrays.stream(ledger.logScales()).mapToLong(Double::doubleToLongBits)));
    footer.put(prefix + "spent", join(Arrays.stream(ledger.spent())));
    footer.put(prefix + "effort", join(Arrays.stream(ledger.effort())));
    footer.put(
        prefix + "samples", join(groups.stream().flatMapToLong(g -> Arrays.stream(g.samples))));
    footer.put(
        prefix + "events", join(groups.stream().flatMapToLong(g -> Arrays.stream(g.events))));
    footer.put(prefix + "cpu_nanos", join(groups.stream().mapToLong(group -> group.cpuNanos)));
  }

  /**
   * Reads back what {@link #encode} wrote.
   *
   * @throws Refusal if the file is damaged
   */
  public static Checkpoint decode(PointKey key, byte[] bytes) {
    try {
      ParquetFile file = ParquetFile.decode(bytes);
      List<Ledger> ledgers = new ArrayList<>();
      for (String method : items(file, METHODS)) {
        ledgers.add(ledger(file, method));
      }
      long[] planning = longs(file, "ribsim.planning");
      return new Checkpoint(ledgers, planning[0], planning[1], learned(file));
    } catch (IOException | IndexOutOfBoundsException | IllegalArgumentException e) {
      throw new Refusal(
          "the stored file %s is damaged (%s); delete it to simulate this point afresh"
              .formatted(key.slot().file(TABLE), Directory.reason(e)),
          e);
    }
  }

  private static String base64(double[] numbers) {
    ByteBuffer bytes = ByteBuffer.allocate(numbers.length * Double.BYTES);
    bytes.asDoubleBuffer().put(numbers);
    return Base64.getEncoder().encodeToString(bytes.array());
  }

  private static Map<String, double[]> learned(ParquetFile file) {
    Map<String, double[]> learned = new TreeMap<>();
    for (Map.Entry<String, String> entry : file.footer().entrySet()) {
      if (entry.getKey().startsWith(LEARNED)) {
        DoubleBuffer bytes =
            ByteBuffer.wrap(Base64.getDecoder().decode(entry.getValue())).asDoubleBuffer();
        double[] numbers = new double[bytes.remaining()];
        bytes.get(numbers);
        learned.put(entry.getKey().substring(LEARNED.length()), numbers);
      }
    }
    return learned;
  }

  private static Ledger ledger(ParquetFile file, String method) throws IOException {
    String prefix = prefix(method);
    List<Table.Line> terms =
        file.table().lines().stream().filter(line -> line.text("method").equals(method)).toList();
    long[] spent = longs(file, prefix + "spent");
    long[] samples = longs(file, prefix + "samples");
    long[] events = longs(file, prefix + "events");
    long[] cpuNanos = longs(file, prefix + "cpu_nanos");
    List<BlockSums> groups = new ArrayList<>();
    for (int g = 0; g < Block.GROUPS; g++) {
      BlockSums group = new BlockSums(terms.size(), spent.length);
      System.arraycopy(samples, g * spent.length, group.samples, 0, spent.length);
      System.arraycopy(events, g * spent.length, group.events, 0, spent.length);
      group.cpuNanos = cpuNanos[g];
      groups.add(group);
    }
    for (int term = 0; term < terms.size(); term++) {
      fill(groups, term, terms.get(term));
    }
    int[] position = ints(file, prefix + "position");
    return new Ledger(
        method,
        ints(file, prefix + "rows"),
        position[0],
        spent,
        longs(file, prefix + "effort"),
        position[1],
        // Format 1 added its blocks one by one.
        position.length > 3 ? position[3] : 1,
        position[2],
        ints(file, prefix + "strikes"),
        logScales(file, prefix, terms),
        termRows(terms),
        groups);
  }

  private static Map<Integer, Row> termRows(List<Table.Line> terms) {
    Map<Integer, Row> rows = new HashMap<>();
    for (int term = 0; term < terms.size(); term++) {
      if (terms.get(term).get("target") instanceof String target) {
        rows.put(term, new Row(target, terms.get(term).text("measure")));
      }
    }
    return rows;
  }

  /** The footer's scales are optional. Without them, only terms that enter an estimate have one. */
  private static double[] logScales(ParquetFile file, String prefix, List<Table.Line> terms)
      throws IOException {
    if (file.footer().containsKey(prefix + "scales")) {
      return Arrays.stream(longs(file, prefix + "scales"))
          .mapToDouble(Double::longBitsToDouble)
          .toArray();
    }
    return terms.stream()
        .mapToDouble(line -> Objects.requireNonNullElse(line.real("log_scale"), Double.NaN))
        .toArray();
  }

  private static void fill(List<BlockSums> groups, int term, Table.Line line) throws IOException {
    if (!(line.get("numerators") instanceof double[] numerators
        && line.get("denominators") instanceof double[] denominators
        && line.get("largest") instanceof double[] largest
        && line.get("squares") instanceof double[] squares
        && line.get("hits") instanceof long[] hits)) {
      throw new IOException("term " + term + " lacks its sums");
    }
    for (int g = 0; g < groups.size(); g++) {
      BlockSums group = groups.get(g);
      group.numerator[term] = numerators[g];
      group.denominator[term] = denominators[g];
      group.largest[term] = largest[g];
      group.squares[term] = squares[g];
      group.hits[term] = hits[g];
    }
  }

  private static String prefix(String method) {
    return "ribsim." + method + ".";
  }

  private static String join(LongStream numbers) {
    return numbers.mapToObj(Long::toString).collect(Collectors.joining(","));
  }

  private static List<String> items(ParquetFile file, String key) throws IOException {
    String value = file.footer().get(key);
    if (value == null) {
      throw new IOException("its footer lacks " + key);
    }
    return value.isEmpty() ? List.of() : List.of(value.split(",", -1));
  }

  private static long[] longs(ParquetFile file, String key) throws IOException {
    return items(file, key).stream().mapToLong(Long::parseLong).toArray();
  }

  private static int[] ints(ParquetFile file, String key) throws IOException {
    return items(file, key).stream().mapToInt(Integer::parseInt).toArray();
  }
}
