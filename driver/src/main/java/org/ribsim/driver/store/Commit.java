package org.ribsim.driver.store;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.CRC32C;

/**
 * Changes to a store's files that happen together, as each file's new content; an empty content
 * deletes it.
 *
 * @param withdrawals files that lose rows. They reach their tables first, so that a program that
 *     reads the directories never sees a row both at its old place and at its new one
 */
record Commit(Map<String, byte[]> withdrawals, Map<String, byte[]> additions) {
  static final byte[] DELETED = new byte[0];

  static Commit empty() {
    return new Commit(new LinkedHashMap<>(), new LinkedHashMap<>());
  }

  Map<String, byte[]> files() {
    Map<String, byte[]> files = new LinkedHashMap<>(withdrawals);
    files.putAll(additions);
    return files;
  }

  /** Both lists, each as a count and then names and contents, and a checksum of it all. */
  byte[] encode() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    for (Map<String, byte[]> files : List.of(withdrawals, additions)) {
      out.writeInt(files.size());
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        out.writeUTF(file.getKey());
        out.writeInt(file.getValue().length);
        out.write(file.getValue());
      }
    }
    out.writeInt(checksum(bytes.toByteArray(), bytes.size()));
    return bytes.toByteArray();
  }

  /** Absent unless the bytes are all that {@link #encode} gave. */
  static Optional<Commit> decode(byte[] bytes) throws IOException {
    int length = bytes.length - Integer.BYTES;
    if (length <= 0 || ByteBuffer.wrap(bytes).getInt(length) != checksum(bytes, length)) {
      return Optional.empty();
    }
    DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes));
    Commit commit = empty();
    for (Map<String, byte[]> files : List.of(commit.withdrawals, commit.additions)) {
      for (int left = in.readInt(); left > 0; left--) {
        String name = in.readUTF();
        if (!name.matches(StoreFormat.TABLE_NAME + "/[^/]+\\" + StoreFormat.SUFFIX)) {
          throw new IOException("a commit names " + name + ", which is in no table");
        }
        files.put(name, in.readNBytes(in.readInt()));
      }
    }
    return Optional.of(commit);
  }

  private static int checksum(byte[] bytes, int length) {
    CRC32C checksum = new CRC32C();
    checksum.update(bytes, 0, length);
    return (int) checksum.getValue();
  }
}
