package io.polyhold.internal.classifier.stream;

import static io.polyhold.internal.classifier.stream.Operation.COLLECT;
import static io.polyhold.internal.classifier.stream.Operation.FILTER;
import static io.polyhold.internal.classifier.stream.Operation.LIMIT;
import static io.polyhold.internal.classifier.stream.Operation.MAP;
import static io.polyhold.internal.classifier.stream.Operation.PEEK;
import static io.polyhold.internal.classifier.stream.Operation.REDUCE;
import static io.polyhold.internal.classifier.stream.Operation.REJECT;
import static io.polyhold.internal.classifier.stream.Operation.TAKE_WHILE;

import io.polyhold.internal.classifier.list.ListRange;
import io.polyhold.internal.classifier.list.ListSpliterator;
import io.polyhold.internal.classifier.segment.RunSpliterator;
import io.polyhold.internal.classifier.segment.SegmentRange;
import io.polyhold.internal.classifier.segment.SegmentSpliterator;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Spliterator;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Collector;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** A stream of objects, such as a classifier's elements. */
public final class FusedStream<T extends @Nullable Object> extends AbstractFusedStream<T, Stream<T>>
    implements Stream<T> {
  /** Finding a pipeline's loop takes as long as the JDK's stream does for this many elements. */
  private static final int MAX_UNFUSED_LIST = 8;

  /** Gives the same elements in a faster order. Null if there is none. */
  private @Nullable Supplier<RunSpliterator<T>> unordered;

  private FusedStream(RunSpliterator<T> elements, boolean parallel) {
    super(StreamSupport.stream(elements, parallel), elements);
  }

  FusedStream(
      Stream<T> delegate,
      AbstractFusedStream<?, ?> previous,
      Operation operation,
      Class<?> functionType,
      Object function) {
    super(delegate, previous, operation, functionType, function);
  }

  /** Returns a stream of a range's elements. */
  public static <E> Stream<E> over(SegmentRange<E> range, boolean parallel) {
    return new FusedStream<>(range.spliterator(), parallel);
  }

  /** Returns a stream of a list's elements, which is in list order unless it is told otherwise. */
  public static <E> Stream<E> over(ListRange<E> range, boolean parallel) {
    if (range.list.size() <= MAX_UNFUSED_LIST) {
      return StreamSupport.stream(new ListSpliterator<>(range), parallel);
    }
    FusedStream<E> stream = new FusedStream<>(new ListSpliterator<>(range), parallel);
    if (!range.list.isSmall()) {
      stream.unordered =
          () -> new SegmentSpliterator<>(range::unorderedSegments, /* ordered= */ false);
    }
    return stream;
  }

  static <E> Stream<E> over(RunSpliterator<E> elements) {
    return new FusedStream<>(elements, /* parallel= */ false);
  }

  @Override
  public Stream<T> unordered() {
    return unordered != null && hasNoStage()
        ? replaceBy(new FusedStream<>(unordered.get(), isParallel()))
        : super.unordered();
  }

  @Override
  Stream<T> self() {
    return this;
  }

  @Override
  Shape<Stream<T>, ?> shape() {
    return Shape.objects();
  }

  // Stages

  @Override
  public Stream<T> filter(Predicate<? super T> predicate) {
    return new FusedStream<>(delegate.filter(predicate), this, FILTER, Predicate.class, predicate);
  }

  @Override
  public Stream<T> takeWhile(Predicate<? super T> predicate) {
    return new FusedStream<>(
        delegate.takeWhile(predicate), this, TAKE_WHILE, Predicate.class, predicate);
  }

  @Override
  public Stream<T> peek(Consumer<? super T> action) {
    return new FusedStream<>(delegate.peek(action), this, PEEK, Consumer.class, action);
  }

  @Override
  public Stream<T> limit(long maxSize) {
    return new FusedStream<>(
        delegate.limit(maxSize), this, LIMIT, BooleanSupplier.class, countdown(maxSize));
  }

  @Override
  public <R extends @Nullable Object> Stream<R> map(Function<? super T, ? extends R> mapper) {
    return new FusedStream<>(delegate.map(mapper), this, MAP, Function.class, mapper);
  }

  @Override
  public IntStream mapToInt(ToIntFunction<? super T> mapper) {
    return new FusedIntStream(delegate.mapToInt(mapper), this, MAP, ToIntFunction.class, mapper);
  }

  @Override
  public LongStream mapToLong(ToLongFunction<? super T> mapper) {
    return new FusedLongStream(delegate.mapToLong(mapper), this, MAP, ToLongFunction.class, mapper);
  }

  @Override
  public DoubleStream mapToDouble(ToDoubleFunction<? super T> mapper) {
    return new FusedDoubleStream(
        delegate.mapToDouble(mapper), this, MAP, ToDoubleFunction.class, mapper);
  }

  // Terminal operations that become the last stage

  @Override
  public void forEach(Consumer<? super T> action) {
    Evaluation fused = endingIn(PEEK, Consumer.class, action);
    if (fused == null) {
      delegate.forEach(action);
    } else {
      fused.run();
    }
  }

  @Override
  public void forEachOrdered(Consumer<? super T> action) {
    if (isParallel()) {
      forTerminal().forEachOrdered(action);
    } else {
      forEach(action);
    }
  }

  @Override
  public long count() {
    return count(delegate::count);
  }

  @Override
  public boolean anyMatch(Predicate<? super T> predicate) {
    Evaluation fused = endingInFind(FILTER, Predicate.class, predicate);
    return fused == null ? delegate.anyMatch(predicate) : fused.findsAny();
  }

  @Override
  public boolean allMatch(Predicate<? super T> predicate) {
    Evaluation fused = endingInFind(REJECT, Predicate.class, predicate);
    return fused == null ? delegate.allMatch(predicate) : !fused.findsAny();
  }

  @Override
  public boolean noneMatch(Predicate<? super T> predicate) {
    return !anyMatch(predicate);
  }

  @Override
  public Optional<T> findFirst() {
    Evaluation fused = endingInFind();
    return fused == null ? delegate.findFirst() : fused.findFirst();
  }

  @Override
  public Optional<T> findAny() {
    Evaluation fused = endingInFind();
    return fused == null ? delegate.findAny() : fused.findFirst();
  }

  @Override
  public T reduce(T identity, BinaryOperator<T> accumulator) {
    return reduce(identity, accumulator, accumulator);
  }

  @Override
  public <U extends @Nullable Object> U reduce(
      U identity, BiFunction<U, ? super T, U> accumulator, BinaryOperator<U> combiner) {
    Evaluation fused = combiner == null ? null : endingIn(REDUCE, BiFunction.class, accumulator);
    return fused == null
        ? delegate.reduce(identity, accumulator, combiner)
        : fused.fold(() -> identity, combiner);
  }

  @Override
  public Optional<T> reduce(BinaryOperator<T> accumulator) {
    Evaluation fused = endingIn(REDUCE, BiFunction.class, accumulator);
    return fused == null ? delegate.reduce(accumulator) : fused.reduce(accumulator);
  }

  @Override
  public Optional<T> min(Comparator<? super T> comparator) {
    return reduce(BinaryOperator.minBy(comparator));
  }

  @Override
  public Optional<T> max(Comparator<? super T> comparator) {
    return reduce(BinaryOperator.maxBy(comparator));
  }

  @Override
  public <R extends @Nullable Object> R collect(
      Supplier<R> supplier, BiConsumer<R, ? super T> accumulator, BiConsumer<R, R> combiner) {
    Evaluation fused =
        supplier == null || combiner == null
            ? null
            : endingIn(COLLECT, BiConsumer.class, accumulator);
    return fused == null
        ? delegate.collect(supplier, accumulator, combiner)
        : fused.collect(supplier, combiner);
  }

  @Override
  @SuppressWarnings("unchecked") // The collector says that its container is its result.
  public <R extends @Nullable Object, A extends @Nullable Object> R collect(
      Collector<? super T, A, R> collector) {
    if (isParallel()
        && collector.characteristics().contains(Collector.Characteristics.CONCURRENT)) {
      return forTerminal().collect(collector); // All parts may share one container.
    }
    Evaluation fused = endingIn(COLLECT, BiConsumer.class, collector.accumulator());
    if (fused == null) {
      return delegate.collect(collector);
    }
    A container = fused.fold(collector.supplier(), collector.combiner());
    return collector.characteristics().contains(Collector.Characteristics.IDENTITY_FINISH)
        ? (R) container
        : collector.finisher().apply(container);
  }

  // Operations that continue on a JDK stream

  @Override
  public Stream<T> distinct() {
    return forIntermediate().distinct();
  }

  @Override
  public Stream<T> sorted() {
    return forIntermediate().sorted();
  }

  @Override
  public Stream<T> skip(long n) {
    return n == 0 ? this : forIntermediate().skip(n);
  }

  @Override
  public Stream<T> dropWhile(Predicate<? super T> predicate) {
    return forIntermediate().dropWhile(predicate);
  }

  @Override
  public Stream<T> sorted(Comparator<? super T> comparator) {
    return forIntermediate().sorted(comparator);
  }

  @Override
  public <R extends @Nullable Object> Stream<R> flatMap(
      Function<? super T, ? extends Stream<? extends R>> mapper) {
    return forIntermediate().flatMap(mapper);
  }

  @Override
  public IntStream flatMapToInt(Function<? super T, ? extends IntStream> mapper) {
    return forIntermediate().flatMapToInt(mapper);
  }

  @Override
  public LongStream flatMapToLong(Function<? super T, ? extends LongStream> mapper) {
    return forIntermediate().flatMapToLong(mapper);
  }

  @Override
  public DoubleStream flatMapToDouble(Function<? super T, ? extends DoubleStream> mapper) {
    return forIntermediate().flatMapToDouble(mapper);
  }

  @Override
  public <R extends @Nullable Object> Stream<R> mapMulti(
      BiConsumer<? super T, ? super Consumer<R>> mapper) {
    return forIntermediate().mapMulti(mapper);
  }

  @Override
  public IntStream mapMultiToInt(BiConsumer<? super T, ? super IntConsumer> mapper) {
    return forIntermediate().mapMultiToInt(mapper);
  }

  @Override
  public LongStream mapMultiToLong(BiConsumer<? super T, ? super LongConsumer> mapper) {
    return forIntermediate().mapMultiToLong(mapper);
  }

  @Override
  public DoubleStream mapMultiToDouble(BiConsumer<? super T, ? super DoubleConsumer> mapper) {
    return forIntermediate().mapMultiToDouble(mapper);
  }

  @Override
  public List<T> toList() {
    return forTerminal().toList();
  }

  @Override
  public Object[] toArray() {
    return forTerminal().toArray();
  }

  @Override
  public <A extends @Nullable Object> A[] toArray(IntFunction<A[]> generator) {
    return forTerminal().toArray(generator);
  }

  @Override
  public Iterator<T> iterator() {
    return forTerminal().iterator();
  }

  @Override
  public Spliterator<T> spliterator() {
    return isParallel() && isStateful() && UndecidedSpliterator.isNeeded()
        ? new UndecidedSpliterator<>(delegate, isSourceOrdered())
        : forTerminal().spliterator();
  }
}
