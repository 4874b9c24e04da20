package org.ribsim.kernel.engine;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;

/** A sparse integer vector over the entries of a state, with ascending indexes. */
public record LinearForm(int[] indexes, int[] weights) implements Serializable {

  public static LinearForm of(Map<Integer, Integer> weightByIndex) {
    Map<Integer, Integer> sorted = new TreeMap<>(weightByIndex);
    return new LinearForm(
        sorted.keySet().stream().mapToInt(Integer::intValue).toArray(),
        sorted.values().stream().mapToInt(Integer::intValue).toArray());
  }

  public int dot(int[] dense) {
    int sum = 0;
    for (int i = 0; i < indexes.length; i++) {
      sum += weights[i] * dense[indexes[i]];
    }
    return sum;
  }

  public int dot(LinearForm other) {
    int sum = 0;
    for (int i = 0; i < other.indexes.length; i++) {
      int at = Arrays.binarySearch(indexes, other.indexes[i]);
      sum += at < 0 ? 0 : weights[at] * other.weights[i];
    }
    return sum;
  }

  /** Adds a multiple of this vector to the dense one. */
  public void addTo(int[] dense, int times) {
    for (int i = 0; i < indexes.length; i++) {
      dense[indexes[i]] += times * weights[i];
    }
  }
}
