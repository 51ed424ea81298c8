package io.polyhold.internal.classifier.segment;

import io.polyhold.api.Handlers;
import io.polyhold.internal.classifier.loop.CodecChain;
import io.polyhold.internal.classifier.loop.LoopSlot;
import io.polyhold.internal.classifier.loop.ModificationCounter;
import io.polyhold.internal.classifier.storage.ColumnStorage;
import io.polyhold.internal.classifier.storage.RecordLayout;
import io.polyhold.internal.classifier.storage.ReferenceStorage;
import io.polyhold.internal.classifier.storage.Storage;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A classifier's segments, in the order in which their classes were first added, and indexed by
 * class.
 */
public class SegmentTable extends ModificationCounter {
  /**
   * Keeps the hash table so sparse that a lookup hardly ever probes twice. A second probe would be
   * a mispredicted branch.
   */
  private static final int SLOTS_PER_SEGMENT = 16;

  private static final int FIRST_CHAIN_MISSES = 256;

  /** The number of elements in all segments. */
  public int size;

  /**
   * The segments in order. A change replaces the whole array, so a loop may keep the array that it
   * started with.
   */
  public SegmentArray[] segments = {};

  /** The same segments, in a hash table with open addressing that is keyed by class. */
  private @Nullable SegmentArray[] slots = new SegmentArray[1];

  /** The handlers that decide which records are packed, or null to pack none. */
  private final @Nullable Handlers packing;

  // Threads that only read race on these three, which at worst costs time.

  /** Reads and writes single records of the classes that had the most when it was chosen. */
  public CodecChain codecs = CodecChain.EMPTY;

  private long chainMisses;

  /** It grows, so that a table with too many classes for a chain stops looking for a better one. */
  private long chainMissesAllowed = FIRST_CHAIN_MISSES;

  public SegmentTable(@Nullable Handlers packing) {
    this.packing = packing;
  }

  protected SegmentArray newSegment(Class<?> type, Storage storage) {
    return new SegmentArray(type, this, storage);
  }

  /** Called when a segment's ordinal has changed. */
  void renumbered(SegmentArray segment) {}

  public final boolean packs() {
    return packing != null;
  }

  /**
   * Returns whether a class's segment is packed. If the class has no segment, returns whether a new
   * segment would be.
   */
  public final boolean isPacked(Class<?> type) {
    SegmentArray segment = find(type);
    return segment != null ? segment.isPacked() : layoutOf(type) != null;
  }

  /** Returns how a new segment of a class would be packed, or null if it would not. */
  public final @Nullable RecordLayout layoutOf(Class<?> type) {
    return packing == null ? null : RecordLayout.of(type, packing);
  }

  public final @Nullable SegmentArray find(Class<?> type) {
    @Nullable SegmentArray[] table = slots;
    int mask = table.length - 1;
    for (int slot = type.hashCode() & mask; ; slot = (slot + 1) & mask) {
      SegmentArray segment = table[slot];
      if (segment == null || segment.type == type) {
        return segment;
      }
    }
  }

  public final SegmentArray findOrCreate(Class<?> type) {
    SegmentArray segment = find(type);
    return segment != null ? segment : create(type);
  }

  /**
   * Notes that a record's class was not in the chain, and chooses the chain again if that recurs.
   */
  final void missedChain() {
    if (++chainMisses > chainMissesAllowed) {
      chooseChain();
    }
  }

  private void chooseChain() {
    int visits = chainMisses < LoopSlot.HOT ? (int) chainMisses : LoopSlot.AT_ONCE;
    chainMisses = 0;
    chainMissesAllowed *= 4;
    List<RecordLayout> layouts =
        Arrays.stream(segments)
            .filter(SegmentArray::isPacked)
            .sorted(Comparator.comparingInt(segment -> -segment.size))
            .map(segment -> ((ColumnStorage) segment.storage).layout)
            .toList();
    codecs = CodecChain.of(layouts, visits);
  }

  private SegmentArray create(Class<?> type) {
    RecordLayout layout = layoutOf(type);
    return create(
        type, layout == null ? ReferenceStorage.of(type, 0) : ColumnStorage.of(layout, 0));
  }

  /**
   * Adds an empty segment with the same class and kind of storage as a segment of another table.
   */
  public final SegmentArray createLike(SegmentArray original) {
    SegmentArray copy = create(original.type, original.storage.blank(0));
    copy.unpackedBecause = original.unpackedBecause;
    return copy;
  }

  /** Adds an empty segment for a class that has none. */
  private SegmentArray create(Class<?> type, Storage storage) {
    SegmentArray segment = newSegment(type, storage);
    SegmentArray[] longer = Arrays.copyOf(segments, segments.length + 1);
    longer[segments.length] = segment;
    setSegments(longer);
    return segment;
  }

  private void setSegments(SegmentArray[] newSegments) {
    slots =
        new SegmentArray
            [Integer.highestOneBit(Math.max(1, newSegments.length * SLOTS_PER_SEGMENT))];
    segments = newSegments;
    int mask = slots.length - 1;
    for (int ordinal = 0; ordinal < segments.length; ordinal++) {
      SegmentArray segment = segments[ordinal];
      int slot = segment.type.hashCode() & mask;
      while (slots[slot] != null) {
        slot = (slot + 1) & mask;
      }
      slots[slot] = segment;
      if (segment.ordinal != ordinal) {
        segment.ordinal = ordinal;
        renumbered(segment);
      }
    }
    modCount++;
  }

  void clear() {
    for (SegmentArray segment : segments) {
      segment.truncate(0);
    }
  }

  public final void reserve(Class<?> type, int capacity) {
    checkConcrete(type);
    if (capacity < 0) {
      throw new IllegalArgumentException("A capacity must be 0 or more, not " + capacity);
    }
    SegmentArray segment = findOrCreate(type);
    if (capacity > segment.storage.capacity) {
      segment.setCapacity(capacity);
    }
  }

  public final void trimToSize() {
    for (SegmentArray segment : segments) {
      segment.setCapacity(segment.size);
    }
    dropEmptyFrom(0);
    codecs = CodecChain.EMPTY; // It may test for a class that has just been forgotten.
    chainMissesAllowed = FIRST_CHAIN_MISSES;
  }

  /** Forgets the empty segments from an index on. */
  public final void dropEmptyFrom(int first) {
    setSegments(
        IntStream.range(0, segments.length)
            .filter(index -> index < first || segments[index].size > 0)
            .mapToObj(index -> segments[index])
            .toArray(SegmentArray[]::new));
  }

  public static boolean isConcrete(Class<?> type) {
    // The JVM calls every array class and primitive type abstract.
    return !Modifier.isAbstract(type.getModifiers()) || type.isArray();
  }

  public static void checkConcrete(Class<?> type) {
    if (!isConcrete(type)) {
      throw new IllegalArgumentException(
          """
          No element's exact class is %s, so it has no segment: name a concrete class, or use \
          allOf for a supertype"""
              .formatted(type.getTypeName()));
    }
  }
}
