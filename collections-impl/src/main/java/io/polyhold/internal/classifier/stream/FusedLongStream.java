package io.polyhold.internal.classifier.stream;

import static io.polyhold.internal.classifier.stream.Operation.COLLECT;
import static io.polyhold.internal.classifier.stream.Operation.FILTER;
import static io.polyhold.internal.classifier.stream.Operation.LIMIT;
import static io.polyhold.internal.classifier.stream.Operation.MAP;
import static io.polyhold.internal.classifier.stream.Operation.PEEK;
import static io.polyhold.internal.classifier.stream.Operation.REDUCE;
import static io.polyhold.internal.classifier.stream.Operation.REJECT;
import static io.polyhold.internal.classifier.stream.Operation.TAKE_WHILE;

import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.PrimitiveIterator;
import java.util.Spliterator;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.LongBinaryOperator;
import java.util.function.LongConsumer;
import java.util.function.LongFunction;
import java.util.function.LongPredicate;
import java.util.function.LongToDoubleFunction;
import java.util.function.LongToIntFunction;
import java.util.function.LongUnaryOperator;
import java.util.function.ObjLongConsumer;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A stream of {@code long} values. */
final class FusedLongStream extends AbstractFusedStream<Long, LongStream> implements LongStream {
  FusedLongStream(
      LongStream delegate,
      AbstractFusedStream<?, ?> previous,
      Operation operation,
      Class<?> functionType,
      Object function) {
    super(delegate, previous, operation, functionType, function);
  }

  @Override
  LongStream self() {
    return this;
  }

  @Override
  Shape<LongStream, ?> shape() {
    return Shape.LONGS;
  }

  // Stages

  @Override
  public LongStream filter(LongPredicate predicate) {
    return new FusedLongStream(
        delegate.filter(predicate), this, FILTER, LongPredicate.class, predicate);
  }

  @Override
  public LongStream takeWhile(LongPredicate predicate) {
    return new FusedLongStream(
        delegate.takeWhile(predicate), this, TAKE_WHILE, LongPredicate.class, predicate);
  }

  @Override
  public LongStream peek(LongConsumer action) {
    return new FusedLongStream(delegate.peek(action), this, PEEK, LongConsumer.class, action);
  }

  @Override
  public LongStream limit(long maxSize) {
    return new FusedLongStream(
        delegate.limit(maxSize), this, LIMIT, BooleanSupplier.class, countdown(maxSize));
  }

  @Override
  public LongStream map(LongUnaryOperator mapper) {
    return new FusedLongStream(delegate.map(mapper), this, MAP, LongUnaryOperator.class, mapper);
  }

  @Override
  public <U extends @Nullable Object> Stream<U> mapToObj(LongFunction<? extends U> mapper) {
    return new FusedStream<>(delegate.mapToObj(mapper), this, MAP, LongFunction.class, mapper);
  }

  @Override
  public IntStream mapToInt(LongToIntFunction mapper) {
    return new FusedIntStream(
        delegate.mapToInt(mapper), this, MAP, LongToIntFunction.class, mapper);
  }

  @Override
  public DoubleStream mapToDouble(LongToDoubleFunction mapper) {
    return new FusedDoubleStream(
        delegate.mapToDouble(mapper), this, MAP, LongToDoubleFunction.class, mapper);
  }

  @Override
  public DoubleStream asDoubleStream() {
    return mapToDouble(value -> (double) value);
  }

  @Override
  public Stream<Long> boxed() {
    return mapToObj(Long::valueOf);
  }

  // Terminal operations that become the last stage

  @Override
  public void forEach(LongConsumer action) {
    Evaluation fused = endingIn(PEEK, LongConsumer.class, action);
    if (fused == null) {
      delegate.forEach(action);
    } else {
      fused.run();
    }
  }

  @Override
  public void forEachOrdered(LongConsumer action) {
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
  public boolean anyMatch(LongPredicate predicate) {
    Evaluation fused = endingInFind(FILTER, LongPredicate.class, predicate);
    return fused == null ? delegate.anyMatch(predicate) : fused.findsAny();
  }

  @Override
  public boolean allMatch(LongPredicate predicate) {
    Evaluation fused = endingInFind(REJECT, LongPredicate.class, predicate);
    return fused == null ? delegate.allMatch(predicate) : !fused.findsAny();
  }

  @Override
  public boolean noneMatch(LongPredicate predicate) {
    return !anyMatch(predicate);
  }

  @Override
  public OptionalLong findFirst() {
    Evaluation fused = endingInFind();
    return fused == null ? delegate.findFirst() : unboxed(fused.findFirst());
  }

  @Override
  public OptionalLong findAny() {
    Evaluation fused = endingInFind();
    return fused == null ? delegate.findAny() : unboxed(fused.findFirst());
  }

  @Override
  public long reduce(long identity, LongBinaryOperator op) {
    Evaluation fused = endingIn(REDUCE, LongBinaryOperator.class, op);
    return fused == null
        ? delegate.reduce(identity, op)
        : fused.<Long>fold(() -> identity, op::applyAsLong);
  }

  @Override
  public OptionalLong reduce(LongBinaryOperator op) {
    Evaluation fused = endingIn(REDUCE, LongBinaryOperator.class, op);
    return fused == null ? delegate.reduce(op) : unboxed(fused.reduce(op::applyAsLong));
  }

  private static OptionalLong unboxed(Optional<Long> result) {
    return result.isPresent() ? OptionalLong.of(result.get()) : OptionalLong.empty();
  }

  @Override
  public OptionalLong min() {
    return reduce(Math::min);
  }

  @Override
  public OptionalLong max() {
    return reduce(Math::max);
  }

  @Override
  public long sum() {
    return reduce(0, Long::sum);
  }

  @Override
  public OptionalDouble average() {
    LongSummaryStatistics all = summaryStatistics();
    return all.getCount() == 0 ? OptionalDouble.empty() : OptionalDouble.of(all.getAverage());
  }

  @Override
  public LongSummaryStatistics summaryStatistics() {
    return collect(
        LongSummaryStatistics::new, LongSummaryStatistics::accept, LongSummaryStatistics::combine);
  }

  @Override
  public <R extends @Nullable Object> R collect(
      Supplier<R> supplier, ObjLongConsumer<R> accumulator, BiConsumer<R, R> combiner) {
    Evaluation fused =
        supplier == null || combiner == null
            ? null
            : endingIn(COLLECT, ObjLongConsumer.class, accumulator);
    return fused == null
        ? delegate.collect(supplier, accumulator, combiner)
        : fused.collect(supplier, combiner);
  }

  // Operations that continue on a JDK stream

  @Override
  public LongStream distinct() {
    return forIntermediate().distinct();
  }

  @Override
  public LongStream sorted() {
    return forIntermediate().sorted();
  }

  @Override
  public LongStream skip(long n) {
    return n == 0 ? this : forIntermediate().skip(n);
  }

  @Override
  public LongStream dropWhile(LongPredicate predicate) {
    return forIntermediate().dropWhile(predicate);
  }

  @Override
  public LongStream flatMap(LongFunction<? extends LongStream> mapper) {
    return forIntermediate().flatMap(mapper);
  }

  @Override
  public LongStream mapMulti(LongMapMultiConsumer mapper) {
    return forIntermediate().mapMulti(mapper);
  }

  @Override
  public long[] toArray() {
    return forTerminal().toArray();
  }

  @Override
  public PrimitiveIterator.OfLong iterator() {
    return forTerminal().iterator();
  }

  @Override
  public Spliterator.OfLong spliterator() {
    return forTerminal().spliterator();
  }
}
