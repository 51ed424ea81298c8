package io.polyhold.internal.copy;

import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;

/**
 * Tells whether an array holds an instance twice, faster than an identity set of all its objects
 * could. A Bloom filter finds the few objects that may be repeats, and only those go into a set.
 */
final class Repeats {
  private Repeats() {}

  static boolean areDistinct(Object[] objects) {
    // Each object sets two bits in one word of the filter. An object can be a repeat only if both
    // of its bits were already set.
    long[] filter = new long[Integer.highestOneBit(objects.length | 1)];
    int[] suspects = new int[8];
    int count = 0;
    for (Object object : objects) {
      int hash = System.identityHashCode(object);
      int word = hash & (filter.length - 1);
      long bits = 1L << (hash >>> 25) | 1L << (hash >>> 19);
      if ((filter[word] & bits) == bits) {
        suspects = count < suspects.length ? suspects : Arrays.copyOf(suspects, 2 * count);
        suspects[count++] = word;
      }
      filter[word] |= bits;
    }
    return count == 0 || areDistinctIn(Arrays.copyOf(suspects, count), objects, filter);
  }

  private static boolean areDistinctIn(int[] words, Object[] objects, long[] filter) {
    for (int word : words) {
      // Zero marks a suspect word, since any other word that has an object has bits set.
      filter[word] = 0;
    }
    Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>(4 * words.length));
    for (Object object : objects) {
      if (filter[System.identityHashCode(object) & (filter.length - 1)] == 0 && !seen.add(object)) {
        return false;
      }
    }
    return true;
  }
}
