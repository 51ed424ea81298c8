package io.polyhold.internal.classifier.segment;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import io.polyhold.internal.classifier.loop.Loop;
import io.polyhold.internal.classifier.loop.SegmentContents;
import io.polyhold.internal.classifier.storage.ColumnStorage;
import io.polyhold.internal.classifier.storage.ReferenceStorage;
import io.polyhold.internal.classifier.storage.Storage;
import io.polyhold.internal.element.Elements;
import io.polyhold.internal.ownership.Ownership;
import java.util.AbstractList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A segment: the elements of one exact class, in a storage that grows. The segment is <i>packed</i>
 * while its storage has columns. The first element that the columns cannot hold <i>unpacks</i> the
 * segment, which stores references from then on.
 */
public class SegmentArray extends SegmentContents {
  private static final int MIN_CAPACITY = 10;

  /**
   * If the runs of elements between removed elements are at least this long on average, copying
   * whole runs is faster than moving each element.
   */
  private static final int MIN_RUN = 16;

  private final SegmentTable table;

  /** This segment's index in its table, which sets it. */
  public int ordinal;

  /** Why this segment changed from columns to references, if it did. */
  public @Nullable String unpackedBecause;

  /**
   * During {@code replaceAll}: the number of results from other segments that are stored just past
   * {@code size}, and become elements in {@link #finishReplacements}.
   */
  private int arrivals;

  /**
   * During {@code replaceAll}: the indexes of the elements whose replacements went to other
   * segments. {@link #finishReplacements} removes these elements.
   */
  private @Nullable BitSet departures;

  protected SegmentArray(Class<?> type, SegmentTable table, Storage storage) {
    super(type, storage);
    this.table = table;
  }

  public static ClassCastException wrongClass(Class<?> type, Object element) {
    return new ClassCastException(
        "The segment of %s cannot hold a %s: go through its container, which finds the right segment"
            .formatted(type.getTypeName(), element.getClass().getTypeName()));
  }

  public final boolean isPacked() {
    return storage instanceof ColumnStorage;
  }

  /**
   * Returns an element as {@link #get} does, but faster where the caller jumps between segments.
   */
  public final Object lookUp(int index) {
    Object packer = codec;
    if (packer == null) {
      return items[index];
    }
    Object record = table.codecs.read(packer, index);
    if (record != null) {
      return record;
    }
    table.missedChain();
    return storage.get(index);
  }

  /** Returns a read-only view of the elements. It does not detect changes, so use it at once. */
  public final List<Object> asList() {
    return new AbstractList<>() {
      @Override
      public Object get(int index) {
        return storage.get(index);
      }

      @Override
      public int size() {
        return size;
      }
    };
  }

  /** Returns an iterator whose {@code remove} keeps the order of the rest, and disposes. */
  public final <E> Iterator<E> iterator(Ownership ownership) {
    return isPacked()
        ? PackedIterators.over(this, ownership)
        : new SegmentIterator<>(this, ownership);
  }

  /**
   * Returns a loop for work that calls no action. Loops are cached by their action's class, so a
   * fixed object stands in for the action.
   */
  final Loop loopWithoutAction(int visits) {
    return loopFor(Loop.class, visits);
  }

  // Writing. Each of these methods changes nothing if it throws.

  public final void set(int index, Object element) {
    version++;
    if (!trySet(index, element)) {
      unpack(element).items[index] = element;
    }
  }

  private boolean trySet(int index, Object element) {
    Object packer = codec;
    try {
      if (packer != null && table.codecs.write(packer, index, element)) {
        return true;
      }
    } catch (VirtualMachineError noFaultOfTheRecord) {
      throw noFaultOfTheRecord;
    } catch (Throwable refused) {
      return false;
    }
    if (packer != null) {
      table.missedChain();
    }
    return storage.trySet(index, element);
  }

  /**
   * Switches to references permanently, because an element would not read back from the columns
   * unaltered.
   */
  private ReferenceStorage unpack(Object refused) {
    ReferenceStorage references = ReferenceStorage.of(type, storage.capacity);
    for (int slot = 0; slot < size + arrivals; slot++) {
      if (isInUse(slot)) {
        references.items[slot] = storage.get(slot);
      }
    }
    unpackedBecause = ((ColumnStorage) storage).objectionTo(refused);
    setStorage(references);
    return references;
  }

