package io.polyhold.classifier;

import io.polyhold.api.ClassifiedView;
import io.polyhold.api.Dispatcher;
import io.polyhold.api.Segment;
import io.polyhold.internal.classifier.segment.Replacer;
import io.polyhold.internal.classifier.segment.SegmentArray;
import io.polyhold.internal.classifier.segment.SegmentList;
import io.polyhold.internal.classifier.segment.SegmentRange;
import io.polyhold.internal.classifier.segment.SegmentTable;
import io.polyhold.internal.ownership.OwnerFactory;
import io.polyhold.internal.ownership.Ownership;
import io.polyhold.internal.unsealed.UnsealedListView;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.RandomAccess;
import java.util.Spliterator;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.eclipse.collections.api.bag.Bag;

/** A segment: a list for its indexes, and a classified view for its loops. */
final class SegmentView<T> extends UnsealedListView<T> implements Segment<T>, RandomAccess {
  private final Class<T> type;
  private final List<T> store;
  private final SegmentRange<T> range;
  private final ClassifiedView<T> loops;
  private final Replacer replacer;

  /** Creates a view that can insert unless its elements need keys. */
  SegmentView(Class<T> type, SegmentTable table, Ownership ownership, boolean keyed) {
    super(ownership);
    SegmentTable.checkConcrete(type);
    this.store = new SegmentList<>(type, table, keyed);
    this.range = SegmentRange.exactly(type, table);
    this.type = type;
    this.loops = AbstractClassifiedView.over(range, ownership);
    this.replacer = new Replacer(range, ownership);
  }

  @Override
  protected List<T> store() {
    return store;
  }

  @Override
  protected OwnerFactory newOwners() {
    return AbstractClassifiedView.NEW_OWNERS;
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
  public void accept(Dispatcher<? super T> cases) {
    loops.accept(cases);
  }

  @Override
  public boolean removeIf(Predicate<? super T> which) {
    return loops.removeIf(which);
  }

  @Override
  public void replaceAll(UnaryOperator<T> operator) {
    replacer.replaceAll(operator);
  }

  /** Does not read a packed element, and so also removes one whose constructor now fails. */
  @Override
  public void erase(int index) {
    if (range.isPacked(type)) {
      subList(Objects.checkIndex(index, size()), index + 1).clear();
    } else {
      super.erase(index);
    }
  }

  @Override
  public Iterator<T> iterator() {
    SegmentArray segment = range.table.find(type);
    // An empty segment may be dropped and made anew, which only the list's iterator notices.
    return segment == null || segment.size == 0 ? super.iterator() : segment.iterator(ownership());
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
