package io.polyhold.internal.classifier.list;

import io.polyhold.internal.classifier.loop.Extremum;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Sorts a list by a number that is computed once for each element, without comparing elements. */
public final class KeySort {
  /** Below this size, an insertion sort is faster than counting digits. */
  private static final int MIN_RADIX_SORT = 48;

  /** A table of counts with this many bits still fits in the first-level cache. */
  private static final int MAX_DIGIT_BITS = 11;

  private KeySort() {}

  public static void byLong(ListStore<?> list, ToLongFunction<Object> function) {
    list.permute(0, orderOf(Queries.longsOf(list, function)));
  }

  public static void byDouble(ListStore<?> list, ToDoubleFunction<Object> function) {
    double[] values = Queries.doublesOf(list, function);
    long[] ranks = new long[values.length];
    for (int i = 0; i < ranks.length; i++) {
      ranks[i] = Extremum.rankOf(values[i]);
    }
    list.permute(0, orderOf(ranks));
  }

  /** Returns the indexes of some keys in ascending, stable order. It overwrites the keys. */
  static int[] orderOf(long[] keys) {
    return keys.length < MIN_RADIX_SORT ? insertionSort(keys) : radixSort(keys);
  }

  private static int[] insertionSort(long[] keys) {
    int[] order = new int[keys.length];
    for (int i = 0; i < keys.length; i++) {
      int at = i;
      for (; at > 0 && keys[order[at - 1]] > keys[i]; at--) {
        order[at] = order[at - 1];
      }
      order[at] = i;
    }
    return order;
  }

  /** Sorts by one digit at a time, from the lowest. Only the bits in which keys differ count. */
  private static int[] radixSort(long[] unsorted) {
    long[] keys = unsorted;
    int size = keys.length;
    long varying = subtractLeast(keys);
    int lowest = Long.numberOfTrailingZeros(varying);
    int bits = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(varying) - lowest);
    int widest = Math.min(MAX_DIGIT_BITS, Integer.SIZE - Integer.numberOfLeadingZeros(size));
    int passes = (bits + widest - 1) / widest;
    int[] order = new int[size];
    for (int i = 0; i < size; i++) {
      order[i] = i;
    }
    long[] spareKeys = new long[passes > 1 ? size : 0];
    int[] spareOrder = new int[size];
    for (int pass = 0; pass < passes; pass++) {
      int digitBits = (bits + passes - 1) / passes;
      boolean last = pass == passes - 1;
      distribute(
          keys, order, lowest + pass * digitBits, digitBits, last ? null : spareKeys, spareOrder);
      long[] sortedKeys = spareKeys;
      spareKeys = keys;
      keys = sortedKeys;
      int[] sortedOrder = spareOrder;
      spareOrder = order;
      order = sortedOrder;
    }
    return order;
  }

  /** Makes the keys unsigned and small, and returns the bits that are set in any of them. */
  private static long subtractLeast(long[] keys) {
    long least = Long.MAX_VALUE;
    for (long key : keys) {
      least = Math.min(least, key);
    }
    long varying = 0;
    for (int i = 0; i < keys.length; i++) {
      keys[i] -= least;
      varying |= keys[i];
    }
    return varying;
  }

  /** Copies the indexes, and the keys if they are still needed, in the order of one digit. */
  private static void distribute(
      long[] keys, int[] order, int shift, int digitBits, long @Nullable [] toKeys, int[] toOrder) {
    int[] starts = new int[1 << digitBits];
    int mask = starts.length - 1;
    for (long key : keys) {
      starts[(int) (key >>> shift) & mask]++;
    }
    for (int digit = 0, start = 0; digit < starts.length; digit++) {
      int count = starts[digit];
      starts[digit] = start;
      start += count;
    }
    for (int i = 0; i < keys.length; i++) {
      int at = starts[(int) (keys[i] >>> shift) & mask]++;
      toOrder[at] = order[i];
      if (toKeys != null) {
        toKeys[at] = keys[i];
      }
    }
  }
}
