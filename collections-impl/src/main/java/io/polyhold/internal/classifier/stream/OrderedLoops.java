package io.polyhold.internal.classifier.stream;

import static io.polyhold.internal.classifier.stream.Operation.FEED;
import static io.polyhold.internal.classifier.stream.Operation.FILTER;
import static io.polyhold.internal.classifier.stream.Operation.MAP;
import static io.polyhold.internal.classifier.stream.Operation.PEEK;

import io.polyhold.internal.classifier.list.ListRange;
import io.polyhold.internal.classifier.list.ListSpliterator;
import java.util.BitSet;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Loops in list order. Each is a pipeline of one or two stages, and so shares the generated loops
 * of streams. Until it is hot, it steps through its spliterator.
 */
public final class OrderedLoops {
  private OrderedLoops() {}

  public static <E> void forEach(ListRange<E> range, Consumer<? super E> action) {
    ListSpliterator<E> source = new ListSpliterator<>(range);
    if (!run(source, new Pipeline(null, PEEK, Consumer.class, action))) {
      source.forEachRemaining(action);
    }
  }

  public static <E, R extends @Nullable Object> R reduce(
      ListRange<E> range, BiFunction<R, ? super E, R> step, R initial) {
    // A sequential stream has no use for its combiner.
    return FusedStream.over(new ListSpliterator<>(range))
        .reduce(initial, step, (only, none) -> only);
  }

  /** Returns the positions in the list of the elements that match. */
  public static <E> BitSet mark(ListRange<E> range, Predicate<? super E> which) {
    ListSpliterator<E> source = new ListSpliterator<>(range);
    BitSet marks = new BitSet();
    Consumer<E> marker = element -> marks.set(lastPosition(source));
    if (!run(source, feeding(marker, new Pipeline(null, FILTER, Predicate.class, which)))) {
      source.forEachRemaining(
          element -> {
            if (which.test(element)) {
              marker.accept(element);
            }
          });
    }
    return marks;
  }

  /** Gives the operator's result for each element to a consumer, with its position in the list. */
  public static <E> void map(
      ListRange<E> range, UnaryOperator<E> operator, ObjIntConsumer<E> results) {
    ListSpliterator<E> source = new ListSpliterator<>(range);
    Consumer<E> sink = result -> results.accept(result, lastPosition(source));
    if (!run(source, feeding(sink, new Pipeline(null, MAP, Function.class, operator)))) {
      source.forEachRemaining(element -> sink.accept(operator.apply(element)));
    }
  }

  /** Returns the first match between two positions of the list, or null. */
  public static <E> @Nullable E find(
      ListRange<E> range, int from, int to, Predicate<? super E> which) {
    return FusedStream.over(new ListSpliterator<>(range, from, to))
        .filter(which)
        .findFirst()
        .orElse(null);
  }

  private static Pipeline feeding(Consumer<?> consumer, Pipeline values) {
    return new Pipeline(values, FEED, Consumer.class, consumer);
  }

  /** A loop that feeds a consumer has already moved its source past the current element. */
  private static int lastPosition(ListSpliterator<?> source) {
    return source.positionOf(source.position() - 1);
  }

  /** Runs a pipeline on its loop, or returns false if it has none. */
  private static boolean run(ListSpliterator<?> source, Pipeline pipeline) {
    Traversal traversal = PipelineLoops.traversal(pipeline, source, source.remaining());
    if (traversal != null) {
      traversal.run();
    }
    return traversal != null;
  }
}
