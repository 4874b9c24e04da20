package org.ribsim.analysis.jackknife;

import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.IntegerType;
import static org.apache.spark.sql.types.DataTypes.LongType;
import static org.apache.spark.sql.types.DataTypes.StringType;
import static org.apache.spark.sql.types.DataTypes.createArrayType;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.ribsim.analysis.estimation.Ratio;

/** Runs {@code jackknife.sql}, which gives the reported estimates and errors. */
public final class SqlJackknife {
  private static final StructType BLOCKS =
      new StructType()
          .add("run_id", StringType, false)
          .add("point_index", IntegerType, false)
          .add("target", StringType, false)
          .add("measure", StringType, false)
          .add("term", IntegerType, false)
          .add("log_scale", DoubleType, false)
          .add("numerators", createArrayType(DoubleType, false), false)
          .add("denominators", createArrayType(DoubleType, false), false)
          .add("hits", createArrayType(LongType, false), false);

  /** A row of one of the query's points. */
  public record RowKey(int point, String target, String measure) {}

  private final SparkSession session;

  /** Works in a session of its own, which leaves the given one's views and settings alone. */
  public SqlJackknife(SparkSession parent) {
    session = parent.newSession();
    // Array functions are interpreted in any case, so generating code would only cost start-up.
    session.conf().set("spark.sql.codegen.wholeStage", "false");
    session.conf().set("spark.sql.codegen.factoryMode", "NO_CODEGEN");
    session.conf().set("spark.sql.adaptive.enabled", "false");
    // These would find nothing to improve, and only lengthen the planning.
    session.conf().set("spark.sql.constraintPropagation.enabled", "false");
    session.conf().set("spark.sql.subexpressionElimination.enabled", "false");
    // Spark describes every plan for its UI, even when that is off.
    session.conf().set("spark.sql.ui.explainMode", "simple");
    // Past this many rows in a partition, Spark would turn to a slower aggregation by sorting.
    session.conf().set("spark.sql.objectHashAggregate.sortBased.fallbackThreshold", "1000000");
  }

  /** The query's text. It reads a table or view named {@code blocks}. */
  public static String sql() {
    try (InputStream text = SqlJackknife.class.getResourceAsStream("jackknife.sql")) {
      return new String(Objects.requireNonNull(text).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Sets up the query's view on no data. That loads most of Spark SQL, and can start early. */
  public void prepare() {
    JavaSparkContext context = JavaSparkContext.fromSparkContext(session.sparkContext());
    view(context.parallelize(List.of(), 1));
  }

  /** The ratios of the rows that have a positive estimate. */
  public Map<RowKey, Ratio> ratios(JavaRDD<TermSums> terms) {
    Map<RowKey, Ratio> ratios = new HashMap<>();
    for (Row row : query(terms).collectAsList()) {
      if (!row.isNullAt(4) && !row.isNullAt(5)) {
        ratios.put(
            new RowKey(row.getInt(1), row.getString(2), row.getString(3)),
            new Ratio(row.getDouble(4), row.getDouble(5)));
      }
    }
    return ratios;
  }

  private synchronized Dataset<Row> query(JavaRDD<TermSums> terms) {
    view(terms);
    return session.sql(sql());
  }

  private synchronized void view(JavaRDD<TermSums> terms) {
    int partitions = terms.getNumPartitions();
    Dataset<Row> blocks = session.createDataFrame(terms.map(SqlJackknife::line), BLOCKS);
    // Told that there is one partition, Spark needs no shuffle.
    (partitions == 1 ? blocks.coalesce(1) : blocks).createOrReplaceTempView("blocks");
    session.conf().set("spark.sql.shuffle.partitions", Integer.toString(partitions));
  }

  private static Row line(TermSums sums) {
    return RowFactory.create(
        "",
        sums.point(),
        sums.row().target(),
        sums.row().measure(),
        sums.term(),
        sums.logScale(),
        sums.numerators(),
        sums.denominators(),
        sums.hits());
  }
}
