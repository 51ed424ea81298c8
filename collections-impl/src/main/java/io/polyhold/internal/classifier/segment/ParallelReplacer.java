package io.polyhold.internal.classifier.segment;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.polyhold.internal.classifier.loop.Loop;
import io.polyhold.internal.classifier.loop.ModificationCounter;
import io.polyhold.internal.classifier.loop.OutOfLine;
import io.polyhold.internal.classifier.loop.SegmentContents;
import io.polyhold.internal.disposal.Disposal;
import io.polyhold.internal.element.Elements;
import io.polyhold.internal.ownership.Ownership;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Replaces a range's elements on several threads, with the result of doing so on one.
 *
 * <p>A worker writes a result over the old element if that is all that there is to do. It
 * <i>postpones</i> any other result: one of another class, one that the columns cannot hold, or one
 * that the owner must hear of. When the workers have stopped, even after a failure, the calling
 * thread admits the postponed results in the order of a sequential loop.
 */
public final class ParallelReplacer implements Loop.Fallback {
  /** Up to this size, even finding out whether the work is worth sharing would show. */
  public static final int SMALL = 256;

  private final Ownership ownership;
  private final SegmentArray[] segments;

  // Indexed by a segment's ordinal, and then by an element's index.
  private final boolean[] reported;
  private final AtomicReferenceArray<@Nullable Object @Nullable []> postponed;

  private ParallelReplacer(SegmentRange<?> range, Ownership ownership) {
    this.ownership = ownership;
    this.segments = range.table.segments;
    this.reported = new boolean[segments.length];
    this.postponed = new AtomicReferenceArray<>(segments.length);
    for (SegmentArray segment : range.visited()) {
      segment.version++;
      reported[segment.ordinal] = ownership.mustReportReplacements(segment.type);
    }
  }

  /**
   * Replaces all the elements. The owner's lock must be held.
   *
   * @param sequential stores a postponed result, and reports that it has entered
   */
  public static void replaceAll(
      SegmentRange<?> range,
      Ownership ownership,
      UnaryOperator<Object> function,
      Loop.Fallback sequential) {
    ParallelReplacer replacer = new ParallelReplacer(range, ownership);
    try {
      TiledTraversal.runInParallel(range, replacer::replace, function);
    } catch (Throwable failure) {
      Disposal.suppressing(failure, () -> replacer.admitPostponed(sequential));
      throw failure;
    }
    replacer.admitPostponed(sequential);
  }

  private long replace(
      Loop loop,
      SegmentArray segment,
      int from,
      int to,
      ModificationCounter unused,
      UnaryOperator<Object> function) {
    if (reported[segment.ordinal]) {
      for (int i = from; i < to; i++) {
        replaceReported(segment, i, function);
      }
    } else {
      loop.replace(segment, from, to, function, this);
    }
    return 0;
  }

  /** The old element is handed over first, since the function may give it to another owner. */
  private void replaceReported(SegmentArray segment, int index, UnaryOperator<Object> function) {
    Object old = segment.get(segment.slotOf(index));
    synchronized (this) {
      ownership.handedOver(old);
    }
    try {
      admit(segment, index, function.apply(old));
    } catch (Throwable failure) {
      synchronized (this) {
        ownership.entered(old);
      }
      throw failure;
    }
  }

  @Override
  public void admit(SegmentContents segment, int index, Object result) {
    int ordinal = ((SegmentArray) segment).ordinal;
    if (postponed.get(ordinal) == null) {
      postponed.compareAndSet(ordinal, null, new Object[segment.size]);
    }
    requireNonNull(postponed.get(ordinal))[index] = Elements.requireElement(result);
  }

  /** Goes on after a result that is refused, since the others may own their old elements by now. */
  private void admitPostponed(Loop.Fallback sequential) {
    Throwable firstFailure = null;
    for (SegmentArray segment : segments) {
      @Nullable Object[] results = postponed.get(segment.ordinal);
      for (int i = 0; results != null && i < results.length; i++) {
        try {
          if (results[i] != null) {
            sequential.admit(segment, i, results[i]);
          }
        } catch (RuntimeException | Error refused) {
          firstFailure = requireNonNullElse(firstFailure, refused);
          if (reported[segment.ordinal]) {
            ownership.entered(segment.get(segment.slotOf(i)));
          }
        }
      }
    }
    if (firstFailure != null) {
      throw OutOfLine.<RuntimeException>rethrow(firstFailure);
    }
  }
}
