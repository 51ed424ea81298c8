package io.polyhold.classifier;

import io.polyhold.api.ClassifiedView;
import io.polyhold.api.Dispatcher;
import io.polyhold.api.Segment;
import io.polyhold.internal.element.Origin;
import io.polyhold.internal.element.View;
import io.polyhold.internal.ownership.OwnerFactory;
import io.polyhold.internal.ownership.Ownership;
import io.polyhold.internal.unsealed.UnsealedListView;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.RandomAccess;
import java.util.Spliterator;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.eclipse.collections.api.bag.Bag;
import org.jspecify.annotations.Nullable;

/** A segment: a list for its indexes, and a classified view for its loops. */
abstract class SegmentView<T> extends UnsealedListView<T>
    implements Segment<T>, RandomAccess, View {
  private final Class<T> type;
  private final List<T> store;
  final ClassifiedView<T> loops;

  SegmentView(Class<T> type, List<T> store, ClassifiedView<T> loops, Ownership ownership) {
    super(ownership);
    this.type = type;
    this.store = store;
    this.loops = loops;
  }

  @Override
  protected List<T> store() {
    return store;
  }

  @Override
  protected OwnerFactory newOwners() {
    return AbstractClassifiedView.NEW_OWNERS;
  }

  /** The loops were given the segment's origin, since the segment can stand in for them. */
  @Override
  public Origin<?, ?> origin() {
    return ((View) loops).origin();
  }

  @Override
  public Class<T> type() {
    return type;
  }

  @Override
  public <S> ClassifiedView<S> allOf(Class<S> supertype) {
    return loops.allOf(supertype);
  }

  @Override
  public List<Class<? extends T>> types() {
    return loops.types();
  }

  @Override
  public Bag<Class<? extends T>> countByType() {
    return loops.countByType();
  }

  @Override
  public String explain() {
    return loops.explain();
  }

  @Override
  public void forEach(Consumer<? super T> action) {
    loops.forEach(action);
  }

  @Override
  public <S> void forEach(Class<S> supertype, Consumer<? super S> action) {
    loops.forEach(supertype, action);
  }

  @Override
  public void forEachUnordered(Consumer<? super T> action) {
    loops.forEach(action);
  }

  @Override
  public void parallelForEach(Consumer<? super T> action) {
    loops.parallelForEach(action);
  }

  @Override
  public long sumOfLong(ToLongFunction<? super T> function) {
    return loops.sumOfLong(function);
  }

  @Override
  public double sumOfDouble(ToDoubleFunction<? super T> function) {
    return loops.sumOfDouble(function);
  }

  @Override
  public int count(Predicate<? super T> which) {
    return loops.count(which);
  }

  @Override
  public boolean anyMatch(Predicate<? super T> which) {
    return loops.anyMatch(which);
  }

  @Override
  public Optional<T> findFirst(Predicate<? super T> which) {
    return loops.findFirst(which);
  }

  @Override
  public Optional<T> findMin(ToDoubleFunction<? super T> function) {
    return loops.findMin(function);
  }

  @Override
  public Optional<T> findMax(ToDoubleFunction<? super T> function) {
    return loops.findMax(function);
  }

  @Override
  public <R extends @Nullable Object> R reduce(R initial, BiFunction<R, ? super T, R> step) {
    return loops.reduce(initial, step);
  }

  @Override
  public List<T> matching(Predicate<? super T> which) {
    return loops.matching(which);
  }

  @Override
  public List<T> least(int n, ToDoubleFunction<? super T> function) {
    return loops.least(n, function);
  }

  @Override
  public List<T> greatest(int n, ToDoubleFunction<? super T> function) {
    return loops.greatest(n, function);
  }

  @Override
  public <K> Map<K, Long> groupedCount(Function<? super T, ? extends K> key) {
    return loops.groupedCount(key);
  }

  @Override
  public <K> Map<K, Long> groupedSumOfLong(
      Function<? super T, ? extends K> key, ToLongFunction<? super T> value) {
    return loops.groupedSumOfLong(key, value);
  }

  @Override
  public <K> Map<K, Double> groupedSumOfDouble(
      Function<? super T, ? extends K> key, ToDoubleFunction<? super T> value) {
    return loops.groupedSumOfDouble(key, value);
  }

  @Override
  public void forEachPair(BiConsumer<? super T, ? super T> action) {
    loops.forEachPair(action);
  }

  @Override
  public <S> void forEachPair(ClassifiedView<S> other, BiConsumer<? super T, ? super S> action) {
    loops.forEachPair(other, action);
  }

  @Override
  public void accept(Dispatcher<? super T> cases) {
    loops.accept(cases);
  }

  @Override
  public boolean removeIf(Predicate<? super T> which) {
    return loops.removeIf(which);
  }

  @Override
  public Spliterator<T> spliterator() {
    return loops.spliterator();
  }

  @Override
  public Stream<T> stream() {
    return loops.stream();
  }

  @Override
  public Stream<T> parallelStream() {
    return loops.parallelStream();
  }
}
