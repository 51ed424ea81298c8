package io.polyhold.internal.copy.jdk;

import java.util.Collection;
import java.util.Spliterator;

/**
 * Gives the copy of a hash table as many buckets as its original. The number of buckets decides the
 * order of iteration, and a seeded simulation that iterates over the copy must see the same order
 * as in the original.
 */
final class Capacities {
  private static final int DEFAULT = 16;
  private static final int MAX = 1 << 30;
  private static final float LOAD_FACTOR = 0.75f;

  private Capacities() {}

  /**
   * Returns the number of buckets in a hash table. No method reveals that number, but each {@code
   * trySplit} halves a spliterator's range of buckets until one is left, so the splits can be
   * counted.
   */
  static int of(Spliterator<?> table) {
    int buckets = 1;
    while (buckets < MAX && table.trySplit() != null) {
      buckets *= 2;
    }
    return buckets == 1 ? DEFAULT : buckets; // The table is not allocated yet.
  }

  /** A constructor that takes a capacity and a load factor. */
  interface Factory {
    Object create(int capacity, float loadFactor);
  }

  /** Returns an empty table like that of some keys, which will not grow when it gets as many. */
  static Object like(Collection<?> keys, Factory factory) {
    int capacity = of(keys.spliterator());
    int size = keys.size();
    return factory.create(
        capacity, size > LOAD_FACTOR * capacity ? (size + 1f) / capacity : LOAD_FACTOR);
  }

  /**
   * Returns the constructor argument that gives a {@code ConcurrentHashMap} as many buckets as the
   * map behind a view.
   */
  static int expectedBy(Collection<?> view) {
    return of(view.spliterator()) / 2;
  }
}
