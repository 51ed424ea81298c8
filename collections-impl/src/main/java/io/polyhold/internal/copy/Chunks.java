package io.polyhold.internal.copy;

import java.util.Arrays;

/**
 * An append-only list that is stored in small arrays. One large array would go straight to the old
 * generation, where the garbage collector makes every store of a new object expensive.
 */
final class Chunks {
  private static final int SHIFT = 10;
  private static final int LENGTH = 1 << SHIFT;

  /**
   * Each chunk has {@link #LENGTH} slots, but the first starts short, since most copies are small.
   */
  private Object[][] chunks;

  private Object[] last;
  private int size;

  /** Creates a list whose first chunk has {@code expected} slots, which must be even. */
  Chunks(int expected) {
    last = new Object[expected];
    chunks = new Object[][] {last};
  }

  int size() {
    return size;
  }

  Object get(int index) {
    return chunks[index >>> SHIFT][index & (LENGTH - 1)];
  }

  void set(int index, Object value) {
    chunks[index >>> SHIFT][index & (LENGTH - 1)] = value;
  }

  void add(Object value) {
    int offset = nextOffset();
    last[offset] = value;
    size++;
  }

  /** Returns the number of the first pair that begins with a value, or -1. It needs one chunk. */
  int indexOfPair(Object first) {
    Object[] chunk = last;
    for (int i = 0, end = size; i < end; i += 2) {
      if (chunk[i] == first) {
        return i >> 1;
      }
    }
    return -1;
  }

  /** Adds two values to a list of even size. */
  void addPair(Object first, Object second) {
    int offset = nextOffset();
    Object[] chunk = last;
    chunk[offset] = first;
    chunk[offset + 1] = second;
    size += 2;
  }

  /**
   * Makes room if the last chunk is full, and returns the next value's offset in the last chunk.
   */
  private int nextOffset() {
    int offset = size & (LENGTH - 1);
    if (offset == last.length || (offset == 0 && size > 0)) {
      makeRoom();
    }
    return offset;
  }

  private void makeRoom() {
    int chunk = size >>> SHIFT;
    if (chunk == chunks.length) {
      chunks = Arrays.copyOf(chunks, 2 * chunk);
    }
    last = chunk == 0 ? Arrays.copyOf(last, Math.min(LENGTH, 4 * size)) : new Object[LENGTH];
    chunks[chunk] = last;
  }

  /** Drops the values from index {@code newSize} on. */
  void truncate(int newSize) {
    size = newSize;
    last = chunks[Math.max(0, newSize - 1) >>> SHIFT];
  }
}
