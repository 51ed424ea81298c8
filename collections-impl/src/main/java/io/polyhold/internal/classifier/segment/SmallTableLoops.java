package io.polyhold.internal.classifier.segment;

import static java.util.Objects.requireNonNull;

import io.polyhold.internal.classifier.loop.Extremum;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The loops over a {@linkplain SegmentRange#isSmall small} classifier. Each is short, so that the
 * JIT inlines it where the caller's function is known.
 */
public final class SmallTableLoops {
  private SmallTableLoops() {}

  public static <E> void forEach(SegmentRange<E> range, Consumer<? super E> action) {
    requireNonNull(action, "action");
    SegmentTable table = range.table;
    int expected = table.modCount;
    for (SegmentArray segment : table.segments) {
      for (int i = 0; i < segment.size; i++) {
        action.accept(range.referenceAt(segment, i));
        table.checkUnchanged(expected);
      }
    }
  }

  public static <E, R extends @Nullable Object> R reduce(
      SegmentRange<E> range, BiFunction<R, ? super E, R> step, R initial) {
    requireNonNull(step, "step");
    R result = initial;
    SegmentTable table = range.table;
    int expected = table.modCount;
    for (SegmentArray segment : table.segments) {
      for (int i = 0; i < segment.size; i++) {
        result = step.apply(result, range.referenceAt(segment, i));
        table.checkUnchanged(expected);
      }
    }
    return result;
  }

  public static <E> long sumOfLong(SegmentRange<E> range, ToLongFunction<? super E> function) {
    requireNonNull(function, "function");
    long sum = 0;
    SegmentTable table = range.table;
    int expected = table.modCount;
    for (SegmentArray segment : table.segments) {
      for (int i = 0; i < segment.size; i++) {
        sum += function.applyAsLong(range.referenceAt(segment, i));
        table.checkUnchanged(expected);
      }
    }
    return sum;
  }

  public static <E> double sumOfDouble(
      SegmentRange<E> range, ToDoubleFunction<? super E> function) {
    requireNonNull(function, "function");
    double sum = 0;
    SegmentTable table = range.table;
    int expected = table.modCount;
    for (SegmentArray segment : table.segments) {
      for (int i = 0; i < segment.size; i++) {
        sum += function.applyAsDouble(range.referenceAt(segment, i));
        table.checkUnchanged(expected);
      }
    }
    return sum;
  }

  public static <E> int count(SegmentRange<E> range, Predicate<? super E> which) {
    requireNonNull(which, "which");
    int count = 0;
    SegmentTable table = range.table;
    int expected = table.modCount;
    for (SegmentArray segment : table.segments) {
      for (int i = 0; i < segment.size; i++) {
        count += which.test(range.referenceAt(segment, i)) ? 1 : 0;
        table.checkUnchanged(expected);
      }
    }
    return count;
  }

  public static <E> @Nullable E find(SegmentRange<E> range, Predicate<? super E> which) {
    requireNonNull(which, "which");
    SegmentTable table = range.table;
    int expected = table.modCount;
    for (SegmentArray segment : table.segments) {
      for (int i = 0; i < segment.size; i++) {
        boolean found = which.test(range.referenceAt(segment, i));
        table.checkUnchanged(expected);
        if (found) {
          return range.referenceAt(segment, i);
        }
      }
    }
    return null;
  }

  public static <E> @Nullable E findExtremum(
      SegmentRange<E> range, ToDoubleFunction<? super E> function, boolean greatest) {
    requireNonNull(function, "function");
    E best = null;
    long bestRank = Long.MAX_VALUE;
    SegmentTable table = range.table;
    int expected = table.modCount;
    for (SegmentArray segment : table.segments) {
      for (int i = 0; i < segment.size; i++) {
        long rank =
            Extremum.rankOf(function.applyAsDouble(range.referenceAt(segment, i)))
                ^ (greatest ? -1 : 0);
        table.checkUnchanged(expected);
        if (rank < bestRank) {
          bestRank = rank;
          best = range.referenceAt(segment, i);
        }
      }
    }
    return best;
  }
}
