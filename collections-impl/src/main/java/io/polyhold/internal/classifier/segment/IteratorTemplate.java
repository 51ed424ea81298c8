package io.polyhold.internal.classifier.segment;

import static java.util.Objects.requireNonNull;

import io.polyhold.internal.bytecode.HiddenClasses;
import io.polyhold.internal.classifier.storage.ColumnStorage;
import io.polyhold.internal.classifier.storage.Storage;
import io.polyhold.internal.ownership.Ownership;
import java.lang.invoke.MethodHandles;
import java.util.function.IntFunction;

/**
 * The iterator over columns, of which {@link PackedIterators} defines a copy per record class. It
 * must not have lambdas or nested classes, because those would not be copied with it.
 */
final class IteratorTemplate<E> extends SegmentIterator<E> {
  /**
   * The codec's class. After a cast to this constant, the JIT can inline a call on the codec
   * without a type profile.
   */
  private static final Class<?> CODEC =
      requireNonNull(HiddenClasses.constant(MethodHandles.lookup(), 0));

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
    return (E)
        (segment.storage == columns
            ? ((IntFunction<?>) CODEC.cast(reader)).apply(index)
            : segment.get(index));
  }
}
