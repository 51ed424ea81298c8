package io.polyhold.internal.classifier.segment;

import io.polyhold.internal.classifier.loop.ModificationCounter;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Visits a range segment by segment, and splits it into exact halves, wherever the segments'
 * borders lie. Each run lies within one segment.
 */
public final class SegmentSpliterator<E> extends RunSpliterator<E> {
  /** Asked when this spliterator binds, since a list's index by class is built on demand. */
  private final Supplier<SegmentRange<E>> source;

  private final int characteristics;

  /** Null until this spliterator binds. */
  private @Nullable Binding<E> binding;

  private int segmentIndex;

  /** Like the position, it counts from the start of the current segment, and may lie beyond it. */
  private int end;

  private record Binding<E>(
      SegmentRange<E> range, SegmentArray[] segments, ModificationCounter watched, int modCount) {}

  /** Creates a spliterator that reports an order only if that is the container's. */
  public SegmentSpliterator(Supplier<SegmentRange<E>> source, boolean ordered) {
    this.source = source;
    this.characteristics = (ordered ? ORDERED : 0) | SIZED | SUBSIZED | NONNULL;
  }

  private Binding<E> bound() {
    if (binding == null) {
      SegmentRange<E> range = source.get();
      ModificationCounter watched = range.watched();
      end = range.size();
      binding = new Binding<>(range, range.table.segments, watched, watched.modCount);
    }
    return binding;
  }

  @Override
  public int remaining() {
    var unused = bound();
    return end - position;
  }

  @Override
  public int sourceSize() {
    return source.get().size();
  }

  @Override
  public boolean nextRun() {
    if (remaining() == 0) {
      return false;
    }
    catchUp();
    for (; ; segmentIndex++) {
      SegmentArray segment = segment();
      int size = bound().range.visits(segment) ? segment.size : 0;
      if (position < size) {
        return true;
      }
      position -= size;
      end -= size;
    }
  }

  /** Returns the segment of the run. */
  public SegmentArray segment() {
    return bound().segments[segmentIndex];
  }

  @Override
  public int endOfRun() {
    return Math.min(end, segment().size);
  }

  @Override
  public E elementAt(int index) {
    SegmentArray segment = segment();
    return bound().range.elementAt(segment, segment.slotOf(index));
  }

  /** Returns the counter that a loop over a run must watch in order to fail fast. */
  public ModificationCounter watched() {
    return bound().watched;
  }

  @Override
  public boolean isStale() {
    return watched().modCount != bound().modCount;
  }

  @Override
  public void catchUp() {
    watched().checkUnchanged(bound().modCount);
  }

  @Override
  public void forEachRemaining(Consumer<? super E> action) {
    Consumer<Object> erased = SegmentRange.erased(action);
    while (nextRun()) {
      SegmentArray segment = segment();
      int from = position;
      position = endOfRun();
      segment.loopFor(action, position - from).forEach(segment, from, position, watched(), erased);
    }
  }

  @Override
  public @Nullable SegmentSpliterator<E> trySplit() {
    int half = remaining() / 2;
    if (half == 0) {
      return null;
    }
    SegmentSpliterator<E> prefix = new SegmentSpliterator<>(source, hasCharacteristics(ORDERED));
    prefix.binding = binding;
    prefix.segmentIndex = segmentIndex;
    prefix.position = position;
    prefix.end = position + half;
    position += half;
    return prefix;
  }

  @Override
  public int characteristics() {
    return characteristics;
  }
}
