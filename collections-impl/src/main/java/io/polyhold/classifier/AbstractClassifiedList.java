package io.polyhold.classifier;

import static java.util.Objects.requireNonNull;

import io.polyhold.api.ClassifiedList;
import io.polyhold.api.ClassifiedView;
import io.polyhold.api.Dispatcher;
import io.polyhold.api.Handlers;
import io.polyhold.api.Segment;
import io.polyhold.internal.bulk.Selection;
import io.polyhold.internal.classifier.list.KeySort;
import io.polyhold.internal.classifier.list.ListRange;
import io.polyhold.internal.classifier.list.ListSpliterator;
import io.polyhold.internal.classifier.list.ListStore;
import io.polyhold.internal.classifier.list.PackedList;
import io.polyhold.internal.classifier.list.SmallLoops;
import io.polyhold.internal.classifier.list.UnorderedReplacer;
import io.polyhold.internal.classifier.loop.OutOfLine;
import io.polyhold.internal.classifier.segment.Pairs;
import io.polyhold.internal.classifier.segment.ParallelReplacer;
import io.polyhold.internal.classifier.segment.SegmentRange;
import io.polyhold.internal.classifier.stream.FusedStream;
import io.polyhold.internal.element.Origin;
import io.polyhold.internal.ownership.Auditor;
import io.polyhold.internal.ownership.Ownership;
import io.polyhold.lifecycle.TypeHandlers;
import io.polyhold.sequence.AbstractOwningList;
import java.util.BitSet;
import java.util.Comparator;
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
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.eclipse.collections.api.bag.Bag;
import org.jspecify.annotations.Nullable;

/**
 * The classified list, whichever way it stores its elements. Each loop has two forms: a short one
 * for small lists, which the JIT inlines into its caller, and that of {@link ListRangeView}.
 *
 * @hidden
 */
