package io.polyhold.internal.classifier.list;

import static java.util.Objects.requireNonNull;

import io.polyhold.internal.iterator.OwningIterator;
import io.polyhold.internal.ownership.Ownership;
import io.polyhold.internal.store.Cursor;
import java.util.Iterator;
import java.util.NoSuchElementException;

/**
 * Iterates over the elements of a list that pass a filter, as a loop over the list with a class
 * test would. So it also follows replacements that change an element's class.
 */
class RangeIterator<E> extends OwningIterator<E> {
  private final ListRange<E> range;
  private final ListStore<?> list;
  private int expectedModCount;
  private int expectedStamp;

  private int[] positions;
  private int index;
  private int end;

  /** The number of elements that this iterator has removed since it got the positions. */
  private int removed;

  /** The position in the list after the last element returned. */
  private int next;

  private boolean hasCurrent;

  private RangeIterator(ListRange<E> range, Ownership owner) {
    super(owner);
    PositionList found = requireNonNull(range.positions());
    this.range = range;
    this.list = range.list;
    this.expectedModCount = list.modCount();
    this.expectedStamp = list.stamp();
    this.positions = found.array;
    this.end = found.size;
  }

  static <E> Iterator<E> over(ListRange<E> range, Ownership owner) {
    if (!(range.list instanceof ReferenceList<?> references)) {
      return new RangeIterator<>(range, owner);
    }
    // Without the code that builds packed records, this method stays small enough to be inlined.
    return new RangeIterator<>(range, owner) {
      @Override
      @SuppressWarnings("unchecked") // The position is that of an element of the range.
      public E next() {
        return (E) references.item(advance());
      }
    };
  }

  /** Says yes after a structural change, so that a loop fails rather than ends early. */
  @Override
  public boolean hasNext() {
    return (list.stamp() != expectedStamp && !catchUp()) || index < end;
  }

  @Override
  public E next() {
    return range.elementAt(advance());
  }

  /** Returns the position of the next element. */
  final int advance() {
    if (list.stamp() != expectedStamp && !catchUp()) {
      list.checkUnchanged(expectedModCount);
    }
    if (index >= end) {
      throw new NoSuchElementException();
    }
    int position = positions[index++] - removed;
    next = position + 1;
    hasCurrent = true;
    return position;
  }

  /** Looks the positions up again. Returns false if the list's change was structural. */
  private boolean catchUp() {
    if (list.modCount() != expectedModCount) {
      return false;
    }
    PositionList found = requireNonNull(range.positions());
    positions = found.array;
    index = found.countBelow(next);
    end = found.size;
    removed = 0;
    expectedStamp = list.stamp();
    return true;
  }

  @Override
  protected Object unlink() {
    int position = Cursor.requireCurrent(hasCurrent ? next - 1 : null);
    list.checkUnchanged(expectedModCount);
    boolean wasCurrent = list.stamp() == expectedStamp;
    Object element = list.remove(position);
    hasCurrent = false;
    next = position;
    removed++;
    expectedModCount = list.modCount();
    if (wasCurrent) {
      expectedStamp = list.stamp();
    }
    return element;
  }
}
