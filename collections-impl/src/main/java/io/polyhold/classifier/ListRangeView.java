package io.polyhold.classifier;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import io.polyhold.api.Dispatcher;
import io.polyhold.api.Segment;
import io.polyhold.internal.bulk.Selection;
import io.polyhold.internal.classifier.list.ListBlocks;
import io.polyhold.internal.classifier.list.ListRange;
import io.polyhold.internal.classifier.list.ListSpliterator;
import io.polyhold.internal.classifier.list.PackedList;
import io.polyhold.internal.classifier.list.Queries;
import io.polyhold.internal.classifier.list.SmallLoops;
import io.polyhold.internal.classifier.loop.Extremum;
import io.polyhold.internal.classifier.segment.Blocks;
import io.polyhold.internal.classifier.segment.SegmentArray;
import io.polyhold.internal.classifier.segment.SegmentRange;
import io.polyhold.internal.classifier.segment.TiledTraversal;
import io.polyhold.internal.classifier.stream.FusedStream;
import io.polyhold.internal.classifier.stream.OrderedLoops;
import io.polyhold.internal.element.Elements;
import io.polyhold.internal.element.Origin;
import io.polyhold.internal.element.View;
import io.polyhold.internal.ownership.Ownership;
import java.util.Collection;
import java.util.Iterator;
import java.util.ListIterator;
import java.util.Spliterator;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Some or all of a classified list's elements, with the loops that suit a list that is not small.
 * Actions run in list order, and queries class by class. The methods that it inherits run on the
 * segments of the list's index.
 */
final class ListRangeView<B> extends AbstractClassifiedView<B> implements View {
  private final ListRange<B> elements;
  private final Origin<?, ?> origin;

  ListRangeView(ListRange<B> elements, Ownership ownership, Origin<?, ?> origin) {
    super(ownership);
    this.elements = elements;
    this.origin = origin;
  }

  @Override
  public Origin<?, ?> origin() {
    return origin;
  }

  @Override
  SegmentRange<B> range() {
    return elements.unorderedSegments();
  }

  @Override
  SegmentArray[] visited() {
    return elements.segmentsByFirstElement();
  }

  @Override
  SegmentRange<B> orderedRange() {
    return elements.segments();
  }

  @Override
  SegmentArray[] orderedSegments() {
    return visited();
  }

  @Override
  Blocks blocks() {
    return new ListBlocks(elements);
  }

  @Override
  boolean hasFew() {
    return isSmall() || super.hasFew();
  }

  @Override
  @Nullable String packingKinds() {
    return elements.list instanceof PackedList ? null : "PackedArrayList";
  }

  @Override
  protected Collection<B> store() {
    return elements;
  }

  @Override
  public int size() {
    // Counting by class spares a view of several classes the merging of their positions.
    return isSmall() ? elements.size() : elements.segments().size();
  }

  @Override
  public boolean isEmpty() {
    return size() == 0;
  }

  private boolean isSmall() {
    return elements.list.isSmall();
  }

  // Views

  @Override
  public <T> ListRangeView<T> allOf(Class<T> supertype) {
    return new ListRangeView<>(
        elements.narrowedTo(supertype), ownership(), originOfAll(this, supertype));
  }

  <T> Segment<T> segment(Class<T> exactClass, Origin<?, ?> made) {
    Ownership ownership = ownership();
    ListRangeView<T> view = new ListRangeView<>(elements.exactly(exactClass), ownership, made);
    return new SegmentView<>(exactClass, view.elements, view, ownership) {
      @Override
      public Iterator<T> iterator() {
        return view.iterator();
      }

      @Override
      public void replaceAll(UnaryOperator<T> operator) {
        view.replaceAll(operator);
      }
    };
  }

  @Override
  public Iterator<B> iterator() {
    return elements.iterator(ownership());
  }

  @Override
  public Spliterator<B> spliterator() {
    return new ListSpliterator<>(elements);
  }

  @Override
  public Stream<B> stream() {
    return FusedStream.over(elements, /* parallel= */ false);
  }

  @Override
  public Stream<B> parallelStream() {
    return FusedStream.over(elements, /* parallel= */ true);
  }

  // Actions

  @Override
  public void forEach(Consumer<? super B> action) {
    Consumer<Object> erased = SegmentRange.erased(action);
    if (isSmall()) {
      SmallLoops.forEach(
          elements.list,
          element -> {
            if (elements.shows(element)) {
              erased.accept(element);
            }
          });
    } else {
      OrderedLoops.forEach(elements, action);
    }
  }

