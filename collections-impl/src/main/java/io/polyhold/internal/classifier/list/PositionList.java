package io.polyhold.internal.classifier.list;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Some positions of a list, in ascending order. */
final class PositionList {
  private static final int[] NONE = {};

  int[] array = NONE;
  int size;

  /** Whether a {@link #snapshot} has the same array, which must then be copied before an edit. */
  private boolean shared;

  /** Returns a list that keeps today's positions, and must not be changed. It copies nothing. */
  PositionList snapshot() {
    shared = true;
    PositionList snapshot = new PositionList();
    snapshot.array = array;
    snapshot.size = size;
    return snapshot;
  }

  /** Returns the positions of several lists that have none in common. */
  static PositionList union(List<PositionList> lists, int listSize) {
    PositionList all = new PositionList();
    all.array = new int[lists.stream().mapToInt(list -> list.size).sum()];
    if (all.array.length < listSize >> 8) { // A pass over one bit per position would take longer.
      for (PositionList list : lists) {
        System.arraycopy(list.array, 0, all.array, all.size, list.size);
        all.size += list.size;
      }
      Arrays.sort(all.array);
      return all;
    }
    long[] words = new long[(listSize >> 6) + 1];
    for (PositionList list : lists) {
      for (int i = 0; i < list.size; i++) {
        words[list.array[i] >> 6] |= 1L << list.array[i];
      }
    }
    for (int i = 0; i < words.length; i++) {
      for (long word = words[i]; word != 0; word &= word - 1) {
        all.array[all.size++] = (i << 6) + Long.numberOfTrailingZeros(word);
      }
    }
    return all;
  }

  /** Returns the number of positions that are less than a given one. */
  int countBelow(int position) {
    return countBelow(position, 0, size);
  }

  /** Does the same, where the answer is known to lie in a range. */
  int countBelow(int position, int least, int most) {
    int found = Arrays.binarySearch(array, least, most, position);
    return found < 0 ? ~found : found;
  }

  /** Adds a position that is greater than all the others. No snapshot reaches that far. */
  void append(int position) {
    if (size == array.length) {
      array = Arrays.copyOf(array, ListStore.grownCapacity(size, size + 1));
      shared = false;
    }
    array[size++] = position;
  }

  void insert(int position) {
    int at = countBelow(position);
    unshare();
    append(position);
    System.arraycopy(array, at, array, at + 1, size - 1 - at);
    array[at] = position;
  }

  /** Drops the positions from a given one on. */
  void truncateAt(int position) {
    if (size > 0 && array[size - 1] >= position) {
      unshare();
      size = countBelow(position);
    }
  }

  /** Drops the positions of a range, and moves the later ones by the change in the list's size. */
  void splice(int position, int removed, int inserted) {
    int from = countBelow(position);
    int to = countBelow(position + removed, from, Math.min(size, from + removed));
    int shift = inserted - removed;
    if (from == to && (shift == 0 || from == size)) {
      return;
    }
    unshare();
    int[] positions = array;
    System.arraycopy(positions, to, positions, from, size - to);
    size -= to - from;
    for (int i = from, end = shift == 0 ? 0 : size; i < end; i++) {
      positions[i] += shift;
    }
  }

  /**
   * Drops the marked positions, and moves each other one down by the number of marks before it.
   *
   * @param marks as from {@link BitSet#toLongArray}, with a last word that is zero
   * @param marksBefore for each word, the number of marks in the earlier words
   */
  void removeMarked(long[] marks, int[] marksBefore) {
    unshare();
    int[] positions = array;
    int lastWord = marks.length - 1;
    int kept = 0;
    for (int i = 0, end = size; i < end; i++) {
      int position = positions[i];
      int index = Math.min(position >> 6, lastWord);
      long upToHere = marks[index] << ~position;
      positions[kept] = position - marksBefore[index] - Long.bitCount(upToHere);
      kept += (int) (~upToHere >>> 63);
    }
    size = kept;
  }

  private void unshare() {
    if (shared) {
      array = array.clone();
      shared = false;
    }
  }
}
