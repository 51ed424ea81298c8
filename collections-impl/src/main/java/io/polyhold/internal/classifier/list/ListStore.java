package io.polyhold.internal.classifier.list;

import io.polyhold.internal.bulk.Sorting;
import io.polyhold.internal.classifier.segment.SegmentTable;
import java.util.BitSet;
import java.util.Comparator;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The elements of a classified list, in order, and the index that finds them by class. */
public abstract sealed class ListStore<E> extends BulkList<E> permits ReferenceList, PackedList {
  /** Up to this size, choosing a specialized loop takes longer than that loop saves. */
  static final int SMALL = 64;

  static final Object[] NO_ITEMS = {};

  private static final int MIN_CAPACITY = 10;

  /** Either all the elements, followed by nulls, or an empty array. */
  @Nullable Object[] items = NO_ITEMS;

  int size;

  /** Counts the changes that keep the size, but may have put another class at some position. */
  private int reclassifications;

  /** Counts the replacements of elements. */
  int writes;

  /** Null until a query needs it. Readers set it under this store's monitor. */
  @Nullable ClassIndex index;

  ListStore() {}

  /** Returns the exact class of the element at a position, without building a packed record. */
  public abstract Class<?> classAt(int position);

  /**
   * Returns what a {@linkplain io.polyhold.internal.classifier.loop.ClassChain chain} tests for the
   * element at a position: its codec if it must be built from columns, and otherwise the element.
   */
  public abstract Object keyAt(int position);

  /** Returns the slot in which a codec finds the element at a position. */
  public int slotAt(int position) {
    return position;
  }

  @Override
  public abstract E read(int position);

  @Override
  protected abstract void write(int position, E element);

  /** Tells a segment of the index where its elements are stored now. */
  abstract void attach(IndexedSegment segment);

  /** Runs a loop that writes to the index's segments, and moves no element until it has ended. */
  void runPinned(Runnable loop) {
    writes++;
    loop.run();
  }

  public abstract void ensureCapacity(int capacity);

  public abstract void trimToSize();

  /** Sorts stably. If the comparator throws, nothing changes. */
  @Override
  public void sort(@Nullable Comparator<? super E> comparator) {
    Sorting.sort(this, comparator);
  }

  @Override
  public final int size() {
    return size;
  }

  /** Returns whether loops should read {@link #items} directly. */
  public final boolean isSmall() {
    return size <= SMALL && size <= items.length;
  }

  /** Returns how many of the first elements a search should try before it chooses a loop. */
  public final int headLength() {
    return Math.min(items.length, size <= SMALL ? size : SMALL / 4);
  }

  @Override
  public final int hashCode() {
    int expected = modCount;
    int hash = 1;
    for (int position = 0; position < size; position++) {
      hash = 31 * hash + read(position).hashCode();
    }
    checkUnchanged(expected);
    return hash;
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    if (!(other instanceof List<?> list)) {
      return false;
    }
    int expected = modCount;
    int position = 0;
    for (Object theirs : list) {
      if (position >= size || !Objects.equals(read(position++), theirs)) {
        return false;
      }
    }
    checkUnchanged(expected);
    return position == size;
  }

  @Override
  public final boolean contains(@Nullable Object probe) {
    return indexOf(probe) >= 0;
  }

  @SuppressWarnings({"unchecked", "NullAway"}) // The caller has a position of an element.
  final E item(int position) {
    return (E) items[position];
  }

  // Changes

  /** Returns a number that is different after any structural change. */
  public final int modCount() {
    return modCount;
  }

  /**
   * Returns a number that is also different after a position has got an element of another class.
   */
  public final int stamp() {
    return modCount + reclassifications;
  }

  /** Returns a number that is different after any change. */
  public final int version() {
    return modCount + writes;
  }

  final void checkUnchanged(int expectedModCount) {
    if (modCount != expectedModCount) {
      throw new ConcurrentModificationException(
          """
          The list changed during a loop over it: use removeIf or the iterator's remove, or collect \
          the changes and apply them after the loop""");
    }
  }

  /** Makes running loops and iterators fail, although no element has come or gone. */
  public final void invalidateIterators() {
    spliced(size, 0, 0);
  }

  /** Notes that some elements have been removed at a position, and others inserted there. */
  final void spliced(int position, int removed, int inserted) {
    size += inserted - removed;
    modCount++;
    if (index != null) {
      index.spliced(position, removed, inserted);
    }
  }

  /** Notes that the elements in a range have been replaced, and may be of other classes now. */
  final void reclassified(int position, int count) {
    reclassifications++;
    if (index != null) {
      index.spliced(position, count, count);
    }
  }

  /** Closes the gaps that marked positions leave in an array, and notes their removal. */
  final void removeMarked(Object array, BitSet marks) {
    int kept = marks.nextSetBit(0);
    for (int from = marks.nextClearBit(kept); from < size; ) {
      int mark = marks.nextSetBit(from);
      int to = mark < 0 ? size : mark;
      System.arraycopy(array, from, array, kept, to - from);
      kept += to - from;
      from = marks.nextClearBit(to);
    }
    size = kept;
    modCount++;
    if (index != null) {
      index.removed(marks);
    }
  }

  /** Returns the length that an array must grow to, by the steps of an array list. */
  static int grownCapacity(int capacity, int needed) {
    if (needed < 0) {
      throw new OutOfMemoryError("A list cannot hold more than Integer.MAX_VALUE elements");
    }
    int preferred = (int) Math.min(Integer.MAX_VALUE - 8, capacity + (long) (capacity >> 1));
    return Math.max(Math.max(needed, MIN_CAPACITY), preferred);
  }

  // The index

  /** Returns the index, which is up to date until the next change. */
  final ClassIndex index() {
    ClassIndex known = index;
    return known != null && known.isCurrent() ? known : updateIndex();
  }

  private synchronized ClassIndex updateIndex() {
    if (index == null) {
      index = new ClassIndex(this);
    }
    index.update();
    return index;
  }

  /** Returns roughly how many elements must be looked at before {@link #index} can return. */
  final int indexBacklog() {
    ClassIndex known = index;
    return known == null ? size : known.backlog();
  }

  /** Forgets the index. Loops that are using it fail. */
  final void dropIndex() {
    if (index != null) {
      reclassifications++;
      index.modCount++;
      index = null;
    }
  }

  /** Returns the segments for a loop that may visit the elements in any order. */
  SegmentTable unorderedSegments() {
    return index();
  }
}
