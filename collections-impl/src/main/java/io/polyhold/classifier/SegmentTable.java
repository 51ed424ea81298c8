package io.polyhold.classifier;

import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A classifier's segments, in first-seen order and by class. */
class SegmentTable extends Tally {
  /** So sparse that a lookup hardly ever probes twice, which would be a mispredicted branch. */
  private static final int SLOTS_PER_SEGMENT = 16;

  /** In first-seen order. Replaced, never changed. */
  SegmentArray[] segments = {};

  /** The same segments, by open addressing on their class. */
  private @Nullable SegmentArray[] slots = new SegmentArray[1];

  SegmentArray newSegment(Class<?> type) {
    return new SegmentArray(type, this);
  }

  final @Nullable SegmentArray find(Class<?> type) {
    @Nullable SegmentArray[] table = slots;
    int mask = table.length - 1;
    for (int slot = type.hashCode() & mask; ; slot = (slot + 1) & mask) {
      SegmentArray segment = table[slot];
      if (segment == null || segment.type == type) {
        return segment;
      }
    }
  }

  final SegmentArray findOrCreate(Class<?> type) {
    SegmentArray segment = find(type);
    return segment != null ? segment : create(type);
  }

  private SegmentArray create(Class<?> type) {
    SegmentArray segment = newSegment(type);
    SegmentArray[] longer = Arrays.copyOf(segments, segments.length + 1);
    longer[segments.length] = segment;
    setSegments(longer);
    return segment;
  }

  private void setSegments(SegmentArray[] newSegments) {
    segments = newSegments;
    slots =
        new SegmentArray[Integer.highestOneBit(Math.max(1, segments.length * SLOTS_PER_SEGMENT))];
    int mask = slots.length - 1;
    for (SegmentArray segment : segments) {
      int slot = segment.type.hashCode() & mask;
      while (slots[slot] != null) {
        slot = (slot + 1) & mask;
      }
      slots[slot] = segment;
    }
    modCount++;
  }

  void clear() {
    for (SegmentArray segment : segments) {
      segment.truncate(0);
    }
  }

  final void reserve(Class<?> type, int capacity) {
    checkConcrete(type);
    if (capacity < 0) {
      throw new IllegalArgumentException("A capacity must be 0 or more, not " + capacity);
    }
    SegmentArray segment = findOrCreate(type);
    if (capacity > segment.items.length) {
      segment.setCapacity(capacity);
    }
  }

  final void trimToSize() {
    for (SegmentArray segment : segments) {
      segment.setCapacity(segment.size);
    }
    dropEmptyFrom(0);
  }

  /** Forgets the empty segments from an index on. */
  final void dropEmptyFrom(int first) {
    setSegments(
        IntStream.range(0, segments.length)
            .filter(index -> index < first || segments[index].size > 0)
            .mapToObj(index -> segments[index])
            .toArray(SegmentArray[]::new));
  }

  static void checkConcrete(Class<?> type) {
    // The JVM calls every array class and primitive type abstract.
    if (Modifier.isAbstract(type.getModifiers()) && !type.isArray()) {
      throw new IllegalArgumentException(
          "No element's exact class is "
              + type.getTypeName()
              + ", so it has no segment: name a"
              + " concrete class, or use allOf for a supertype");
    }
  }
}
