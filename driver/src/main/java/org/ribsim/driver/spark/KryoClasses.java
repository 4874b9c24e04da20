package org.ribsim.driver.spark;

import com.esotericsoftware.kryo.Kryo;
import java.util.List;
import org.apache.spark.serializer.KryoRegistrator;
import org.ribsim.kernel.sampling.BlockSums;

/** Registers all that ribsim sends through Spark's serializer. */
public final class KryoClasses implements KryoRegistrator {
  @Override
  public void registerClasses(Kryo kryo) {
    List.of(
            Serialized.class,
            StageBlocks.TaskOutput.class,
            BlockSums.class,
            Object[].class,
            double[].class,
            long[].class)
        .forEach(kryo::register);
    kryo.register(BlockSums[].class, new DeflatedSums());
  }
}
