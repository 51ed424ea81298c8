package io.polyhold.internal.classifier.list;

import static java.util.Objects.requireNonNull;

import io.polyhold.internal.classifier.segment.SegmentArray;
import io.polyhold.internal.classifier.segment.SegmentTable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Makes the segments of a packed list {@linkplain PackedSegment tidy}. */
final class Tidying {
  private Tidying() {}

  /** If this runs out of memory, each segment is either tidy or as it was. */
  static void run(SegmentTable table, Places places, int size) {
    SegmentArray[] segments = table.segments;
    int @Nullable [][] slots = slotsInListOrder(segments, places, size);
    // For each segment that has become tidy, the slot of its next element; and -1 for the others.
    int[] nextSlots = new int[segments.length];
    Arrays.fill(nextSlots, -1);
    try {
      for (int ordinal = 0; ordinal < segments.length; ordinal++) {
        PackedSegment segment = (PackedSegment) segments[ordinal];
        if (!segment.inOrder) {
          segment.reorder(requireNonNull(slots)[ordinal]);
        } else if (segment.holes > 0) {
          segment.closeHoles();
        }
        nextSlots[ordinal] = 0;
      }
    } finally {
      for (int position = 0; position < size; position++) {
        int ordinal = places.ordinalAt(position);
        if (nextSlots[ordinal] >= 0) {
          places.set(position, ordinal, nextSlots[ordinal]++);
        }
      }
    }
  }

  /** Returns each segment's slots in list order, or null if all segments are in that order. */
  private static int @Nullable [][] slotsInListOrder(
      SegmentArray[] segments, Places places, int size) {
    boolean needed = false;
    for (SegmentArray segment : segments) {
      needed |= !((PackedSegment) segment).inOrder;
    }
    if (!needed) {
      return null;
    }
    int[][] slots = new int[segments.length][];
    for (SegmentArray segment : segments) {
      slots[segment.ordinal] = new int[segment.size - ((PackedSegment) segment).holes];
    }
    int[] counts = new int[segments.length];
    for (int position = 0; position < size; position++) {
      int ordinal = places.ordinalAt(position);
      slots[ordinal][counts[ordinal]++] = places.slotAt(position);
    }
    return slots;
  }
}
