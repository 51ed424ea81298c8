package io.polyhold.internal.classifier.list;

import io.polyhold.internal.classifier.segment.SegmentArray;
import java.util.AbstractCollection;
import java.util.Iterator;
import java.util.NoSuchElementException;

/**
 * The elements that a packed list keeps by reference, in list order. Disposal reads them when
 * memory is short, so this view copies nothing. It does not detect changes.
 */
final class UnpackedElements extends AbstractCollection<Object> {
  static {
    var unused = Scan.class; // Closing a list must not have to load any class.
  }

  private final PackedList<?> list;

  UnpackedElements(PackedList<?> list) {
    this.list = list;
  }

  @Override
  public int size() {
    int size = 0;
    for (SegmentArray segment : list.table.segments) {
      size += segment.isPacked() ? 0 : segment.size - ((PackedSegment) segment).holes;
    }
    return size;
  }

  @Override
  public Iterator<Object> iterator() {
    return new Scan();
  }

  private final class Scan implements Iterator<Object> {
    private int left = size();
    private int position;

    @Override
    public boolean hasNext() {
      return left > 0;
    }

    @Override
    public Object next() {
      if (left == 0) {
        throw new NoSuchElementException();
      }
      while (list.isPackedAt(position)) {
        position++;
      }
      left--;
      return list.read(position++);
    }
  }
}
