package org.ribsim.driver.spark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedSet;
import java.util.UUID;
import java.util.function.Predicate;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkThrowable;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.ribsim.driver.output.Column;
import org.ribsim.driver.output.Table;
import org.ribsim.driver.store.OneCommit;
import org.ribsim.driver.store.StoreReader;
import org.ribsim.kernel.model.Refusal;

/** The user's Spark SQL, with a store's tables as views. */
public final class StoreQuery {
  private StoreQuery() {}

  /**
   * Runs one statement.
   *
   * @throws Refusal with Spark's own words, if the statement is at fault
   */
  public static Table run(SparkSession parent, OneCommit store, String sql) {
    String lower = sql.toLowerCase(Locale.ROOT);
    // Listing a large table's files takes a while, so leave out those that the query cannot mean.
    boolean named = store.tables().stream().anyMatch(lower::contains);
    Predicate<String> wanted = table -> !named || lower.contains(table);
    boolean shared = !parent.sparkContext().isLocal();
    SparkContext context = parent.sparkContext();
    String tag = "ribsim-query-" + UUID.randomUUID();
    context.addJobTag(tag);
    try {
      return store.read(wanted, shared, reader -> run(parent.newSession(), reader, wanted, sql));
    } finally {
      context.removeJobTag(tag);
      // An interrupt ends only the waiting, and the jobs would go on holding every core.
      if (!context.isStopped()) {
        context.cancelJobsWithTag(tag);
      }
    }
  }

  private static Table run(
      SparkSession session, StoreReader store, Predicate<String> wanted, String sql) {
    // Spark would put the values of variables in place of ${...}, even within quotes.
    session.conf().set("spark.sql.variable.substitute", false);
    SortedSet<String> tables = store.tables();
    try {
      tables.stream().filter(wanted).forEach(table -> view(session, store, table));
      Dataset<Row> answer = session.sql(sql);
      StructField[] fields = answer.schema().fields();
      Table table = new Table(Arrays.stream(fields).map(StoreQuery::column).toList());
      answer.collectAsList().forEach(row -> table.addCells(cells(row, fields)));
      return table;
    } catch (Exception e) {
      if (!(e instanceof SparkThrowable)) {
        throw e;
      }
      // The query plan that follows the message would bury it.
      String message = String.valueOf(e.getMessage()).split(";\n|\n\\s+at ", 2)[0].strip();
      throw new Refusal(message + "\nThe tables are " + String.join(", ", tables) + ".", e);
    }
  }

  private static void view(SparkSession session, StoreReader store, String table) {
    session
        .read()
        .option("mergeSchema", !store.isUniform(table))
        // Hadoop's usual local file system trusts any .crc file that a copy has left behind.
        .option("fs.file.impl", RawLocalFileSystem.class.getName())
        .option("fs.file.impl.disable.cache", true)
        // The path is the user's text, and no pattern. Of n such paths Spark would read n * n.
        .option("__globPaths__", false)
        .option("pathGlobFilter", "*.parquet")
        .parquet(store.path(table))
        // A bare view of files would let INSERT write into the store.
        .where("true")
        .createOrReplaceTempView(table);
  }

  private static Column column(StructField field) {
    boolean numeric = field.dataType() instanceof NumericType;
    return numeric ? Column.real(field.name()) : Column.text(field.name());
  }

  private static List<@Nullable Object> cells(Row row, StructField[] fields) {
    List<@Nullable Object> cells = new ArrayList<>();
    for (int i = 0; i < fields.length; i++) {
      cells.add(plain(row.get(i), fields[i].dataType()));
    }
    return cells;
  }

  /** The value with Java's collections in place of Scala's, which only a row can convert. */
  private static @Nullable Object plain(@Nullable Object value, DataType type) {
    if (value == null) {
      return null;
    }
    Row holder = RowFactory.create(value);
    Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
    if (type instanceof ArrayType array) {
      return holder.getList(0).stream().map(item -> plain(item, array.elementType())).toList();
    } else if (type instanceof MapType pairs) {
      holder.getJavaMap(0).forEach((key, item) -> map.put(key, plain(item, pairs.valueType())));
      return map;
    } else if (type instanceof StructType struct) {
      List<@Nullable Object> cells = cells((Row) value, struct.fields());
      for (int i = 0; i < cells.size(); i++) {
        map.put(struct.fields()[i].name(), cells.get(i));
      }
      return map;
    }
    return value instanceof byte[] bytes ? HexFormat.of().formatHex(bytes) : value;
  }
}