  /** Returns false for a slot that a subclass has emptied in the middle of the segment. */
  protected boolean isInUse(int slot) {
    return true;
  }

  public final void append(Object element) {
    if (!tryAppendReference(element)) {
      if (size == storage.capacity) {
        grow(size + 1);
      }
      set(size, element);
      changeSizeBy(1);
    }
  }

  /**
   * Appends an element if the segment stores references and has room, and returns whether it did.
   * This runs none of the element's code.
   */
  public final boolean tryAppendReference(Object element) {
    int index = size;
    Object[] array = items;
    if (index >= array.length) {
      return false;
    }
    array[index] = element;
    changeSizeBy(1);
    return true;
  }

  /** Appends a chain of elements, as {@link Loop#fill} describes it. */
  final void appendChain(Object[] elements, int[] next, int first, int count) {
    int start = size;
    if (start + count > storage.capacity) {
      grow(start + count);
    }
    try {
      if (loopWithoutAction(count).fill(this, elements, next, first, count)) {
        changeSizeBy(count);
        return;
      }
      for (int link = first; size < start + count; link = next[link]) {
        append(elements[link]);
      }
    } catch (Throwable failure) {
      storage.clear(start, start + count);
      changeSizeBy(start - size);
      throw failure;
    }
  }

  /**
   * Appends the first records of some columns, which the caller has checked. Returns false, and
   * changes nothing, unless this segment has the same layout.
   */
  public final boolean tryAppendColumns(ColumnStorage records, int count) {
    if (!(storage instanceof ColumnStorage columns && columns.layout == records.layout)) {
      return false;
    }
    if (size + count > storage.capacity) {
      grow(size + count);
    }
    records.copy(0, storage, size, count);
    changeSizeBy(count);
    return true;
  }

  final void insert(int index, Object[] elements) {
    if (size + elements.length > storage.capacity) {
      grow(size + elements.length);
    }
    Storage incoming = storage.blank(elements.length);
    int fitting = fill(incoming, elements);
    if (fitting < elements.length) {
      incoming = unpack(elements[fitting]).blank(elements.length);
      fill(incoming, elements);
    }
    storage.copy(index, storage, index + elements.length, size - index);
    incoming.copy(0, storage, index, elements.length);
    changeSizeBy(elements.length);
  }

  /** Stores elements until one does not fit, and returns how many did. */
  @CanIgnoreReturnValue
  static int fill(Storage blank, Object[] elements) {
    int stored = 0;
    while (stored < elements.length && blank.trySet(stored, elements[stored])) {
      stored++;
    }
    return stored;
  }

  /** Reorders a range, so that the element at {@code from + order[i]} moves to {@code from + i}. */
  void permute(int from, int[] order) {
    gather(from, order.length, order);
  }

  /** Does the same for some of the elements of a range that has {@code length} slots. */
  protected final void gather(int from, int length, int[] order) {
    version++;
    // A codec moves records only within its own storage, so the scratch space has room for both.
    int count = order.length;
    Storage scratch = storage.blank(count + length);
    storage.copy(from, scratch, count, length);
    for (int i = 0; i < count; i++) {
      scratch.move(count + order[i], i);
    }
    scratch.copy(0, storage, from, count);
  }

  // Replacing an element by one of another class. See Replacer.

  /**
   * Stores a replacement past the end of the target segment, and marks the old element for removal.
   * Neither change is visible until {@link #finishReplacements} is called on each segment.
   *
   * @return the replacement's index in the target segment
   */
  @CanIgnoreReturnValue
  int replaceAcrossSegments(int index, SegmentArray target, Object replacement) {
    if (departures == null) {
      departures = new BitSet(size);
    }
    int arrival = target.size + target.arrivals;
    if (arrival == target.storage.capacity) {
      target.grow(arrival + 1);
    }
    target.set(arrival, replacement);
    target.arrivals++;
    departures.set(index);
    return arrival;
  }