@SuppressWarnings("exports")
public abstract non-sealed class AbstractClassifiedList<B> extends AbstractOwningList<B>
    implements ClassifiedList<B>, RandomAccess {
  static {
    // A list may first need its ownership as it closes, and closing must not load any class.
    var unused = new Ownership(List.class, TypeHandlers.standard(), List.of(), /* account= */ null);
  }

  private ListStore<B> store;

  /** A subclass calls {@link #open} when it is constructed or deserialized. */
  @SuppressWarnings("NullAway.Init")
  AbstractClassifiedList() {}

  final void open(ListStore<B> empty, int capacity, Handlers handlers) {
    store = empty;
    store.ensureCapacity(checkSize(capacity));
    if (handlers != TypeHandlers.standard() || Auditor.isOnThisThread()) {
      own(handlers);
    }
  }

  @Override
  protected final Ownership lateOwnership() {
    return new Ownership(getClass(), TypeHandlers.standard(), store, /* account= */ null);
  }

  @Override
  protected final List<B> store() {
    return store;
  }

  final ListRangeView<B> loops() {
    return new ListRangeView<>(ListRange.whole(store), ownership(), Origin.NONE);
  }

  // The list

  @Override
  public int size() {
    return store.size();
  }

  @Override
  public boolean isEmpty() {
    return store.size() == 0;
  }

  @Override
  public <T> T[] toArray(T[] target) {
    return store.toArray(target);
  }

  @Override
  protected @Nullable B take(Object probe) {
    int index = store.indexOf(probe);
    return index < 0 ? null : store.remove(index);
  }

  @Override
  public void ensureCapacity(int capacity) {
    ownership().checkCanResize();
    store.ensureCapacity(capacity);
  }

  @Override
  public void trimToSize() {
    ownership().checkCanResize();
    store.trimToSize();
  }

  @Override
  public void close() {
    try {
      super.close();
    } finally {
      if (isClosed() && store instanceof PackedList) {
        store.trimToSize(); // Empty segments would keep their classes loaded.
      }
    }
  }

  // Sorting

  @Override
  public void sort(@Nullable Comparator<? super B> comparator) {
    sortBy(() -> store.sort(comparator));
  }

  @Override
  public void sortByLong(ToLongFunction<? super B> function) {
    sortBy(() -> KeySort.byLong(store, SegmentRange.erased(function)));
  }

  @Override
  public void sortByDouble(ToDoubleFunction<? super B> function) {
    sortBy(() -> KeySort.byDouble(store, SegmentRange.erased(function)));
  }

  private void sortBy(Runnable sorting) {
    ownership().lock();
    try {
      sorting.run();
    } finally {
      ownership().unlock();
    }
    store.invalidateIterators();
  }

  // Views

  @Override
  public <T> ClassifiedView<T> allOf(Class<T> supertype) {
    return new ListRangeView<>(
        ListRange.whole(store).narrowedTo(supertype),
        ownership(),
        AbstractClassifiedView.originOfAll(this, supertype));
  }

  @Override
  public <T extends B> Segment<T> segment(Class<T> exactClass) {
    return loops().segment(exactClass, Origin.of(this, copy -> copy.segment(exactClass)));
  }

  @Override
  public List<Class<? extends B>> types() {
    return loops().types();
  }

  @Override
  public Bag<Class<? extends B>> countByType() {
    return loops().countByType();
  }

  @Override
  public String explain() {
    return loops().explain();
  }

  @Override
  public Spliterator<B> spliterator() {
    return new ListSpliterator<>(ListRange.whole(store));
  }

  @Override
  public Stream<B> stream() {
    return FusedStream.over(ListRange.whole(store), /* parallel= */ false);
  }

  @Override
  public Stream<B> parallelStream() {
    return FusedStream.over(ListRange.whole(store), /* parallel= */ true);
  }

  // Actions

  @Override
  public void forEach(Consumer<? super B> action) {
    if (store.isSmall()) {
      SmallLoops.forEach(store, action);
    } else {
      OutOfLine.run(
          (list, each) -> {
            list.loops().forEach(each);
            return 0;
          },
          this,
          action);
    }
  }

  @Override
  public <T> void forEach(Class<T> supertype, Consumer<? super T> action) {
    if (store.isSmall()) {
      SmallLoops.forEach(store, supertype, action);
    } else {
      OutOfLine.run(
          (view, each) -> {
            view.forEach(each);
            return 0;
          },
          allOf(supertype),
          action);
    }
  }

  @Override
  public void forEachUnordered(Consumer<? super B> action) {
    if (store.isSmall()) {
      SmallLoops.forEach(store, action);
    } else {
      OutOfLine.run(
          (list, each) -> {
            list.loops().forEachUnordered(each);
            return 0;
          },
          this,
          action);
    }
  }

  @Override
  public void parallelForEach(Consumer<? super B> action) {
    loops().parallelForEach(action);
  }

  @Override
  public void accept(Dispatcher<? super B> cases) {
    loops().accept(cases);
  }

  @Override
  public <R extends @Nullable Object> R reduce(R initial, BiFunction<R, ? super B, R> step) {
    return store.isSmall()
        ? SmallLoops.reduce(store, step, initial)
        : OutOfLine.call(
            (list, each, first) -> list.loops().reduce(first, each), this, step, initial);
  }

  @Override
  public void forEachPair(BiConsumer<? super B, ? super B> action) {
    if (store.size() <= Pairs.SMALL && store.isSmall()) {
      SmallLoops.forEachPair(store, action);
    } else {
      OutOfLine.run((list, each) -> list.loops().visitPairs(each), this, action);
    }
  }

  @Override
  public <T> void forEachPair(ClassifiedView<T> other, BiConsumer<? super B, ? super T> action) {
    if (AbstractClassifiedView.hasFewPairs(this, other)) {
      ClassifiedList.super.forEachPair(other, action);
    } else {
      loops().forEachPair(other, action);
    }
  }

  @Override
  public boolean removeIf(Predicate<? super B> which) {
    if (!store.isSmall()) {
      return OutOfLine.find((list, each) -> list.loops().removeIf(each), this, which);
    }
    requireNonNull(which, "which");
    Ownership ownership = ownership();
    long marks;
    ownership.lock();
    try {
      marks = SmallLoops.mark(store, which);
    } finally {
      ownership.unlock();
    }
    return marks != 0
        && Selection.disposeAt(store, ownership, () -> BitSet.valueOf(new long[] {marks})) > 0;
  }

  @Override
  public void replaceAll(UnaryOperator<B> operator) {
    Ownership ownership = ownership();
    if (!store.isSmall() || !ownership.isPlain()) {
      OutOfLine.run(
          (list, each) -> {
            list.loops().replaceAll(each);
            return 0;
          },
          this,
          operator);
      return;
    }
    requireNonNull(operator, "operator");
    ownership.lock();
    try {
      SmallLoops.replaceAll(store, operator);
    } finally {
      ownership.unlock();
    }
  }

  @Override
  public void replaceAllUnordered(UnaryOperator<B> operator) {
    replaceByClass(operator, /* parallel= */ false);
  }

  @Override
  public void parallelReplaceAll(UnaryOperator<B> operator) {
    replaceByClass(operator, /* parallel= */ store.size() > ParallelReplacer.SMALL);
  }

  private void replaceByClass(UnaryOperator<B> operator, boolean parallel) {
    if (store.isSmall()) {
      replaceAll(operator);
      return;
    }
    ownership().lock();
    try {
      UnorderedReplacer.replaceAll(store, ownership(), operator, parallel);
    } finally {
      ownership().unlock();
    }
  }

  // Queries

  @Override
  public long sumOfLong(ToLongFunction<? super B> function) {
    return store.isSmall()
        ? SmallLoops.sumOfLong(store, function)
        : OutOfLine.run((list, each) -> list.loops().sumOfLong(each), this, function);
  }

  @Override
  public double sumOfDouble(ToDoubleFunction<? super B> function) {
    return store.isSmall()
        ? SmallLoops.sumOfDouble(store, function)
        : Double.longBitsToDouble(
            OutOfLine.run(
                (list, each) -> Double.doubleToRawLongBits(list.loops().sumOfDouble(each)),
                this,
                function));
  }

  @Override
  public int count(Predicate<? super B> which) {
    return store.isSmall()
        ? SmallLoops.count(store, which)
        : (int) OutOfLine.run((list, each) -> list.loops().count(each), this, which);
  }

  @Override
  public boolean anyMatch(Predicate<? super B> which) {
    return firstMatch(which) != null;
  }

  @Override
  public Optional<B> findFirst(Predicate<? super B> which) {
    return Optional.ofNullable(firstMatch(which));
  }

  private @Nullable B firstMatch(Predicate<? super B> which) {
    int head = store.headLength();
    B found = SmallLoops.find(store, head, which);
    return found != null || head == store.size()
        ? found
        : OutOfLine.find(
            (list, each) -> list.loops().firstMatchFrom(list.store.headLength(), each),
            this,
            which);
  }

  @Override
  public Optional<B> findMin(ToDoubleFunction<? super B> function) {
    return Optional.ofNullable(
        store.isSmall()
            ? SmallLoops.findExtremum(store, function, /* greatest= */ false)
            : OutOfLine.find(
                (list, each) -> list.loops().findExtremum(each, false), this, function));
  }

  @Override
  public Optional<B> findMax(ToDoubleFunction<? super B> function) {
    return Optional.ofNullable(
        store.isSmall()
            ? SmallLoops.findExtremum(store, function, /* greatest= */ true)
            : OutOfLine.find(
                (list, each) -> list.loops().findExtremum(each, true), this, function));
  }

  @Override
  public List<B> matching(Predicate<? super B> which) {
    return store.isSmall() ? ClassifiedList.super.matching(which) : loops().matching(which);
  }

  @Override
  public List<B> least(int n, ToDoubleFunction<? super B> function) {
    return store.isSmall() ? ClassifiedList.super.least(n, function) : loops().least(n, function);
  }

  @Override
  public List<B> greatest(int n, ToDoubleFunction<? super B> function) {
    return store.isSmall()
        ? ClassifiedList.super.greatest(n, function)
        : loops().greatest(n, function);
  }

  @Override
  public <K> Map<K, Long> groupedCount(Function<? super B, ? extends K> key) {
    return store.isSmall() ? ClassifiedList.super.groupedCount(key) : loops().groupedCount(key);
  }

  @Override
  public <K> Map<K, Long> groupedSumOfLong(
      Function<? super B, ? extends K> key, ToLongFunction<? super B> value) {
    return store.isSmall()
        ? ClassifiedList.super.groupedSumOfLong(key, value)
        : loops().groupedSumOfLong(key, value);
  }

  @Override
  public <K> Map<K, Double> groupedSumOfDouble(
      Function<? super B, ? extends K> key, ToDoubleFunction<? super B> value) {
    return store.isSmall()
        ? ClassifiedList.super.groupedSumOfDouble(key, value)
        : loops().groupedSumOfDouble(key, value);
  }
}
