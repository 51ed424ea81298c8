package io.polyhold.internal.classifier.list;

import static java.util.Objects.requireNonNull;

import io.polyhold.internal.classifier.segment.SegmentArray;
import io.polyhold.internal.classifier.segment.SegmentRange;
import io.polyhold.internal.classifier.segment.SegmentTable;
import io.polyhold.internal.ownership.Ownership;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The elements of a list that pass a filter, or all of them, as a live store. An <i>index</i>
 * counts the elements of this range, and a <i>position</i> counts those of the whole list.
 */
public final class ListRange<E> extends BulkList<E> {
  public final ListStore<? super E> list;

  /** Null for the whole list. */
  final @Nullable ClassFilter filter;

  /** Threads that only read may race to set it. */
  private @Nullable Known known;

  private record Known(int stamp, PositionList positions) {}

  private ListRange(ListStore<? super E> list, @Nullable ClassFilter filter) {
    this.list = list;
    this.filter = filter;
  }

  public static <E> ListRange<E> whole(ListStore<E> list) {
    return new ListRange<>(list, null);
  }

  /** Returns the instances of a type among this range's elements. */
  public <T> ListRange<T> narrowedTo(Class<T> supertype) {
    return narrowed(new ClassFilter(requireNonNull(supertype, "supertype"), false, filter));
  }

  /** Returns the elements of exactly one class. */
  public <T> ListRange<T> exactly(Class<T> type) {
    SegmentTable.checkConcrete(type);
    return narrowed(new ClassFilter(type, true, filter));
  }

  @SuppressWarnings("unchecked") // Only elements that came out of the list, or replace one, go in.
  private <T> ListRange<T> narrowed(ClassFilter narrower) {
    return new ListRange<>((ListStore<? super T>) list, narrower);
  }

  public boolean isWhole() {
    return filter == null;
  }

  /** Returns whether one of the list's elements is in this range. */
  public boolean shows(Object element) {
    return filter == null || filter.test(element.getClass());
  }

  /** Returns the segments of this range. Each has its elements in list order. */
  public SegmentRange<E> segments() {
    return within(list.index());
  }

  /** Returns segments with the same elements in any order, which a packed list has at hand. */
  public SegmentRange<E> unorderedSegments() {
    return within(list.unorderedSegments());
  }

  private SegmentRange<E> within(SegmentTable table) {
    SegmentRange<E> all = SegmentRange.whole(table);
    ClassFilter classes = filter;
    return classes == null ? all : all.narrowed(segment -> classes.test(segment.type));
  }

  /** Returns the segments that have elements, in the order of their first elements. */
  public SegmentArray[] segmentsByFirstElement() {
    SegmentArray[] segments = segments().visited();
    Arrays.sort(
        segments, Comparator.comparingInt(each -> ((IndexedSegment) each).positions.array[0]));
    return segments;
  }

  /** Returns the positions of this range's elements as they are now, or null for the whole list. */
  @Nullable PositionList positions() {
    if (filter == null) {
      return null;
    }
    Known cached = known;
    if (cached == null || cached.stamp != list.stamp()) {
      PositionList positions = list.isSmall() ? scan(filter) : list.index().positionsOf(filter);
      cached = new Known(list.stamp(), positions);
      known = cached;
    }
    return cached.positions;
  }

  private PositionList scan(ClassFilter classes) {
    PositionList found = new PositionList();
    found.array = new int[list.size];
    for (int position = 0; position < list.size; position++) {
      if (classes.test(list.item(position).getClass())) {
        found.array[found.size++] = position;
      }
    }
    return found;
  }

  /** Returns the first match between two positions of the list, or null. It needs no index. */
  public @Nullable E scanFor(int from, int to, Predicate<? super E> which) {
    int expected = list.modCount();
    for (int position = from; position < to; position++) {
      if (filter == null || filter.test(list.classAt(position))) {
        E element = elementAt(position);
        boolean found = which.test(element);
        list.checkUnchanged(expected);
        if (found) {
          return element;
        }
      }
    }
    return null;
  }

  private int positionOf(int index) {
    PositionList positions = positions();
    return positions == null ? index : positions.array[index];
  }

  private BitSet positionsOf(BitSet indexes) {
    BitSet marks = new BitSet();
    indexes.stream().forEach(index -> marks.set(positionOf(index)));
    return marks;
  }

  @SuppressWarnings("unchecked") // The caller has the position of an element of this range.
  E elementAt(int position) {
    return (E) list.read(position);
  }

  /** Replaces the element at a position of the list. */
  public void replaceAt(int position, E element) {
    if (filter != null) {
      filter.checkReplacement(element);
    }
    list.write(position, element);
  }

  /**
   * Returns an iterator that takes time in proportion to this range's size. That of a whole list is
   * only for the library's own reading.
   */
  public Iterator<E> iterator(Ownership owner) {
    return filter == null ? iterator() : RangeIterator.over(this, owner);
  }

  @Override
  public int size() {
    if (modCount != list.stamp()) {
      modCount = list.stamp();
    }
    PositionList positions = positions();
    return positions == null ? list.size : positions.size;
  }

  @Override
  protected E read(int index) {
    return elementAt(positionOf(index));
  }

  @Override
  protected void write(int index, E element) {
    replaceAt(positionOf(index), element);
    modCount = list.stamp();
  }

  @Override
  protected void insert(int index, Collection<? extends E> elements) {
    throw new UnsupportedOperationException(
        "This view cannot insert, since the element would have no position: add to its list");
  }

  @Override
  protected void delete(int from, int to) {
    if (to - from == 1) {
      list.erase(positionOf(from));
      modCount = list.stamp();
    } else {
      BitSet indexes = new BitSet(to);
      indexes.set(from, to);
      removeAt(indexes);
    }
  }

  @Override
  public boolean isPackedAt(int index) {
    return list.isPackedAt(positionOf(index));
  }

  @Override
  public BitSet withoutPacked(BitSet indexes) {
    BitSet rest = new BitSet();
    indexes.stream().filter(index -> !isPackedAt(index)).forEach(rest::set);
    return rest;
  }

  @Override
  public void removeAt(BitSet indexes) {
    list.removeAt(positionsOf(indexes));
    modCount = list.stamp();
  }
}
