package io.polyhold.internal.classifier.segment;

import io.polyhold.internal.classifier.loop.Extremum;
import io.polyhold.internal.classifier.loop.Loop;
import io.polyhold.internal.classifier.loop.OutOfLine;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** The traversals of a range: each picks a segment's loop for its function, and runs it. */
public final class SegmentLoops {
  private SegmentLoops() {}

  /** Returns 0, since it is called {@linkplain OutOfLine out of line}. */
  public static long visitAll(SegmentRange<?> range, Object action) {
    Consumer<Object> erased = SegmentRange.erased(action);
    for (SegmentArray segment : range.table.segments) {
      if (range.visits(segment)) {
        visit(range, segment, erased);
      }
    }
    return 0;
  }

  public static void visit(SegmentRange<?> range, SegmentArray segment, Consumer<Object> action) {
    int size = segment.size;
    segment.loopFor(action, size).forEach(segment, 0, size, range.watching(segment), action);
  }

  public static long sumLongs(SegmentRange<?> range, Object function) {
    ToLongFunction<Object> erased = SegmentRange.erased(function);
    long sum = 0;
    for (SegmentArray segment : range.table.segments) {
      if (range.visits(segment)) {
        Loop loop = segment.loopFor(function, segment.size);
        sum += loop.sum(segment, 0, segment.size, range.watching(segment), erased);
      }
    }
    return sum;
  }

  public static double sumDoubles(SegmentRange<?> range, Object function) {
    ToDoubleFunction<Object> erased = SegmentRange.erased(function);
    double sum = 0;
    for (SegmentArray segment : range.table.segments) {
      if (range.visits(segment)) {
        Loop loop = segment.loopFor(function, segment.size);
        sum = loop.sum(segment, 0, segment.size, range.watching(segment), erased, sum);
      }
    }
    return sum;
  }

  public static int countMatches(SegmentRange<?> range, Object which) {
    Predicate<Object> erased = SegmentRange.erased(which);
    int count = 0;
    for (SegmentArray segment : range.table.segments) {
      if (range.visits(segment)) {
        Loop loop = segment.loopFor(which, segment.size);
        count += loop.count(segment, 0, segment.size, range.watching(segment), erased);
      }
    }
    return count;
  }

  public static <E> @Nullable E search(SegmentRange<E> range, Object which) {
    Predicate<Object> erased = SegmentRange.erased(which);
    for (SegmentArray segment : range.table.segments) {
      if (range.visits(segment)) {
        Loop loop = segment.loopFor(which, segment.size);
        int index = loop.find(segment, 0, segment.size, range.watching(segment), erased);
        if (index < segment.size) {
          return range.elementAt(segment, index);
        }
      }
    }
    return null;
  }

  public static <E> @Nullable E findExtremum(
      SegmentRange<E> range, Object function, Extremum extremum) {
    ToDoubleFunction<Object> erased = SegmentRange.erased(function);
    for (SegmentArray segment : range.table.segments) {
      if (range.visits(segment)) {
        Loop loop = segment.loopFor(function, segment.size);
        loop.findExtremum(segment, 0, segment.size, range.watching(segment), erased, extremum);
      }
    }
    return extremum.segment == null ? null : range.elementAt(extremum.segment, extremum.index);
  }

  public static @Nullable Object reduce(
      SegmentRange<?> range, Object step, @Nullable Object initial) {
    BiFunction<@Nullable Object, Object, @Nullable Object> erased = SegmentRange.erased(step);
    Object result = initial;
    for (SegmentArray segment : range.table.segments) {
      if (range.visits(segment)) {
        Loop loop = segment.loopFor(step, segment.size);
        result = loop.reduce(segment, 0, segment.size, range.watching(segment), erased, result);
      }
    }
    return result;
  }
}