  @Override
  public <T> void forEach(Class<T> supertype, Consumer<? super T> action) {
    allOf(supertype).forEach(action);
  }

  @Override
  public void forEachUnordered(Consumer<? super B> action) {
    if (isSmall()) {
      forEach(action);
    } else {
      var unused = TiledTraversal.forEach(range(), SegmentRange.erased(action));
    }
  }

  @Override
  public void accept(Dispatcher<? super B> cases) {
    requireNonNull(cases, "cases");
    // Fails before anything is visited.
    if (isSmall()) {
      forEach(element -> caseFor(element.getClass(), cases));
    } else {
      for (SegmentArray segment : range().visited()) {
        caseFor(segment.type, cases);
      }
    }
    forEach(element -> caseFor(element.getClass(), cases).accept(element));
  }

  @CanIgnoreReturnValue
  @SuppressWarnings("unchecked") // The class is that of one of the elements.
  private Consumer<Object> caseFor(Class<?> type, Dispatcher<? super B> cases) {
    return SegmentRange.erased(cases.caseFor((Class<? extends B>) type));
  }

  @Override
  public <R extends @Nullable Object> R reduce(R initial, BiFunction<R, ? super B, R> step) {
    return OrderedLoops.reduce(elements, requireNonNull(step, "step"), initial);
  }

  @Override
  public void forEachPair(BiConsumer<? super B, ? super B> action) {
    visitPairs(action);
  }

  @Override
  public boolean removeIf(Predicate<? super B> which) {
    requireNonNull(which, "which");
    return Selection.disposeAt(elements.list, ownership(), () -> OrderedLoops.mark(elements, which))
        > 0;
  }

  void replaceAll(UnaryOperator<B> operator) {
    requireNonNull(operator, "operator");
    Ownership ownership = ownership();
    boolean plain = ownership.isPlain();
    ownership.lock();
    try {
      if (plain) {
        OrderedLoops.map(
            elements,
            operator,
            (result, at) -> elements.replaceAt(at, Elements.requireElement(result)));
      } else {
        for (ListIterator<B> cursor = elements.listIterator(); cursor.hasNext(); ) {
          ownership.replace(cursor.next(), operator, cursor::set);
        }
      }
    } finally {
      ownership.unlock();
    }
  }

  // Queries

  @Override
  public long sumOfLong(ToLongFunction<? super B> function) {
    ToLongFunction<Object> erased = SegmentRange.erased(function);
    return isSmall()
        ? SmallLoops.sumOfLong(
            elements.list, each -> elements.shows(each) ? erased.applyAsLong(each) : 0)
        : Queries.sumOfLong(elements, erased);
  }

  @Override
  public double sumOfDouble(ToDoubleFunction<? super B> function) {
    ToDoubleFunction<Object> erased = SegmentRange.erased(function);
    if (isSmall()) {
      return SmallLoops.sumOfDouble(
          elements.list, each -> elements.shows(each) ? erased.applyAsDouble(each) : 0);
    }
    return elements.isWhole()
        ? Queries.sumOfDouble(elements.list, erased)
        : stream().mapToDouble(function).reduce(0, Double::sum);
  }

  @Override
  public int count(Predicate<? super B> which) {
    Predicate<Object> erased = SegmentRange.erased(which);
    return isSmall()
        ? SmallLoops.count(elements.list, each -> elements.shows(each) && erased.test(each))
        : Queries.count(elements, erased);
  }

  @Override
  @Nullable B firstMatch(Predicate<? super B> which) {
    return firstMatchFrom(0, which);
  }

  @Nullable B firstMatchFrom(int from, Predicate<? super B> which) {
    Predicate<Object> erased = SegmentRange.erased(which);
    int inOrder =
        isSmall() ? elements.list.size() : Math.max(from, Queries.searchedInOrder(elements.list));
    B found = null;
    if (inOrder > from) {
      found =
          elements.isWhole()
              ? OrderedLoops.find(elements, from, inOrder, which)
              : elements.scanFor(from, inOrder, which);
    }
    return found != null || isSmall() ? found : Queries.find(elements, inOrder, erased);
  }

  @Override
  @Nullable B findExtremum(ToDoubleFunction<? super B> function, boolean greatest) {
    Extremum extremum = greatest ? Extremum.greatest() : Extremum.least();
    return Queries.findExtremum(elements, extremum, SegmentRange.erased(function));
  }
}
