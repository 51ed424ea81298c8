package io.polyhold.internal.copy;

import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;

/** Tells whether an array holds an instance twice, faster than a set of them all could. */
final class Repeats {
  private Repeats() {}

  static boolean areAbsent(Object[] objects) {
    // Each object sets two bits of one word. Only one that finds both set can be a repeat.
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
      filter[word] = 0; // No word that an object belongs to is zero otherwise.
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
