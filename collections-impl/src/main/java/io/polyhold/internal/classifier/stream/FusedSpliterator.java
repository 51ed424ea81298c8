package io.polyhold.internal.classifier.stream;

import static java.util.Objects.requireNonNull;

import io.polyhold.internal.classifier.segment.RunSpliterator;
import java.util.Spliterator;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.IntConsumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The values that come out of a pipeline whose last stage is {@link Operation#FEED}. The subclasses
 * only give the methods their types.
 *
 * @param <C> the type of the consumer
 * @param <S> the subclass
 */
abstract class FusedSpliterator<C, S> {
  /** What a spliterator and those that are split off it have in common. */
  record Feed(Pipeline pipeline, boolean parallel) {}

  final Feed feed;
  private final Traversal traversal;

  private FusedSpliterator(Feed feed, Traversal traversal) {
    this.feed = feed;
    this.traversal = traversal;
  }

  static int characteristicsOf(Pipeline pipeline, Spliterator<?> source) {
    int sized = pipeline.sized ? Spliterator.SIZED | Spliterator.SUBSIZED : 0;
    return source.characteristics() & (Spliterator.ORDERED | sized);
  }

  abstract S over(Traversal part);

  /** Gives a consumer the next value or all the rest, and returns whether it stopped after one. */
  final boolean feed(C consumer, boolean onlyOne) {
    Object[] functions = traversal.functions;
    // Skipping the store avoids the GC's write barrier.
    if (functions[functions.length - 1] != consumer) {
      functions[functions.length - 1] = requireNonNull(consumer, "action");
    }
    traversal.stepping = onlyOne;
    return traversal.run().paused;
  }

  public final @Nullable S trySplit() {
    RunSpliterator<?> prefix = feed.parallel ? traversal.source.trySplit() : null;
    return prefix == null ? null : over(traversal.over(prefix));
  }

  public final long estimateSize() {
    int elements = traversal.source.remaining();
    return feed.pipeline.sized ? Math.min(elements, feed.pipeline.remainingLimit()) : elements;
  }

  public final int characteristics() {
    return characteristicsOf(feed.pipeline, traversal.source);
  }

  static final class OfObjects<T extends @Nullable Object>
      extends FusedSpliterator<Consumer<? super T>, Spliterator<T>> implements Spliterator<T> {
    OfObjects(Feed feed, Traversal traversal) {
      super(feed, traversal);
    }

    @Override
    Spliterator<T> over(Traversal part) {
      return new OfObjects<>(feed, part);
    }

    @Override
    public boolean tryAdvance(Consumer<? super T> action) {
      return feed(action, /* onlyOne= */ true);
    }

    @Override
    public void forEachRemaining(Consumer<? super T> action) {
      var unused = feed(action, /* onlyOne= */ false);
    }
  }

  static final class OfInts extends FusedSpliterator<IntConsumer, Spliterator.OfInt>
      implements Spliterator.OfInt {
    OfInts(Feed feed, Traversal traversal) {
      super(feed, traversal);
    }

    @Override
    Spliterator.OfInt over(Traversal part) {
      return new OfInts(feed, part);
    }

    @Override
    public boolean tryAdvance(IntConsumer action) {
      return feed(action, /* onlyOne= */ true);
    }

    @Override
    public void forEachRemaining(IntConsumer action) {
      var unused = feed(action, /* onlyOne= */ false);
    }
  }

  static final class OfLongs extends FusedSpliterator<LongConsumer, Spliterator.OfLong>
      implements Spliterator.OfLong {
    OfLongs(Feed feed, Traversal traversal) {
      super(feed, traversal);
    }

    @Override
    Spliterator.OfLong over(Traversal part) {
      return new OfLongs(feed, part);
    }

    @Override
    public boolean tryAdvance(LongConsumer action) {
      return feed(action, /* onlyOne= */ true);
    }

    @Override
    public void forEachRemaining(LongConsumer action) {
      var unused = feed(action, /* onlyOne= */ false);
    }
  }

  static final class OfDoubles extends FusedSpliterator<DoubleConsumer, Spliterator.OfDouble>
      implements Spliterator.OfDouble {
    OfDoubles(Feed feed, Traversal traversal) {
      super(feed, traversal);
    }

    @Override
    Spliterator.OfDouble over(Traversal part) {
      return new OfDoubles(feed, part);
    }

    @Override
    public boolean tryAdvance(DoubleConsumer action) {
      return feed(action, /* onlyOne= */ true);
    }

    @Override
    public void forEachRemaining(DoubleConsumer action) {
      var unused = feed(action, /* onlyOne= */ false);
    }
  }
}
