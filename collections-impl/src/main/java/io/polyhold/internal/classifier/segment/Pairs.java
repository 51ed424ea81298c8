package io.polyhold.internal.classifier.segment;

import io.polyhold.internal.classifier.loop.ModificationCounter;
import io.polyhold.internal.classifier.loop.PairLoop;
import java.util.function.BiConsumer;

/**
 * The traversals of pairs, which run a loop for each pair of segments. Each takes a range with an
 * array that has its segments, and perhaps others, in the order of the traversal.
 */
public final class Pairs {
  /** Up to this many elements, finding the loops would take longer than they save. */
  public static final int SMALL = 24;

  private Pairs() {}

  public static void within(
      SegmentRange<?> range, SegmentArray[] segments, BiConsumer<Object, Object> action) {
    for (int i = 0; i < segments.length; i++) {
      SegmentArray first = segments[i];
      for (int j = i; j < segments.length && range.visits(first); j++) {
        SegmentArray second = segments[j];
        if (range.visits(second)) {
          PairLoop.of(first, second, action)
              .run(first, second, i == j, range.watching(first), range.watching(second), action);
        }
      }
    }
  }

  public static void across(
      SegmentRange<?> range,
      SegmentArray[] segments,
      SegmentRange<?> other,
      SegmentArray[] otherSegments,
      BiConsumer<Object, Object> action) {
    for (SegmentArray first : segments) {
      for (SegmentArray second : otherSegments) {
        if (range.visits(first) && other.visits(second)) {
          PairLoop.of(first, second, action)
              .run(first, second, false, range.watching(first), other.watching(second), action);
        }
      }
    }
  }

  /** Does what {@link #within} does for a few elements. The JIT inlines it into its caller. */
  public static void withinSmall(SegmentRange<?> range, BiConsumer<Object, Object> action) {
    Object[] elements = new Object[range.size()];
    int count = 0;
    for (SegmentArray segment : range.table.segments) {
      for (int i = 0, size = range.visits(segment) ? segment.size : 0; i < size; i++) {
        elements[count++] = segment.lookUp(i);
      }
    }
    ModificationCounter watched = range.watched();
    int expected = watched.modCount;
    for (int i = 0; i < elements.length; i++) {
      for (int j = i + 1; j < elements.length; j++) {
        action.accept(elements[i], elements[j]);
        watched.checkUnchanged(expected);
      }
    }
  }
}
