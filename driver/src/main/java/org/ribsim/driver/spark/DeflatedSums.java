package org.ribsim.driver.spark;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.Serializer;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.ribsim.kernel.sampling.BlockSums;

/**
 * Compresses a task's sums, which Spark would send as they are. Rows that share a stratum repeat
 * most numbers, and on a large cluster the driver's link is what the results wait for. Each array
 * has its length in front, since a task of several threads returns several.
 */
final class DeflatedSums extends Serializer<BlockSums[]> {
  @Override
  public void write(Kryo kryo, Output output, BlockSums[] sums) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    try (Output deflating = new Output(new DeflaterOutputStream(bytes, deflater))) {
      for (BlockSums one : sums) {
        kryo.writeObject(deflating, one);
      }
    } finally {
      deflater.end();
    }
    output.writeInt(sums.length);
    output.writeInt(bytes.size());
    output.writeBytes(bytes.toByteArray());
  }

  @Override
  public BlockSums[] read(Kryo kryo, Input input, Class<BlockSums[]> type) {
    BlockSums[] sums = new BlockSums[input.readInt()];
    kryo.reference(sums);
    byte[] bytes = input.readBytes(input.readInt());
    try (Input inflating = new Input(new InflaterInputStream(new ByteArrayInputStream(bytes)))) {
      for (int i = 0; i < sums.length; i++) {
        sums[i] = kryo.readObject(inflating, BlockSums.class);
      }
    }
    return sums;
  }
}
