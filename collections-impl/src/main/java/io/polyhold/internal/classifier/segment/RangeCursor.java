package io.polyhold.internal.classifier.segment;

import io.polyhold.internal.store.Cursor;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** Iterates over a range, segment by segment. */
public class RangeCursor<E> implements Cursor<E> {
  private final SegmentRange<E> range;
  private final SegmentTable table;
  private int expectedModCount;

  /** The segment of the current element, or null before the first. */
  private @Nullable SegmentArray segment;

  /** The index in the segment after the current element. */
  private int position;

  /** The segment's size. */
  private int end;

  /**
   * The position after the last removal in this segment. {@code remove} is legal only beyond this
   * position.
   */
  private int removedAt;

  /** The number of elements in the later segments. */
  private int laterElements;

  protected RangeCursor(SegmentRange<E> range) {
    this.range = range;
    this.table = range.table;
    this.expectedModCount = table.modCount;
    this.laterElements = range.size();
  }

  @Override
  public boolean hasNext() {
    return position < end || laterElements > 0 || table.modCount != expectedModCount;
  }

  @Override
  @SuppressWarnings("NullAway") // There is a segment after a step.
  public E next() {
    int index = advance();
    return range.elementAt(segment, index);
  }

  /** Steps to the next element without reading it, and returns its index in its segment. */
  int advance() {
    table.checkUnchanged(expectedModCount);
    if (position == end) {
      enterNextSegment();
    }
    return position++;
  }

  private void enterNextSegment() {
    if (laterElements == 0) {
      throw new NoSuchElementException();
    }
    int ordinal = segment == null ? 0 : segment.ordinal + 1;
    while (!range.visits(table.segments[ordinal])) {
      ordinal++;
    }
    segment = table.segments[ordinal];
    position = 0;
    removedAt = 0;
    end = segment.size;
    laterElements -= end;
  }

  @Override
  public E current() {
    return range.elementAt(currentSegment(), position - 1);
  }

  SegmentArray currentSegment() {
    SegmentArray current = Cursor.requireCurrent(position > removedAt ? segment : null);
    table.checkUnchanged(expectedModCount);
    return current;
  }

  @Override
  public void remove() {
    currentSegment().removeOne(position - 1);
    removedAt = --position;
    end--;
    expectedModCount = table.modCount;
  }
}
