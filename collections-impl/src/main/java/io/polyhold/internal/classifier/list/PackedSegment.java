package io.polyhold.internal.classifier.list;

import io.polyhold.internal.classifier.segment.SegmentArray;
import io.polyhold.internal.classifier.segment.SegmentTable;
import io.polyhold.internal.classifier.storage.Storage;
import java.util.Arrays;
import java.util.BitSet;

/**
 * A segment of a packed list. Moving an element to another slot would mean finding its position, so
 * one that leaves just leaves a <i>hole</i>, and one that arrives takes any free slot. The segment
 * is <i>tidy</i> while it has no holes and its slots are in list order.
 */
final class PackedSegment extends SegmentArray {
  /** Swapping two elements needs two. */
  private static final int REMEMBERED_HOLES = 4;

  /** The segment's {@code size} includes them. */
  int holes;

  boolean inOrder = true;

  /** One bit per slot of the storage, which is set for a hole. */
  private long[] holeBits = {};

  private final int[] recentHoles = new int[REMEMBERED_HOLES];
  private int recentCount;

  PackedSegment(Class<?> type, SegmentTable table, Storage storage) {
    super(type, table, storage);
  }

  boolean isTidy() {
    return inOrder && holes == 0;
  }

  /** Grows by only a quarter, since people pack records to save memory. */
  @Override
  protected int nextCapacity(int capacity) {
    return capacity < 256 ? 2 * capacity : capacity + (capacity >> 2);
  }

  @Override
  protected void setCapacity(int capacity) {
    long[] resized = Arrays.copyOf(holeBits, (capacity >> 6) + 1);
    super.setCapacity(capacity);
    holeBits = resized;
  }

  @Override
  protected boolean isInUse(int slot) {
    return (holeBits[slot >> 6] & 1L << slot) == 0;
  }

  /** Takes the holes of the segment whose slots this one is about to get. */
  void copyHoles(PackedSegment original) {
    holeBits = Arrays.copyOf(original.holeBits, (original.size >> 6) + 1);
    holes = original.holes;
    inOrder = original.inOrder;
  }

  /** Stores an element in a hole and returns that slot, or returns -1 if no hole is remembered. */
  int fillHole(Object element) {
    if (recentCount == 0) {
      return -1;
    }
    int slot = recentHoles[recentCount - 1];
    set(slot, element);
    recentCount--;
    holeBits[slot >> 6] &= ~(1L << slot);
    holes--;
    changeSizeBy(0);
    return slot;
  }

  /** Takes the element out of a slot. It cannot fail. */
  void free(int slot) {
    if (slot == size - 1) {
      dropLast();
      return;
    }
    storage.clear(slot, slot + 1);
    holeBits[slot >> 6] |= 1L << slot;
    holes++;
    changeSizeBy(0);
    if (recentCount < REMEMBERED_HOLES) {
      recentHoles[recentCount++] = slot;
    }
  }

  /** Closes the holes of a segment that is in order. If this throws, nothing has moved. */
  void closeHoles() {
    removeMarked(BitSet.valueOf(holeBits), 0);
    becomeTidy();
  }

  /**
   * Moves the element in slot {@code slots[i]} to slot {@code i}. If this throws, none has moved.
   */
  void reorder(int[] slots) {
    gather(0, size, slots);
    truncate(slots.length);
    becomeTidy();
  }

  void becomeTidy() {
    if (holes > 0) {
      Arrays.fill(holeBits, 0);
    }
    holes = 0;
    recentCount = 0;
    inOrder = true;
  }
}
