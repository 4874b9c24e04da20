package org.ribsim.driver.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import org.apache.spark.SparkConf;
import org.apache.spark.serializer.KryoSerializer;
import org.apache.spark.serializer.SerializerInstance;
import org.junit.jupiter.api.Test;
import org.ribsim.kernel.sampling.BlockSums;
import scala.reflect.ClassTag;

class DeflatedSumsTest {
  private static final int TERMS = 5000;

  private static BlockSums sums(double scale) {
    BlockSums sums = new BlockSums(TERMS, 3);
    for (int term = 0; term < TERMS; term++) {
      sums.score(term, scale * Math.sqrt(1 + term % 50));
    }
    sums.events[2] = Long.MAX_VALUE;
    return sums;
  }

  @Test
  void theSumsOfSeveralThreadsArriveToTheBitInLessRoomThanOne() {
    SparkConf conf =
        new SparkConf(false)
            .set("spark.kryo.registrator", KryoClasses.class.getName())
            .set("spark.kryo.registrationRequired", "true");
    SerializerInstance kryo = new KryoSerializer(conf).newInstance();
    ClassTag<Object> any = ClassTag.Object();
    Object[] sent = {
      new BlockSums[] {sums(1e-300), sums(3)}, new BlockSums[0], new BlockSums[] {sums(7)}
    };

    ByteBuffer bytes = kryo.serialize(sent, any);

    assertThat(bytes.remaining()).isLessThan(4 * Double.BYTES * TERMS);
    assertThat(kryo.deserialize(bytes, any)).usingRecursiveComparison().isEqualTo(sent);
  }
}
