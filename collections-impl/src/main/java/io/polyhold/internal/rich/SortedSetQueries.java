package io.polyhold.internal.rich;

import java.util.Set;
import java.util.SortedSet;
import java.util.concurrent.ExecutorService;
import org.eclipse.collections.api.LazyIterable;
import org.eclipse.collections.api.block.function.Function;
import org.eclipse.collections.api.block.function.Function2;
import org.eclipse.collections.api.block.function.primitive.BooleanFunction;
import org.eclipse.collections.api.block.function.primitive.ByteFunction;
import org.eclipse.collections.api.block.function.primitive.CharFunction;
import org.eclipse.collections.api.block.function.primitive.DoubleFunction;
import org.eclipse.collections.api.block.function.primitive.FloatFunction;
import org.eclipse.collections.api.block.function.primitive.IntFunction;
import org.eclipse.collections.api.block.function.primitive.LongFunction;
import org.eclipse.collections.api.block.function.primitive.ShortFunction;
import org.eclipse.collections.api.block.predicate.Predicate;
import org.eclipse.collections.api.block.predicate.Predicate2;
import org.eclipse.collections.api.block.procedure.Procedure;
import org.eclipse.collections.api.block.procedure.primitive.ObjectIntProcedure;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.api.list.primitive.MutableBooleanList;
import org.eclipse.collections.api.list.primitive.MutableByteList;
import org.eclipse.collections.api.list.primitive.MutableCharList;
import org.eclipse.collections.api.list.primitive.MutableDoubleList;
import org.eclipse.collections.api.list.primitive.MutableFloatList;
import org.eclipse.collections.api.list.primitive.MutableIntList;
import org.eclipse.collections.api.list.primitive.MutableLongList;
import org.eclipse.collections.api.list.primitive.MutableShortList;
import org.eclipse.collections.api.multimap.sortedset.MutableSortedSetMultimap;
import org.eclipse.collections.api.ordered.OrderedIterable;
import org.eclipse.collections.api.partition.set.sorted.PartitionMutableSortedSet;
import org.eclipse.collections.api.set.SetIterable;
import org.eclipse.collections.api.set.sorted.ImmutableSortedSet;
import org.eclipse.collections.api.set.sorted.MutableSortedSet;
import org.eclipse.collections.api.set.sorted.ParallelSortedSetIterable;
import org.eclipse.collections.api.set.sorted.SortedSetIterable;
import org.eclipse.collections.api.tuple.Pair;
import org.eclipse.collections.impl.set.sorted.mutable.SortedSetAdapter;

/** The queries of a rich sorted set. They forward to the stock adapter, which is final. */
abstract class SortedSetQueries<E> extends RichCollection<E> implements MutableSortedSet<E> {
  private final MutableSortedSet<E> stock;

  SortedSetQueries(SortedSet<E> owner) {
    super(owner);
    this.stock = SortedSetAdapter.adapt(owner);
  }

  @Override
  public MutableSortedSet<E> clone() {
    return stock.clone();
  }

  @Override
  public MutableSortedSet<E> newEmpty() {
    return stock.newEmpty();
  }

  @Override
  public ImmutableSortedSet<E> toImmutable() {
    return stock.toImmutable();
  }

  @Override
  public MutableSortedSet<E> select(Predicate<? super E> which) {
    return stock.select(which);
  }

  @Override
  public MutableSortedSet<E> reject(Predicate<? super E> which) {
    return stock.reject(which);
  }

  @Override
  public MutableSortedSet<E> takeWhile(Predicate<? super E> which) {
    return stock.takeWhile(which);
  }

  @Override
  public MutableSortedSet<E> dropWhile(Predicate<? super E> which) {
    return stock.dropWhile(which);
  }

  @Override
  public <P> MutableSortedSet<E> selectWith(Predicate2<? super E, ? super P> which, P parameter) {
    return stock.selectWith(which, parameter);
  }

  @Override
  public <P> MutableSortedSet<E> rejectWith(Predicate2<? super E, ? super P> which, P parameter) {
    return stock.rejectWith(which, parameter);
  }

  @Override
  public PartitionMutableSortedSet<E> partition(Predicate<? super E> which) {
    return stock.partition(which);
  }

  @Override
  public PartitionMutableSortedSet<E> partitionWhile(Predicate<? super E> which) {
    return stock.partitionWhile(which);
  }

  @Override
  public <P> PartitionMutableSortedSet<E> partitionWith(
      Predicate2<? super E, ? super P> which, P parameter) {
    return stock.partitionWith(which, parameter);
  }

  @Override
  public <S> MutableSortedSet<S> selectInstancesOf(Class<S> type) {
    return stock.selectInstancesOf(type);
  }

  @Override
  public <V> MutableList<V> collect(Function<? super E, ? extends V> function) {
    return stock.collect(function);
  }

  @Override
  public <V> MutableList<V> collectIf(
      Predicate<? super E> which, Function<? super E, ? extends V> function) {
    return stock.collectIf(which, function);
  }

  @Override
  public <P, V> MutableList<V> collectWith(
      Function2<? super E, ? super P, ? extends V> function, P parameter) {
    return stock.collectWith(function, parameter);
  }

  @Override
  public <V> MutableList<V> flatCollect(Function<? super E, ? extends Iterable<V>> function) {
    return stock.flatCollect(function);
  }

