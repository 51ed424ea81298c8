package io.polyhold.internal.copy.jdk;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Spliterator;

/**
 * Makes hash tables of the same size as others. The size decides the order of iteration, so a copy
 * with a smaller table would make a replay take another course.
 */
final class Capacities {
  private static final int DEFAULT = 16;
  private static final int MAX = 1 << 30;
  private static final float LOAD_FACTOR = 0.75f;

  private Capacities() {}

  /** No method returns the size, but a spliterator halves its table until one bucket is left. */
  static int of(Spliterator<?> table) {
    int buckets = 1;
    while (buckets < MAX && table.trySplit() != null) {
      buckets *= 2;
    }
    return buckets == 1 ? DEFAULT : buckets; // It has not been allocated yet.
  }

  /** Returns the usual load factor, unless the original has been allowed to grow fuller. */
  static float loadFactor(int size, int capacity) {
    return size > LOAD_FACTOR * capacity ? (size + 1f) / capacity : LOAD_FACTOR;
  }

  /** Returns an empty map with the same table as the map that has this view. */
  static Map<Object, Object> hashMapLike(Collection<?> view) {
    int capacity = of(view.spliterator());
    return new HashMap<>(capacity, loadFactor(view.size(), capacity));
  }

  /** Returns the number of mappings that a concurrent map must expect, to have the same table. */
  static int expectedBy(Collection<?> view) {
    return of(view.spliterator()) / 2;
  }
}
