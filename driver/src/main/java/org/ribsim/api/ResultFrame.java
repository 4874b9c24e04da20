package org.ribsim.api;

import java.math.BigDecimal;
import java.sql.Date;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.ribsim.driver.output.Column;
import org.ribsim.driver.output.Json;
import org.ribsim.driver.output.Table;

/** A table as a Spark data frame. */
final class ResultFrame {
  private static final Map<Class<?>, DataType> TYPES =
      Map.ofEntries(
          Map.entry(Byte.class, DataTypes.LongType),
          Map.entry(Short.class, DataTypes.LongType),
          Map.entry(Integer.class, DataTypes.LongType),
          Map.entry(Long.class, DataTypes.LongType),
          Map.entry(Float.class, DataTypes.DoubleType),
          Map.entry(Double.class, DataTypes.DoubleType),
          Map.entry(BigDecimal.class, DataTypes.DoubleType),
          Map.entry(Boolean.class, DataTypes.BooleanType),
          Map.entry(Timestamp.class, DataTypes.TimestampType),
          Map.entry(Instant.class, DataTypes.TimestampType),
          Map.entry(Date.class, DataTypes.DateType),
          Map.entry(LocalDate.class, DataTypes.DateType));

  private ResultFrame() {}

  static Dataset<Row> of(SparkSession spark, Table table) {
    StructType schema = new StructType();
    for (int i = 0; i < table.columns().size(); i++) {
      int position = i;
      Column column = table.columns().get(i);
      Stream<@Nullable Object> cells =
          table.lines().stream().map(line -> line.cells().get(position));
      schema = schema.add(column.name(), typeOf(cells, declared(column)));
    }
    List<Row> rows = new ArrayList<>();
    for (Table.Line line : table.lines()) {
      @Nullable Object[] cells = line.cells().toArray();
      for (int i = 0; i < cells.length; i++) {
        cells[i] = as(schema.fields()[i].dataType(), cells[i]);
      }
      rows.add(RowFactory.create(cells));
    }
    return spark.createDataFrame(rows, schema);
  }

  private static DataType declared(Column column) {
    return switch (column.type()) {
      case REAL -> DataTypes.DoubleType;
      case INTEGER -> DataTypes.LongType;
      case BOOLEAN -> DataTypes.BooleanType;
      case REAL_MAP -> DataTypes.createMapType(DataTypes.StringType, DataTypes.DoubleType);
      default -> DataTypes.StringType;
    };
  }

  /** A query's columns are only numeric or not, so the cells decide. A mixture becomes text. */
  private static DataType typeOf(Stream<? extends @Nullable Object> cells, DataType ifEmpty) {
    List<Object> present = cells.filter(Objects::nonNull).<Object>map(cell -> cell).toList();
    if (present.isEmpty() || ifEmpty instanceof MapType) {
      return ifEmpty;
    }
    if (present.stream().allMatch(List.class::isInstance)) {
      return DataTypes.createArrayType(
          typeOf(
              present.stream().flatMap(cell -> ((List<?>) cell).stream()), DataTypes.StringType));
    }
    if (present.stream().allMatch(Map.class::isInstance)) {
      return DataTypes.createMapType(
          DataTypes.StringType,
          typeOf(
              present.stream().flatMap(cell -> ((Map<?, ?>) cell).values().stream()),
              DataTypes.StringType));
    }
    List<DataType> types =
        present.stream()
            .map(cell -> TYPES.getOrDefault(cell.getClass(), DataTypes.StringType))
            .distinct()
            .toList();
    if (types.size() == 1) {
      return types.get(0);
    }
    boolean numbers = present.stream().allMatch(Number.class::isInstance);
    return numbers ? DataTypes.DoubleType : DataTypes.StringType;
  }

  private static @Nullable Object as(DataType type, @Nullable Object cell) {
    if (cell == null) {
      return null;
    } else if (type instanceof ArrayType array) {
      return ((List<?>) cell).stream().map(item -> as(array.elementType(), item)).toList();
    } else if (type instanceof MapType map) {
      Map<String, @Nullable Object> pairs = new LinkedHashMap<>();
      ((Map<?, ?>) cell)
          .forEach((key, item) -> pairs.put(key.toString(), as(map.valueType(), item)));
      return pairs;
    } else if (type.equals(DataTypes.LongType)) {
      return ((Number) cell).longValue();
    } else if (type.equals(DataTypes.DoubleType)) {
      return ((Number) cell).doubleValue();
    } else if (type.equals(DataTypes.StringType)) {
      return cell instanceof List || cell instanceof Map ? Json.of(cell) : cell.toString();
    }
    return cell;
  }
}
