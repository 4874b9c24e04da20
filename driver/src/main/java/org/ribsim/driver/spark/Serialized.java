package org.ribsim.driver.spark;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/**
 * A value in Java's serial form. Spark's Kryo cannot read records, and would need every class of
 * every model and method registered; wrapped like this, it sees only bytes.
 */
final class Serialized<T> implements Serializable {
  private final byte[] bytes;
  private transient @Nullable T shared;

  Serialized(T value) {
    ByteArrayOutputStream buffer = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(buffer)) {
      out.writeObject(value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    bytes = buffer.toByteArray();
  }

  /** A new copy of the value, so that a task that Spark runs again starts from the same state. */
  @SuppressWarnings("unchecked") // The constructor wrote a T.
  T copy() {
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
      return (T) in.readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException("the driver and the executors must run the same ribsim", e);
    }
  }

  /** One copy of an immutable value for all the tasks of an executor. */
  synchronized T shared() {
    if (shared == null) {
      shared = copy();
    }
    return shared;
  }

  int size() {
    return bytes.length;
  }
}
