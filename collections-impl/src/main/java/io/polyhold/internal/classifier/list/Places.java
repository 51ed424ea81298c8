package io.polyhold.internal.classifier.list;

import io.polyhold.internal.classifier.segment.SegmentArray;
import io.polyhold.internal.classifier.segment.SegmentTable;
import java.util.Arrays;

/**
 * For each position of a packed list, its element's <i>place</i>: the segment and the slot in it.
 *
 * <p>A place is one int, so that it takes no more room than a reference does. The segment's ordinal
 * has as many of the low bits as the list's number of classes needs, and the slot has the rest.
 */
final class Places {
  private static final int[] NONE = {};

  int[] array = NONE;
  private int ordinalBits = 1;

  int ordinalAt(int position) {
    return array[position] & ~(-1 << ordinalBits);
  }

  int slotAt(int position) {
    return array[position] >>> ordinalBits;
  }

  void set(int position, int ordinal, int slot) {
    array[position] = slot << ordinalBits | ordinal;
  }

  /** Returns whether there is room for the place of a segment's last slot. */
  boolean fits(SegmentArray segment) {
    return (segment.ordinal >>> ordinalBits | (segment.size - 1) >>> -ordinalBits) == 0;
  }

  /**
   * Makes room for the places of all of a table's slots, and rewrites the first {@code count}.
   *
   * @throws IllegalStateException if they do not fit in an int
   */
  void fit(SegmentTable table, int count) {
    int bits = Math.max(ordinalBits, bitsFor(table.segments.length));
    for (SegmentArray segment : table.segments) {
      if (bits + bitsFor(segment.size) > Integer.SIZE) {
        throw new IllegalStateException(
            """
            A PackedArrayList that has held %d classes cannot hold more than %d elements of %s: \
            use a ClassifiedArrayList or a PackedClassifier"""
                .formatted(
                    table.segments.length,
                    1L << (Integer.SIZE - bits),
                    segment.type.getTypeName()));
      }
    }
    for (int position = 0; position < count && bits > ordinalBits; position++) {
      array[position] = slotAt(position) << bits | ordinalAt(position);
    }
    ordinalBits = bits;
  }

  private static int bitsFor(int values) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(0, values - 1));
  }

  void copyFrom(Places original, int count) {
    array = Arrays.copyOf(original.array, count);
    ordinalBits = original.ordinalBits;
  }
}
