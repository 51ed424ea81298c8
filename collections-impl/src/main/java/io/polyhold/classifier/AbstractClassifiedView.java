package io.polyhold.classifier;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import io.polyhold.api.ClassifiedView;
import io.polyhold.api.Dispatcher;
import io.polyhold.handle.Unique;
import io.polyhold.internal.classifier.loop.Extremum;
import io.polyhold.internal.classifier.loop.OutOfLine;
import io.polyhold.internal.classifier.segment.Blocks;
import io.polyhold.internal.classifier.segment.Explanation;
import io.polyhold.internal.classifier.segment.Grouping;
import io.polyhold.internal.classifier.segment.Pairs;
import io.polyhold.internal.classifier.segment.Picks;
import io.polyhold.internal.classifier.segment.RangeCursor;
import io.polyhold.internal.classifier.segment.SegmentArray;
import io.polyhold.internal.classifier.segment.SegmentLoops;
import io.polyhold.internal.classifier.segment.SegmentRange;
import io.polyhold.internal.classifier.segment.SmallTableLoops;
import io.polyhold.internal.classifier.segment.TiledTraversal;
import io.polyhold.internal.classifier.stream.FusedStream;
import io.polyhold.internal.element.Library;
import io.polyhold.internal.element.Origin;
import io.polyhold.internal.ownership.OwnerFactory;
import io.polyhold.internal.ownership.Ownership;
import io.polyhold.internal.view.AbstractView;
import io.polyhold.sequence.OwningArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
import org.eclipse.collections.api.bag.MutableBag;
import org.eclipse.collections.impl.bag.mutable.HashBag;
import org.jspecify.annotations.Nullable;

/**
 * The traversals. Each has a short form for a small classifier, which the JIT inlines into its
 * caller, and otherwise runs each segment's own loop. None allocates.
 *
 * @hidden
 */
