package io.polyhold.internal.classifier.segment;

import io.polyhold.internal.classifier.loop.Loop;
import io.polyhold.internal.classifier.loop.SegmentKeys;
import io.polyhold.internal.classifier.storage.Storage;
import java.util.Arrays;
import java.util.BitSet;

/**
 * A segment of a {@link KeyedStore}. Each element is the value of an entry in the {@link KeyIndex}.
 * Removing a single element moves the last element into the gap, which takes constant time but
 * changes the order.
 */
final class KeyedSegment extends SegmentArray {
  private final KeyIndex<?> keys;

  /** The entry of each element. At least as long as the storage. */
  private int[] entries = {};

  KeyedSegment(Class<?> type, SegmentTable table, Storage storage, KeyIndex<?> keys) {
    super(type, table, storage);
    this.keys = keys;
  }

  int entryAt(int index) {
    return entries[index];
  }

  SegmentKeys keys() {
    return new SegmentKeys(keys.byEntry(), entries);
  }

  /** Makes an element the value of an entry. */
  void bind(int index, int entry) {
    entries[index] = entry;
    keys.setLocation(entry, ordinal, index);
  }

  /** Binds some elements to their entries again, after they or this segment have moved. */
  void rebind(int from, int to) {
    for (int index = from; index < to; index++) {
      bind(index, entries[index]);
    }
  }

  /** Takes the entries of the segment that this one is a copy of. */
  void copyEntries(KeyedSegment original) {
    entries = Arrays.copyOf(original.entries, original.size);
    if (original.hasDepartures()) {
      // A replaceAll is under way, and some entries already point at replacements in other
      // segments. Those replacements are not copied, so point the entries back at the old values.
      rebind(0, original.size);
    }
  }

  /**
   * Removes an element but not its key. The caller has removed the key, or gives it another value.
   */
  void detach(int index) {
    int last = size - 1;
    if (index != last) {
      storage.move(last, index);
      bind(index, entries[last]);
    }
    dropLast();
  }

  @Override
  void removeOne(int index) {
    keys.remove(entries[index]);
    detach(index);
  }

  // Removing a key can throw. The next two methods then still remove the elements whose keys are
  // already gone.

  @Override
  void delete(int from, int to) {
    int end = from;
    try {
      for (; end < to; end++) {
        keys.remove(entries[end]);
      }
    } finally {
      System.arraycopy(entries, end, entries, from, size - end);
      super.delete(from, end);
      rebind(from, size);
    }
  }

  @Override
  protected void removeMarked(BitSet marks, int offset) {
    Loop loop = loopWithoutAction(size);
    int mark = marks.nextSetBit(offset);
    try {
      for (; mark >= 0 && mark < offset + size; mark = marks.nextSetBit(mark + 1)) {
        keys.remove(entries[mark - offset]);
      }
    } catch (Throwable failure) {
      marks.clear(mark, marks.length());
      throw failure;
    } finally {
      dropMarked(loop, marks, offset);
    }
  }

  @Override
  void gapsClosed(BitSet marks, int offset, int first) {
    int kept = first;
    for (int bit = marks.nextClearBit(offset + first);
        bit < offset + size;
        bit = marks.nextClearBit(bit + 1)) {
      bind(kept++, entries[bit - offset]);
    }
  }

  @Override
  int replaceAcrossSegments(int index, SegmentArray target, Object replacement) {
    int arrival = super.replaceAcrossSegments(index, target, replacement);
    ((KeyedSegment) target).bind(arrival, entries[index]);
    return arrival;
  }

  @Override
  void permute(int from, int[] order) {
    int[] before = Arrays.copyOfRange(entries, from, from + order.length);
    super.permute(from, order);
    for (int i = 0; i < order.length; i++) {
      bind(from + i, before[order[i]]);
    }
    // Fails open iterators. Otherwise their remove() would remove a different key from the one that
    // they last returned.
    changeSizeBy(0);
  }

  @Override
  protected void setCapacity(int capacity) {
    int[] resized = Arrays.copyOf(entries, capacity);
    super.setCapacity(capacity);
    entries = resized;
  }
}