  @Override
  public MutableBooleanList collectBoolean(BooleanFunction<? super E> function) {
    return stock.collectBoolean(function);
  }

  @Override
  public MutableByteList collectByte(ByteFunction<? super E> function) {
    return stock.collectByte(function);
  }

  @Override
  public MutableCharList collectChar(CharFunction<? super E> function) {
    return stock.collectChar(function);
  }

  @Override
  public MutableDoubleList collectDouble(DoubleFunction<? super E> function) {
    return stock.collectDouble(function);
  }

  @Override
  public MutableFloatList collectFloat(FloatFunction<? super E> function) {
    return stock.collectFloat(function);
  }

  @Override
  public MutableIntList collectInt(IntFunction<? super E> function) {
    return stock.collectInt(function);
  }

  @Override
  public MutableLongList collectLong(LongFunction<? super E> function) {
    return stock.collectLong(function);
  }

  @Override
  public MutableShortList collectShort(ShortFunction<? super E> function) {
    return stock.collectShort(function);
  }

  @Override
  public <V> MutableSortedSetMultimap<V, E> groupBy(Function<? super E, ? extends V> function) {
    return stock.groupBy(function);
  }

  @Override
  public <V> MutableSortedSetMultimap<V, E> groupByEach(
      Function<? super E, ? extends Iterable<V>> function) {
    return stock.groupByEach(function);
  }

  @Override
  public <S> MutableList<Pair<E, S>> zip(Iterable<S> other) {
    return stock.zip(other);
  }

  @Override
  public MutableSortedSet<Pair<E, Integer>> zipWithIndex() {
    return stock.zipWithIndex();
  }

  @Override
  public MutableSortedSet<E> distinct() {
    return stock.distinct();
  }

  @Override
  public MutableSortedSet<E> take(int count) {
    return stock.take(count);
  }

  @Override
  public MutableSortedSet<E> drop(int count) {
    return stock.drop(count);
  }

  @Override
  public int detectIndex(Predicate<? super E> which) {
    return stock.detectIndex(which);
  }

  @Override
  public int indexOf(Object probe) {
    return stock.indexOf(probe);
  }

  @Override
  public <S> boolean corresponds(OrderedIterable<S> other, Predicate2<? super E, ? super S> match) {
    return stock.corresponds(other, match);
  }

  @Override
  public void forEach(int fromIndex, int toIndex, Procedure<? super E> action) {
    stock.forEach(fromIndex, toIndex, action);
  }

  @Override
  public void forEachWithIndex(int fromIndex, int toIndex, ObjectIntProcedure<? super E> action) {
    stock.forEachWithIndex(fromIndex, toIndex, action);
  }

  @Override
  public MutableSortedSet<E> union(SetIterable<? extends E> other) {
    return stock.union(other);
  }

  @Override
  public <R extends Set<E>> R unionInto(SetIterable<? extends E> other, R target) {
    return stock.unionInto(other, target);
  }

  @Override
  public MutableSortedSet<E> intersect(SetIterable<? extends E> other) {
    return stock.intersect(other);
  }

  @Override
  public <R extends Set<E>> R intersectInto(SetIterable<? extends E> other, R target) {
    return stock.intersectInto(other, target);
  }

  @Override
  public MutableSortedSet<E> difference(SetIterable<? extends E> other) {
    return stock.difference(other);
  }

  @Override
  public <R extends Set<E>> R differenceInto(SetIterable<? extends E> other, R target) {
    return stock.differenceInto(other, target);
  }

  @Override
  public MutableSortedSet<E> symmetricDifference(SetIterable<? extends E> other) {
    return stock.symmetricDifference(other);
  }

  @Override
  public <R extends Set<E>> R symmetricDifferenceInto(SetIterable<? extends E> other, R target) {
    return stock.symmetricDifferenceInto(other, target);
  }

  @Override
  public boolean isSubsetOf(SetIterable<? extends E> other) {
    return stock.isSubsetOf(other);
  }

  @Override
  public boolean isProperSubsetOf(SetIterable<? extends E> other) {
    return stock.isProperSubsetOf(other);
  }

  @Override
  public MutableSortedSet<SortedSetIterable<E>> powerSet() {
    return stock.powerSet();
  }

  @Override
  public <B> LazyIterable<Pair<E, B>> cartesianProduct(SetIterable<B> other) {
    return stock.cartesianProduct(other);
  }

  @Override
  public int compareTo(SortedSetIterable<E> other) {
    return stock.compareTo(other);
  }

  @Override
  public ParallelSortedSetIterable<E> asParallel(ExecutorService executor, int batchSize) {
    return stock.asParallel(executor, batchSize);
  }

  // The inherited forms of these have too general a type.

  @Override
  public abstract MutableSortedSet<E> tap(Procedure<? super E> action);

  @Override
  public abstract MutableSortedSet<E> with(E element);

  @Override
  public abstract MutableSortedSet<E> without(E probe);

  @Override
  public abstract MutableSortedSet<E> withAll(Iterable<? extends E> elements);

  @Override
  public abstract MutableSortedSet<E> withoutAll(Iterable<? extends E> probes);

  @Override
  public abstract MutableSortedSet<E> asUnmodifiable();

  @Override
  public abstract MutableSortedSet<E> asSynchronized();
}
