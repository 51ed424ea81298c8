package io.polyhold.internal.classifier.segment;

import static java.util.Objects.requireNonNull;

import io.polyhold.internal.classifier.loop.ModificationCounter;
import java.util.Spliterator;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Splits a range into exact halves, wherever the segments' borders lie. Late-binding. */
final class SegmentSpliterator<E> implements Spliterator<E> {
  private static final int UNBOUND = -1;

  private final SegmentRange<E> range;
  private SegmentArray[] segments = {};

  /**
   * The next element is {@code position} after the start of this segment, perhaps in a later one.
   */
  private int segmentIndex;

  private int position;
  private int remaining = UNBOUND;
  private ModificationCounter watched;
  private int expectedModCount;

  SegmentSpliterator(SegmentRange<E> range) {
    this.range = range;
    this.watched = range.table;
  }

  private int remaining() {
    if (remaining == UNBOUND) {
      segments = range.visited();
      remaining = range.size();
      watched = segments.length == 0 ? watched : range.watching(segments[0]);
      expectedModCount = watched.modCount;
    }
    return remaining;
  }

  @Override
  public boolean tryAdvance(Consumer<? super E> action) {
    requireNonNull(action, "action");
    if (remaining() == 0) {
      return false;
    }
    watched.checkUnchanged(expectedModCount);
    while (position >= segments[segmentIndex].size) {
      position -= segments[segmentIndex++].size;
    }
    remaining--;
    action.accept(range.elementAt(segments[segmentIndex], position++));
    watched.checkUnchanged(expectedModCount);
    return true;
  }

  @Override
  public @Nullable Spliterator<E> trySplit() {
    int half = remaining() / 2;
    if (half == 0) {
      return null;
    }
    SegmentSpliterator<E> prefix = new SegmentSpliterator<>(range);
    prefix.segments = segments;
    prefix.segmentIndex = segmentIndex;
    prefix.position = position;
    prefix.remaining = half;
    prefix.watched = watched;
    prefix.expectedModCount = expectedModCount;
    position += half;
    remaining -= half;
    return prefix;
  }

  @Override
  public long estimateSize() {
    return remaining();
  }

  @Override
  public int characteristics() {
    return ORDERED | SIZED | SUBSIZED | NONNULL;
  }
}
