package io.polyhold.internal.classifier.stream;

import static io.polyhold.internal.classifier.stream.Operation.COLLECT;
import static io.polyhold.internal.classifier.stream.Operation.FILTER;
import static io.polyhold.internal.classifier.stream.Operation.LIMIT;
import static io.polyhold.internal.classifier.stream.Operation.MAP;
import static io.polyhold.internal.classifier.stream.Operation.PEEK;
import static io.polyhold.internal.classifier.stream.Operation.REDUCE;
import static io.polyhold.internal.classifier.stream.Operation.REJECT;
import static io.polyhold.internal.classifier.stream.Operation.TAKE_WHILE;

import java.util.IntSummaryStatistics;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.PrimitiveIterator;
import java.util.Spliterator;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.IntBinaryOperator;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A stream of {@code int} values. */
final class FusedIntStream extends AbstractFusedStream<Integer, IntStream> implements IntStream {
  FusedIntStream(
      IntStream delegate,
      AbstractFusedStream<?, ?> previous,
      Operation operation,
      Class<?> functionType,
      Object function) {
    super(delegate, previous, operation, functionType, function);
  }

  @Override
  IntStream self() {
    return this;
  }

  @Override
  Shape<IntStream, ?> shape() {
    return Shape.INTS;
  }

  // Stages

  @Override
  public IntStream filter(IntPredicate predicate) {
    return new FusedIntStream(
        delegate.filter(predicate), this, FILTER, IntPredicate.class, predicate);
  }

  @Override
  public IntStream takeWhile(IntPredicate predicate) {
    return new FusedIntStream(
        delegate.takeWhile(predicate), this, TAKE_WHILE, IntPredicate.class, predicate);
  }

  @Override
  public IntStream peek(IntConsumer action) {
    return new FusedIntStream(delegate.peek(action), this, PEEK, IntConsumer.class, action);
  }

  @Override
  public IntStream limit(long maxSize) {
    return new FusedIntStream(
        delegate.limit(maxSize), this, LIMIT, BooleanSupplier.class, countdown(maxSize));
  }

  @Override
  public IntStream map(IntUnaryOperator mapper) {
    return new FusedIntStream(delegate.map(mapper), this, MAP, IntUnaryOperator.class, mapper);
  }

  @Override
  public <U extends @Nullable Object> Stream<U> mapToObj(IntFunction<? extends U> mapper) {
    return new FusedStream<>(delegate.mapToObj(mapper), this, MAP, IntFunction.class, mapper);
  }

  @Override
  public LongStream mapToLong(IntToLongFunction mapper) {
    return new FusedLongStream(
        delegate.mapToLong(mapper), this, MAP, IntToLongFunction.class, mapper);
  }

  @Override
  public DoubleStream mapToDouble(IntToDoubleFunction mapper) {
    return new FusedDoubleStream(
        delegate.mapToDouble(mapper), this, MAP, IntToDoubleFunction.class, mapper);
  }

  @Override
  public LongStream asLongStream() {
    return mapToLong(value -> value);
  }

  @Override
  public DoubleStream asDoubleStream() {
    return mapToDouble(value -> (double) value);
  }

  @Override
  public Stream<Integer> boxed() {
    return mapToObj(Integer::valueOf);
  }

  // Terminal operations that become the last stage

  @Override
  public void forEach(IntConsumer action) {
    Evaluation fused = endingIn(PEEK, IntConsumer.class, action);
    if (fused == null) {
      delegate.forEach(action);
    } else {
      fused.run();
    }
  }

  @Override
  public void forEachOrdered(IntConsumer action) {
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
  public boolean anyMatch(IntPredicate predicate) {
    Evaluation fused = endingInFind(FILTER, IntPredicate.class, predicate);
    return fused == null ? delegate.anyMatch(predicate) : fused.findsAny();
  }

  @Override
  public boolean allMatch(IntPredicate predicate) {
    Evaluation fused = endingInFind(REJECT, IntPredicate.class, predicate);
    return fused == null ? delegate.allMatch(predicate) : !fused.findsAny();
  }

  @Override
  public boolean noneMatch(IntPredicate predicate) {
    return !anyMatch(predicate);
  }

  @Override
  public OptionalInt findFirst() {
    Evaluation fused = endingInFind();
    return fused == null ? delegate.findFirst() : unboxed(fused.findFirst());
  }

  @Override
  public OptionalInt findAny() {
    Evaluation fused = endingInFind();
    return fused == null ? delegate.findAny() : unboxed(fused.findFirst());
  }

  @Override
  public int reduce(int identity, IntBinaryOperator op) {
    Evaluation fused = endingIn(REDUCE, IntBinaryOperator.class, op);
    return fused == null
        ? delegate.reduce(identity, op)
        : fused.<Integer>fold(() -> identity, op::applyAsInt);
  }

  @Override
  public OptionalInt reduce(IntBinaryOperator op) {
    Evaluation fused = endingIn(REDUCE, IntBinaryOperator.class, op);
    return fused == null ? delegate.reduce(op) : unboxed(fused.reduce(op::applyAsInt));
  }

  private static OptionalInt unboxed(Optional<Integer> result) {
    return result.isPresent() ? OptionalInt.of(result.get()) : OptionalInt.empty();
  }

  @Override
  public OptionalInt min() {
    return reduce(Math::min);
  }

  @Override
  public OptionalInt max() {
    return reduce(Math::max);
  }

  @Override
  public int sum() {
    return reduce(0, Integer::sum);
  }

  @Override
  public OptionalDouble average() {
    IntSummaryStatistics all = summaryStatistics();
    return all.getCount() == 0 ? OptionalDouble.empty() : OptionalDouble.of(all.getAverage());
  }

  @Override
  public IntSummaryStatistics summaryStatistics() {
    return collect(
        IntSummaryStatistics::new, IntSummaryStatistics::accept, IntSummaryStatistics::combine);
  }

  @Override
  public <R extends @Nullable Object> R collect(
      Supplier<R> supplier, ObjIntConsumer<R> accumulator, BiConsumer<R, R> combiner) {
    Evaluation fused =
        supplier == null || combiner == null
            ? null
            : endingIn(COLLECT, ObjIntConsumer.class, accumulator);
    return fused == null
        ? delegate.collect(supplier, accumulator, combiner)
        : fused.collect(supplier, combiner);
  }

  // Operations that continue on a JDK stream

  @Override
  public IntStream distinct() {
    return forIntermediate().distinct();
  }

  @Override
  public IntStream sorted() {
    return forIntermediate().sorted();
  }

  @Override
  public IntStream skip(long n) {
    return n == 0 ? this : forIntermediate().skip(n);
  }

  @Override
  public IntStream dropWhile(IntPredicate predicate) {
    return forIntermediate().dropWhile(predicate);
  }

  @Override
  public IntStream flatMap(IntFunction<? extends IntStream> mapper) {
    return forIntermediate().flatMap(mapper);
  }

  @Override
  public IntStream mapMulti(IntMapMultiConsumer mapper) {
    return forIntermediate().mapMulti(mapper);
  }

  @Override
  public int[] toArray() {
    return forTerminal().toArray();
  }

  @Override
  public PrimitiveIterator.OfInt iterator() {
    return forTerminal().iterator();
  }

  @Override
  public Spliterator.OfInt spliterator() {
    return forTerminal().spliterator();
  }
}
