package io.polyhold.internal.classifier.stream;

import io.polyhold.internal.classifier.stream.FusedSpliterator.Feed;
import java.util.Spliterator;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * The operations that are needed to continue a fused pipeline on a JDK stream, for one of the four
 * kinds of stream: objects, ints, longs or doubles.
 *
 * @param withIdleStage adds a stage that does nothing
 * @param <S> the type of the stream
 * @param <P> the type of its spliterator
 */
record Shape<S, P>(
    Class<?> consumerType,
    UnaryOperator<S> withIdleStage,
    Function<S, P> spliteratorOf,
    BiFunction<Feed, Traversal, P> fusedSpliterator,
    Streams<S, P> streams) {
  /** One of the methods of {@link StreamSupport}. */
  interface Streams<S, P> {
    S over(Supplier<P> spliterator, int characteristics, boolean parallel);
  }

  static final Shape<IntStream, Spliterator.OfInt> INTS =
      new Shape<>(
          IntConsumer.class,
          stream -> stream.peek(value -> {}),
          IntStream::spliterator,
          FusedSpliterator.OfInts::new,
          StreamSupport::intStream);

  static final Shape<LongStream, Spliterator.OfLong> LONGS =
      new Shape<>(
          LongConsumer.class,
          stream -> stream.peek(value -> {}),
          LongStream::spliterator,
          FusedSpliterator.OfLongs::new,
          StreamSupport::longStream);

  static final Shape<DoubleStream, Spliterator.OfDouble> DOUBLES =
      new Shape<>(
          DoubleConsumer.class,
          stream -> stream.peek(value -> {}),
          DoubleStream::spliterator,
          FusedSpliterator.OfDoubles::new,
          StreamSupport::doubleStream);

  static <T extends @Nullable Object> Shape<Stream<T>, Spliterator<T>> objects() {
    return new Shape<>(
        Consumer.class,
        stream -> stream.peek(value -> {}),
        Stream::spliterator,
        FusedSpliterator.OfObjects::new,
        StreamSupport::stream);
  }
}
