package io.polyhold.internal.classifier.segment;

import io.polyhold.internal.classifier.storage.ColumnStorage;
import io.polyhold.internal.classifier.storage.Storage;
import io.polyhold.internal.ownership.Ownership;
import java.util.function.IntFunction;

/**
 * The iterator over columns, of which {@link PackedIterators} defines a copy per record class. It
 * must not have lambdas or nested classes, which would belong to the ordinary class.
 */
final class IteratorTemplate<E> extends SegmentIterator<E> {
  private final Storage columns;
  private final IntFunction<Object> reader;

  IteratorTemplate(SegmentArray segment, Ownership ownership) {
    super(segment, ownership);
    columns = segment.storage;
    reader = ((ColumnStorage) columns).reader;
  }

  @Override
  @SuppressWarnings("unchecked") // The segment's class is E.
  public E next() {
    int index = advance();
    // Storing an element that columns cannot hold unpacks the segment, even in mid-loop.
    return (E) (segment.storage == columns ? reader.apply(index) : segment.get(index));
  }
}