  final boolean hasDepartures() {
    return departures != null;
  }

  /** Returns whether this very instance is among the {@link #arrivals}. */
  final boolean awaits(Object instance) {
    for (int i = size; i < size + arrivals && i < items.length; i++) {
      if (Elements.instanceIn(items[i]) == instance) {
        return true;
      }
    }
    return false;
  }

  /** Ends a {@code replaceAll}: appends the arrivals and removes the departures. It cannot fail. */
  final void finishReplacements() {
    if (arrivals > 0) {
      changeSizeBy(arrivals);
      arrivals = 0;
    }
    if (departures != null) {
      BitSet marks = departures;
      departures = null;
      dropMarked(Loop.plain(), marks, 0);
    }
  }

  // Removal

  /**
   * Removes one element. The element that takes its index is always one that came later, so an
   * iterator continues at the same index.
   */
  void removeOne(int index) {
    delete(index, index + 1);
  }

  /** Removes a range, and keeps the order of the rest. */
  void delete(int from, int to) {
    storage.copy(to, storage, from, size - to);
    truncate(size - (to - from));
  }

  /**
   * Removes each element {@code i} for which bit {@code offset + i} is set, and keeps the order of
   * the rest.
   */
  protected void removeMarked(BitSet marks, int offset) {
    dropMarked(loopWithoutAction(size), marks, offset);
  }

  /** Removes the marked elements by moving the others forward. It cannot fail. */
  final void dropMarked(Loop loop, BitSet marks, int offset) {
    int first = marks.nextSetBit(offset) - offset;
    if (first >= 0 && first < size) {
      int kept =
          hasFewMarks(marks, offset)
              ? shiftRuns(marks, offset, first)
              : loop.closeGaps(this, marks, offset, first);
      gapsClosed(marks, offset, first);
      truncate(kept);
    }
  }

  private boolean hasFewMarks(BitSet marks, int offset) {
    int mark = marks.nextSetBit(offset);
    for (int allowed = size / MIN_RUN; allowed > 0 && mark >= 0; allowed--) {
      mark = marks.nextSetBit(mark + 1);
    }
    return mark < 0 || mark >= offset + size;
  }

  /** Does what {@link Loop#closeGaps} does, by copying each run of elements that stay. */
  private int shiftRuns(BitSet marks, int offset, int first) {
    int kept = first;
    for (int from = first + 1; from < size; ) {
      int mark = marks.nextSetBit(offset + from);
      int to = mark < 0 ? size : Math.min(size, mark - offset);
      storage.copy(from, storage, kept, to - from);
      kept += to - from;
      from = to + 1;
    }
    return kept;
  }

  /**
   * Lets a subclass follow the moves of {@link #dropMarked}. It is called after the elements have
   * moved, and before the size is reduced.
   */
  void gapsClosed(BitSet marks, int offset, int first) {}

  /** The same as truncating by one, without the cost of starting a loop. */
  public final void dropLast() {
    int last = size - 1;
    if (last < items.length) {
      items[last] = null;
    } else {
      storage.clear(last, size);
    }
    changeSizeBy(-1);
  }

  public final void truncate(int newSize) {
    storage.clear(newSize, size);
    changeSizeBy(newSize - size);
  }

  // Capacity

  /** Replaces the contents by a storage in which every slot holds an element. */
  public final void replaceContents(Storage full) {
    setStorage(full);
    changeSizeBy(full.capacity - size);
  }

  protected void setCapacity(int capacity) {
    setStorage(storage.resized(capacity));
    changeSizeBy(0);
  }

  private void grow(int needed) {
    setCapacity(Math.max(Math.max(needed, MIN_CAPACITY), nextCapacity(storage.capacity)));
  }

  /** Grows by half, as an array list does. */
  protected int nextCapacity(int capacity) {
    return capacity + (capacity >> 1);
  }

  /**
   * Adjusts the size of this segment and its table. Even a change by zero makes running loops and
   * iterators fail.
   */
  public final void changeSizeBy(int by) {
    size += by;
    version++;
    modCount++;
    table.size += by;
    table.modCount++;
  }
}
