package io.polyhold.classifier;

import io.polyhold.api.ClassifiedView;
import io.polyhold.api.Dispatcher;
import io.polyhold.api.Segment;
import io.polyhold.internal.Ownership;
import io.polyhold.internal.view.BucketList;
import io.polyhold.internal.view.ListView;
import java.util.Collection;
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
import org.eclipse.collections.api.bag.Bag;

/** A segment: a list for its indexes, and a classified view for its loops. */
final class SegmentView<T> extends ListView<T> implements Segment<T>, RandomAccess {
  private final Class<T> type;
  private final SegmentRange<T> range;
  private final ClassifiedView<T> loops;
  private final Replacer replacer;

  /** Creates a view that can insert unless its elements need keys. */
  SegmentView(Class<T> type, SegmentTable table, Ownership ownership, boolean keyed) {
    super(new Store<>(type, table, keyed), ownership, AbstractClassifiedView.HEIRS);
    SegmentTable.checkConcrete(type);
    this.range = SegmentRange.exactly(type, table);
    this.type = type;
    this.loops = AbstractClassifiedView.over(range, ownership);
    this.replacer = new Replacer(range, ownership);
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

  // These two do not read packed elements, so they also remove one whose constructor now fails.

  @Override
  public void erase(int index) {
    if (range.isPacked(type)) {
      drop(Objects.checkIndex(index, size()), index + 1);
    } else {
      super.erase(index);
    }
  }

  @Override
  public void clear() {
    if (range.isPacked(type)) {
      drop(0, size());
    } else {
      super.clear();
    }
  }

  private void drop(int from, int to) {
    ownership().lock();
    try {
      store().subList(from, to).clear();
    } finally {
      ownership().unlock();
    }
  }

  @Override
  public Spliterator<T> spliterator() {
    return loops.spliterator();
  }

  /** Creates the segment only on insertion, so that merely looking does not fix its place. */
  private static final class Store<T> extends BucketList<T> {
    private final Class<T> type;
    private final SegmentTable table;
    private final boolean keyed;

    Store(Class<T> type, SegmentTable table, boolean keyed) {
      this.type = type;
      this.table = table;
      this.keyed = keyed;
    }

    @Override
    public int size() {
      SegmentArray segment = table.find(type);
      modCount = segment == null ? 0 : segment.modCount;
      return segment == null ? 0 : segment.size;
    }

    @Override
    protected T read(int index) {
      return type.cast(segment().get(index));
    }

    @Override
    protected void write(int index, T element) {
      checkClass(element);
      segment().set(index, element);
    }

    @Override
    protected void insert(int index, Collection<? extends T> elements) {
      if (keyed) {
        throw new UnsupportedOperationException(
            "This segment cannot insert, since each value needs a key: put it in the classifier");
      }
      elements.forEach(this::checkClass);
      segment().insert(index, elements.toArray());
      modCount = segment().modCount;
    }

    @Override
    protected void delete(int from, int to) {
      segment().delete(from, to);
      modCount = segment().modCount;
    }

    @Override
    protected void permute(int from, int[] order) {
      segment().permute(from, order);
      modCount = segment().modCount;
    }

    private SegmentArray segment() {
      return table.findOrCreate(type);
    }

    private void checkClass(Object element) {
      if (element.getClass() != type) {
        throw SegmentArray.wrongClass(type, element);
      }
    }
  }
}
