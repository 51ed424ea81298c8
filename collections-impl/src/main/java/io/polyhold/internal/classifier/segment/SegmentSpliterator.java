package io.polyhold.internal.classifier.segment;

import static java.util.Objects.requireNonNull;

import io.polyhold.internal.classifier.loop.ModificationCounter;
import java.util.Spliterator;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A late-binding spliterator that splits a range into exact halves, wherever the segments' borders
 * lie.
 *
 * <p>A fused stream consumes it one <i>run</i> at a time. A run is the part of one segment that
 * this spliterator has yet to visit.
 */
public final class SegmentSpliterator<E> implements Spliterator<E> {
  private final SegmentRange<E> range;
  private boolean bound;
  private SegmentArray[] segments = {};
  private int segmentIndex;

  // Both count from the start of the current segment, and may lie in a later one.
  private int position;
  private int end;

  private ModificationCounter watched;
  private int expectedModCount;

  SegmentSpliterator(SegmentRange<E> range) {
    this.range = range;
    this.watched = range.table;
  }

  /**
   * Returns the number of elements that are left. The first call binds this spliterator to the
   * range's current contents.
   */
  public int remaining() {
    if (!bound) {
      bound = true;
      segments = range.table.segments;
      end = range.size();
      watched = range.watched();
      expectedModCount = watched.modCount;
    }
    return end - position;
  }

  /** Returns the size of the whole range as it is now, without binding to it. */
  public int rangeSize() {
    return range.size();
  }

  /** Moves to the segment of the next element and returns it, or null if none is left. */
  public @Nullable SegmentArray nextRun() {
    if (remaining() == 0) {
      return null;
    }
    watched.checkUnchanged(expectedModCount);
    while (true) {
      SegmentArray segment = segments[segmentIndex];
      int size = range.visits(segment) ? segment.size : 0;
      if (position < size) {
        return segment;
      }
      position -= size;
      end -= size;
      segmentIndex++;
    }
  }

  /** Returns the index of the next element in the run's segment. */
  public int position() {
    return position;
  }

  /** Returns the index after the run's last element. */
  public int endOfRun() {
    return Math.min(end, segments[segmentIndex].size);
  }

  /** Marks the run's elements below an index as visited. */
  public void skipTo(int index) {
    position = index;
  }

  /** Returns the counter that a loop over a run must watch in order to fail fast. */
  public ModificationCounter watched() {
    return watched;
  }

  @Override
  public boolean tryAdvance(Consumer<? super E> action) {
    requireNonNull(action, "action");
    SegmentArray segment = nextRun();
    if (segment == null) {
      return false;
    }
    action.accept(range.elementAt(segment, position++));
    watched.checkUnchanged(expectedModCount);
    return true;
  }

  @Override
  public void forEachRemaining(Consumer<? super E> action) {
    Consumer<Object> erased = SegmentRange.erased(action);
    for (SegmentArray segment = nextRun(); segment != null; segment = nextRun()) {
      int from = position;
      position = endOfRun();
      segment.loopFor(action, position - from).forEach(segment, from, position, watched, erased);
    }
  }

  @Override
  public @Nullable SegmentSpliterator<E> trySplit() {
    int half = remaining() / 2;
    if (half == 0) {
      return null;
    }
    SegmentSpliterator<E> prefix = new SegmentSpliterator<>(range);
    prefix.bound = true;
    prefix.segments = segments;
    prefix.segmentIndex = segmentIndex;
    prefix.position = position;
    prefix.end = position + half;
    prefix.watched = watched;
    prefix.expectedModCount = expectedModCount;
    position += half;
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
