package io.polyhold.internal.classifier.stream;

import static io.polyhold.internal.classifier.stream.Operation.COLLECT;
import static io.polyhold.internal.classifier.stream.Operation.FILTER;
import static io.polyhold.internal.classifier.stream.Operation.LIMIT;
import static io.polyhold.internal.classifier.stream.Operation.MAP;
import static io.polyhold.internal.classifier.stream.Operation.PEEK;
import static io.polyhold.internal.classifier.stream.Operation.REDUCE;
import static io.polyhold.internal.classifier.stream.Operation.REJECT;
import static io.polyhold.internal.classifier.stream.Operation.TAKE_WHILE;

import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.PrimitiveIterator;
import java.util.Spliterator;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import java.util.function.DoubleToIntFunction;
import java.util.function.DoubleToLongFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ObjDoubleConsumer;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A stream of {@code double} values. */
final class FusedDoubleStream extends AbstractFusedStream<Double, DoubleStream>
    implements DoubleStream {
  FusedDoubleStream(
      DoubleStream delegate,
      AbstractFusedStream<?, ?> previous,
      Operation operation,
      Class<?> functionType,
      Object function) {
    super(delegate, previous, operation, functionType, function);
  }

  @Override
  DoubleStream self() {
    return this;
  }

  @Override
  Shape<DoubleStream, ?> shape() {
    return Shape.DOUBLES;
  }

  // Stages

  @Override
  public DoubleStream filter(DoublePredicate predicate) {
    return new FusedDoubleStream(
        delegate.filter(predicate), this, FILTER, DoublePredicate.class, predicate);
  }

  @Override
  public DoubleStream takeWhile(DoublePredicate predicate) {
    return new FusedDoubleStream(
        delegate.takeWhile(predicate), this, TAKE_WHILE, DoublePredicate.class, predicate);
  }

  @Override
  public DoubleStream peek(DoubleConsumer action) {
    return new FusedDoubleStream(delegate.peek(action), this, PEEK, DoubleConsumer.class, action);
  }

  @Override
  public DoubleStream limit(long maxSize) {
    return new FusedDoubleStream(
        delegate.limit(maxSize), this, LIMIT, BooleanSupplier.class, countdown(maxSize));
  }

  @Override
  public DoubleStream map(DoubleUnaryOperator mapper) {
    return new FusedDoubleStream(
        delegate.map(mapper), this, MAP, DoubleUnaryOperator.class, mapper);
  }

  @Override
  public <U extends @Nullable Object> Stream<U> mapToObj(DoubleFunction<? extends U> mapper) {
    return new FusedStream<>(delegate.mapToObj(mapper), this, MAP, DoubleFunction.class, mapper);
  }

  @Override
  public IntStream mapToInt(DoubleToIntFunction mapper) {
    return new FusedIntStream(
        delegate.mapToInt(mapper), this, MAP, DoubleToIntFunction.class, mapper);
  }

  @Override
  public LongStream mapToLong(DoubleToLongFunction mapper) {
    return new FusedLongStream(
        delegate.mapToLong(mapper), this, MAP, DoubleToLongFunction.class, mapper);
  }

  @Override
  public Stream<Double> boxed() {
    return mapToObj(Double::valueOf);
  }

  // Terminal operations that become the last stage

  @Override
  public void forEach(DoubleConsumer action) {
    Evaluation fused = endingIn(PEEK, DoubleConsumer.class, action);
    if (fused == null) {
      delegate.forEach(action);
    } else {
      fused.run();
    }
  }

  @Override
  public void forEachOrdered(DoubleConsumer action) {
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
  public boolean anyMatch(DoublePredicate predicate) {
    Evaluation fused = endingInFind(FILTER, DoublePredicate.class, predicate);
    return fused == null ? delegate.anyMatch(predicate) : fused.findsAny();
  }

  @Override
  public boolean allMatch(DoublePredicate predicate) {
    Evaluation fused = endingInFind(REJECT, DoublePredicate.class, predicate);
    return fused == null ? delegate.allMatch(predicate) : !fused.findsAny();
  }

  @Override
  public boolean noneMatch(DoublePredicate predicate) {
    return !anyMatch(predicate);
  }

  @Override
  public OptionalDouble findFirst() {
    Evaluation fused = endingInFind();
    return fused == null ? delegate.findFirst() : unboxed(fused.findFirst());
  }

  @Override
  public OptionalDouble findAny() {
    Evaluation fused = endingInFind();
    return fused == null ? delegate.findAny() : unboxed(fused.findFirst());
  }

  @Override
  public double reduce(double identity, DoubleBinaryOperator op) {
    Evaluation fused = endingIn(REDUCE, DoubleBinaryOperator.class, op);
    return fused == null
        ? delegate.reduce(identity, op)
        : fused.<Double>fold(() -> identity, op::applyAsDouble);
  }

  @Override
  public OptionalDouble reduce(DoubleBinaryOperator op) {
    Evaluation fused = endingIn(REDUCE, DoubleBinaryOperator.class, op);
    return fused == null ? delegate.reduce(op) : unboxed(fused.reduce(op::applyAsDouble));
  }

  private static OptionalDouble unboxed(Optional<Double> result) {
    return result.isPresent() ? OptionalDouble.of(result.get()) : OptionalDouble.empty();
  }

  // Math.min and max are slow on doubles, and a comparison spares most values the call.

  @Override
  public OptionalDouble min() {
    return reduce((least, value) -> value > least ? least : Math.min(least, value));
  }

  @Override
  public OptionalDouble max() {
    return reduce((most, value) -> value < most ? most : Math.max(most, value));
  }

  /**
   * {@link DoubleSummaryStatistics} compensates for rounding in the same steps as the JDK's stream,
   * so the sum has the same bits.
   */
  @Override
  public double sum() {
    return summaryStatistics().getSum();
  }

  @Override
  public OptionalDouble average() {
    DoubleSummaryStatistics all = summaryStatistics();
    return all.getCount() == 0 ? OptionalDouble.empty() : OptionalDouble.of(all.getAverage());
  }

  @Override
  public DoubleSummaryStatistics summaryStatistics() {
    return collect(
        DoubleSummaryStatistics::new,
        DoubleSummaryStatistics::accept,
        DoubleSummaryStatistics::combine);
  }

  @Override
  public <R extends @Nullable Object> R collect(
      Supplier<R> supplier, ObjDoubleConsumer<R> accumulator, BiConsumer<R, R> combiner) {
    Evaluation fused =
        supplier == null || combiner == null
            ? null
            : endingIn(COLLECT, ObjDoubleConsumer.class, accumulator);
    return fused == null
        ? delegate.collect(supplier, accumulator, combiner)
        : fused.collect(supplier, combiner);
  }

  // Operations that continue on a JDK stream

  @Override
  public DoubleStream distinct() {
    return forIntermediate().distinct();
  }

  @Override
  public DoubleStream sorted() {
    return forIntermediate().sorted();
  }

  @Override
  public DoubleStream skip(long n) {
    return n == 0 ? this : forIntermediate().skip(n);
  }

  @Override
  public DoubleStream dropWhile(DoublePredicate predicate) {
    return forIntermediate().dropWhile(predicate);
  }

  @Override
  public DoubleStream flatMap(DoubleFunction<? extends DoubleStream> mapper) {
    return forIntermediate().flatMap(mapper);
  }

  @Override
  public DoubleStream mapMulti(DoubleMapMultiConsumer mapper) {
    return forIntermediate().mapMulti(mapper);
  }

  @Override
  public double[] toArray() {
    return forTerminal().toArray();
  }

  @Override
  public PrimitiveIterator.OfDouble iterator() {
    return forTerminal().iterator();
  }

  @Override
  public Spliterator.OfDouble spliterator() {
    return forTerminal().spliterator();
  }
}
