package io.polyhold.internal.classifier.segment;

import io.polyhold.internal.iterator.OwningIterator;
import io.polyhold.internal.ownership.Ownership;
import io.polyhold.internal.store.Cursor;
import java.util.NoSuchElementException;

/** Iterates over one segment. A packed segment uses a subclass: see {@link PackedIterators}. */
class SegmentIterator<E> extends OwningIterator<E> {
  final SegmentArray segment;
  private int expectedModCount;

  /** The index of the next element. */
  private int position;

  /** The position after the last removal. {@code remove} is legal only beyond this position. */
  private int removedAt;

  SegmentIterator(SegmentArray segment, Ownership ownership) {
    super(ownership);
    this.segment = segment;
    this.expectedModCount = segment.modCount;
  }

  @Override
  public final boolean hasNext() {
    return position != segment.size;
  }

  @Override
  @SuppressWarnings("unchecked") // The segment's class is E.
  public E next() {
    return (E) segment.get(advance());
  }

  /** Steps to the next element, and returns its index. */
  final int advance() {
    segment.checkUnchanged(expectedModCount);
    if (position == segment.size) {
      throw new NoSuchElementException();
    }
    return position++;
  }

  @Override
  protected final Object unlink() {
    SegmentArray source = Cursor.requireCurrent(position > removedAt ? segment : null);
    source.checkUnchanged(expectedModCount);
    Object removed = source.get(position - 1);
    source.delete(position - 1, position);
    removedAt = --position;
    expectedModCount = source.modCount;
    return removed;
  }
}