@SuppressWarnings("exports")
public abstract non-sealed class AbstractClassifiedView<B> extends AbstractView<B>
    implements ClassifiedView<B> {
  static final OwnerFactory NEW_OWNERS = new OwnerFactory(OwningArrayList::new, Unique::empty);

  private static final int FEW = 32;

  AbstractClassifiedView(Ownership ownership) {
    super(ownership);
  }

  AbstractClassifiedView() {}

  static Origin<?, ?> originOfAll(ClassifiedView<?> parent, Class<?> supertype) {
    return new Origin<ClassifiedView<?>, Class<?>>(
        parent, supertype, supertype, (view, type, same) -> view.allOf(type));
  }

  abstract SegmentRange<B> range();

  /** Returns the segments that have elements, in the order in which they are first visited. */
  SegmentArray[] visited() {
    return range().visited();
  }

  /** Returns a range whose segments have their elements in iteration order. */
  SegmentRange<B> orderedRange() {
    return range();
  }

  /** Returns that range's segments, and perhaps others, in an order that every copy has too. */
  SegmentArray[] orderedSegments() {
    return range().table.segments;
  }

  Blocks blocks() {
    return new Blocks(range());
  }

  /** Returns whether a plain loop is quicker than setting up {@link #blocks}. */
  boolean hasFew() {
    return size() <= FEW;
  }

  /** Returns the containers that would pack records, or null if this one does. */
  @Nullable String packingKinds() {
    return range().table.packs() ? null : "PackedClassifier or PackedHashClassifier";
  }

  @Override
  protected Collection<B> store() {
    return range();
  }

  @Override
  protected final OwnerFactory newOwners() {
    return NEW_OWNERS;
  }

  @Override
  protected boolean put(B element) {
    throw new UnsupportedOperationException("This view cannot insert: add to its container");
  }

  @Override
  public <T> ClassifiedView<T> allOf(Class<T> supertype) {
    return new SegmentRangeView<>(
        range().narrowedTo(supertype), ownership(), originOfAll(this, supertype));
  }

  @Override
  public List<Class<? extends B>> types() {
    return Arrays.stream(visited()).<Class<? extends B>>map(this::typeOf).toList();
  }

  @Override
  public Bag<Class<? extends B>> countByType() {
    Library.ECLIPSE_COLLECTIONS.requireFor("countByType()");
    return Bags.of(visited(), this::typeOf);
  }

  @Override
  public String explain() {
    return Explanation.of(visited(), ownership().handlers(), packingKinds());
  }

  /**
   * Apart, because verifying this code loads classes from Eclipse Collections' slow, signed jar.
   */
  private static final class Bags {
    static <T> Bag<T> of(SegmentArray[] segments, Function<SegmentArray, T> key) {
      MutableBag<T> counts = HashBag.newBag();
      for (SegmentArray segment : segments) {
        counts.addOccurrences(key.apply(segment), segment.size);
      }
      return counts;
    }
  }

  @SuppressWarnings("unchecked") // The segment holds a B.
  private Class<? extends B> typeOf(SegmentArray segment) {
    return (Class<? extends B>) segment.type;
  }

  /** Returns a single object, which the JIT can do without. */
  @Override
  public Iterator<B> iterator() {
    Ownership ownership = ownership();
    return new RangeCursor<>(range()) {
      @Override
      public void remove() {
        ownership.checkCanResize();
        ownership.dispose(ownership.locked(this::unlink));
      }

      private B unlink() {
        B removed = current();
        super.remove();
        return removed;
      }
    };
  }

  @Override
  public Spliterator<B> spliterator() {
    return range().spliterator();
  }

  @Override
  public Stream<B> stream() {
    return FusedStream.over(range(), /* parallel= */ false);
  }

  @Override
  public Stream<B> parallelStream() {
    return FusedStream.over(range(), /* parallel= */ true);
  }

  @Override
  public void forEach(Consumer<? super B> action) {
    SegmentRange<B> range = range();
    if (range.isSmall()) {
      SmallTableLoops.forEach(range, action);
    } else {
      OutOfLine.run(SegmentLoops::visitAll, range, action);
    }
  }

  @Override
  public <T> void forEach(Class<T> supertype, Consumer<? super T> action) {
    requireNonNull(supertype, "supertype");
    SegmentRange<B> range = range();
    Consumer<Object> erased = SegmentRange.erased(action);
    for (SegmentArray segment : range.table.segments) {
      if (range.visits(segment) && supertype.isAssignableFrom(segment.type)) {
        SegmentLoops.visit(range, segment, erased);
      }
    }
  }

  @Override
  public void accept(Dispatcher<? super B> cases) {
    requireNonNull(cases, "cases");
    SegmentRange<B> range = range();
    SegmentArray[] segments = range.table.segments;
    for (SegmentArray segment : segments) {
      if (range.visits(segment)) {
        var unused = cases.caseFor(typeOf(segment)); // Fails before anything is visited.
      }
    }
    for (SegmentArray segment : segments) {
      if (range.visits(segment)) {
        SegmentLoops.visit(range, segment, SegmentRange.erased(cases.caseFor(typeOf(segment))));
      }
    }
  }

  @Override
  public void forEachUnordered(Consumer<? super B> action) {
    SegmentRange<B> range = range();
    if (range.isSmall()) {
      SmallTableLoops.forEach(range, action);
    } else {
      OutOfLine.run(TiledTraversal::forEach, range, SegmentRange.<Consumer<Object>>erased(action));
    }
  }

  @Override
  public void parallelForEach(Consumer<? super B> action) {
    // Changes from several workers at once would corrupt the store before a loop could notice.
    ownership().lockShared();
    try {
      TiledTraversal.forEachInParallel(range(), SegmentRange.erased(action));
    } finally {
      ownership().unlockShared();
    }
  }

  @Override
  public long sumOfLong(ToLongFunction<? super B> function) {
    SegmentRange<B> range = range();
    return range.isSmall()
        ? SmallTableLoops.sumOfLong(range, function)
        : OutOfLine.run(SegmentLoops::sumLongs, range, function);
  }

  @Override
  public double sumOfDouble(ToDoubleFunction<? super B> function) {
    SegmentRange<B> range = range();
    return range.isSmall()
        ? SmallTableLoops.sumOfDouble(range, function)
        : Double.longBitsToDouble(
            OutOfLine.run(
                (all, each) -> Double.doubleToRawLongBits(SegmentLoops.sumDoubles(all, each)),
                range,
                function));
  }

  @Override
  public int count(Predicate<? super B> which) {
    SegmentRange<B> range = range();
    return range.isSmall()
        ? SmallTableLoops.count(range, which)
        : (int) OutOfLine.run(SegmentLoops::countMatches, range, which);
  }

  @Override
  public boolean anyMatch(Predicate<? super B> which) {
    return firstMatch(which) != null;
  }

  @Override
  public Optional<B> findFirst(Predicate<? super B> which) {
    return Optional.ofNullable(firstMatch(which));
  }

  @Nullable B firstMatch(Predicate<? super B> which) {
    SegmentRange<B> range = range();
    return range.isSmall()
        ? SmallTableLoops.find(range, which)
        : OutOfLine.find(SegmentLoops::search, range, which);
  }

  @Override
  public Optional<B> findMin(ToDoubleFunction<? super B> function) {
    return Optional.ofNullable(findExtremum(function, /* greatest= */ false));
  }

  @Override
  public Optional<B> findMax(ToDoubleFunction<? super B> function) {
    return Optional.ofNullable(findExtremum(function, /* greatest= */ true));
  }

  @Nullable B findExtremum(ToDoubleFunction<? super B> function, boolean greatest) {
    SegmentRange<B> range = range();
    if (range.isSmall()) {
      return SmallTableLoops.findExtremum(range, function, greatest);
    }
    return OutOfLine.find(
        greatest
            ? (all, each) -> SegmentLoops.findExtremum(all, each, Extremum.greatest())
            : (all, each) -> SegmentLoops.findExtremum(all, each, Extremum.least()),
        range,
        function);
  }

  @Override
  public <R extends @Nullable Object> R reduce(R initial, BiFunction<R, ? super B, R> step) {
    SegmentRange<B> range = range();
    return range.isSmall()
        ? SmallTableLoops.reduce(range, step, initial)
        : OutOfLine.call(SegmentLoops::reduce, range, step, initial);
  }

  @Override
  public List<B> matching(Predicate<? super B> which) {
    return hasFew()
        ? ClassifiedView.super.matching(which)
        : Picks.matching(blocks(), SegmentRange.erased(which));
  }

  // The default methods also refuse a negative number.

  @Override
  public List<B> least(int n, ToDoubleFunction<? super B> function) {
    return n < 0 || hasFew()
        ? ClassifiedView.super.least(n, function)
        : Picks.first(blocks(), n, SegmentRange.erased(function), /* greatest= */ false);
  }

  @Override
  public List<B> greatest(int n, ToDoubleFunction<? super B> function) {
    return n < 0 || hasFew()
        ? ClassifiedView.super.greatest(n, function)
        : Picks.first(blocks(), n, SegmentRange.erased(function), /* greatest= */ true);
  }

  @Override
  public <K> Map<K, Long> groupedCount(Function<? super B, ? extends K> key) {
    return hasFew() ? ClassifiedView.super.groupedCount(key) : groupingBy(key).count();
  }

  @Override
  public <K> Map<K, Long> groupedSumOfLong(
      Function<? super B, ? extends K> key, ToLongFunction<? super B> value) {
    return hasFew()
        ? ClassifiedView.super.groupedSumOfLong(key, value)
        : groupingBy(key).sumOfLong(SegmentRange.erased(value));
  }

  @Override
  public <K> Map<K, Double> groupedSumOfDouble(
      Function<? super B, ? extends K> key, ToDoubleFunction<? super B> value) {
    return hasFew()
        ? ClassifiedView.super.groupedSumOfDouble(key, value)
        : groupingBy(key).sumOfDouble(SegmentRange.erased(value));
  }

  private Grouping groupingBy(Function<?, ?> key) {
    return new Grouping(blocks(), SegmentRange.erased(key));
  }

  @Override
  public void forEachPair(BiConsumer<? super B, ? super B> action) {
    if (size() <= Pairs.SMALL) {
      Pairs.withinSmall(range(), SegmentRange.erased(action));
    } else {
      OutOfLine.run(AbstractClassifiedView::visitPairs, this, action);
    }
  }

  /** Returns 0, since it is called {@linkplain OutOfLine out of line}. */
  @CanIgnoreReturnValue
  final long visitPairs(Object action) {
    Pairs.within(orderedRange(), orderedSegments(), SegmentRange.erased(action));
    return 0;
  }

  @Override
  public <T> void forEachPair(ClassifiedView<T> other, BiConsumer<? super B, ? super T> action) {
    AbstractClassifiedView<T> others = hasFewPairs(this, other) ? null : loopsOf(other);
    if (others == null) {
      ClassifiedView.super.forEachPair(other, action);
    } else {
      Pairs.across(
          orderedRange(),
          orderedSegments(),
          others.orderedRange(),
          others.orderedSegments(),
          SegmentRange.erased(action));
    }
  }

  static boolean hasFewPairs(ClassifiedView<?> view, ClassifiedView<?> other) {
    return (long) view.size() * requireNonNull(other, "other").size()
        <= Pairs.SMALL * Pairs.SMALL / 2;
  }

  /** Returns the loops of a view, or null if the view is not Polyhold's. */
  private static <T> @Nullable AbstractClassifiedView<T> loopsOf(ClassifiedView<T> view) {
    if (view instanceof AbstractClassifiedList<T> list) {
      return list.loops();
    } else if (view instanceof SegmentView<T> segment) {
      return loopsOf(segment.loops);
    }
    return view instanceof AbstractClassifiedView<T> loops ? loops : null;
  }
}
