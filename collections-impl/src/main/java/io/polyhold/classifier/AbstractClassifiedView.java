package io.polyhold.classifier;

import static java.util.Objects.requireNonNull;

import io.polyhold.api.ClassifiedView;
import io.polyhold.api.Dispatcher;
import io.polyhold.handle.Unique;
import io.polyhold.internal.classifier.loop.Extremum;
import io.polyhold.internal.classifier.loop.Loop;
import io.polyhold.internal.classifier.segment.Explanation;
import io.polyhold.internal.classifier.segment.RangeCursor;
import io.polyhold.internal.classifier.segment.SegmentArray;
import io.polyhold.internal.classifier.segment.SegmentRange;
import io.polyhold.internal.classifier.segment.TiledTraversal;
import io.polyhold.internal.classifier.stream.FusedStream;
import io.polyhold.internal.element.Library;
import io.polyhold.internal.iterator.ElementIterator;
import io.polyhold.internal.ownership.OwnerFactory;
import io.polyhold.internal.ownership.Ownership;
import io.polyhold.internal.view.AbstractView;
import io.polyhold.sequence.OwningArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Spliterator;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.eclipse.collections.api.bag.Bag;
import org.eclipse.collections.api.bag.MutableBag;
import org.eclipse.collections.impl.bag.mutable.HashBag;
import org.jspecify.annotations.Nullable;

/**
 * The traversals: each picks a segment's loop for its action, and runs it. None allocates.
 *
 * @hidden
 */
@SuppressWarnings("exports")
public abstract non-sealed class AbstractClassifiedView<B> extends AbstractView<B>
    implements ClassifiedView<B> {
  static final OwnerFactory NEW_OWNERS = new OwnerFactory(OwningArrayList::new, Unique::empty);

  AbstractClassifiedView(Ownership ownership) {
    super(ownership);
  }

  AbstractClassifiedView() {}

  static <T> ClassifiedView<T> over(SegmentRange<T> range, Ownership ownership) {
    return new AbstractClassifiedView<T>(ownership) {
      @Override
      SegmentRange<T> range() {
        return range;
      }
    };
  }

  abstract SegmentRange<B> range();

  /** Returns the segments that have elements, in the order in which they are first visited. */
  SegmentArray[] visited() {
    return range().visited();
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
    return over(range().narrowedTo(supertype), ownership());
  }

  @Override
  public List<Class<? extends B>> types() {
    return Arrays.stream(visited()).<Class<? extends B>>map(this::typeOf).toList();
  }

  @Override
  public Bag<Class<? extends B>> countByType() {
    Library.ECLIPSE_COLLECTIONS.requireFor("countByType()");
    MutableBag<Class<? extends B>> counts = HashBag.newBag();
    for (SegmentArray segment : visited()) {
      counts.addOccurrences(typeOf(segment), segment.size);
    }
    return counts;
  }

  @Override
  public String explain() {
    return Explanation.of(visited(), ownership().handlers(), packingKinds());
  }

  @SuppressWarnings("unchecked") // The segment holds a B.
  private Class<? extends B> typeOf(SegmentArray segment) {
    return (Class<? extends B>) segment.type;
  }

  @Override
  public Iterator<B> iterator() {
    RangeCursor<B> cursor = range().iterator();
    return new ElementIterator<>(cursor, ownership()) {
      @Override
      public boolean hasNext() {
        return cursor.hasNext();
      }

      @Override
      public B next() {
        return cursor.next();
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
    Consumer<Object> erased = SegmentRange.erased(action);
    for (SegmentArray segment : range.table.segments) {
      if (range.visits(segment)) {
        visit(range, segment, erased);
      }
    }
  }

  @Override
  public <T> void forEach(Class<T> supertype, Consumer<? super T> action) {
    requireNonNull(supertype, "supertype");
    SegmentRange<B> range = range();
    Consumer<Object> erased = SegmentRange.erased(action);
    for (SegmentArray segment : range.table.segments) {
      if (range.visits(segment) && supertype.isAssignableFrom(segment.type)) {
        visit(range, segment, erased);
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
        visit(range, segment, SegmentRange.erased(cases.caseFor(typeOf(segment))));
      }
    }
  }

  private static void visit(SegmentRange<?> range, SegmentArray segment, Consumer<Object> action) {
    int size = segment.size;
    segment.loopFor(action, size).forEach(segment, 0, size, range.watching(segment), action);
  }

  @Override
  public void forEachUnordered(Consumer<? super B> action) {
    TiledTraversal.forEach(range(), SegmentRange.erased(action));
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
    ToLongFunction<Object> erased = SegmentRange.erased(function);
    long sum = 0;
    for (SegmentArray segment : range.table.segments) {
      if (range.visits(segment)) {
        Loop loop = segment.loopFor(function, segment.size);
        sum += loop.sum(segment, 0, segment.size, range.watching(segment), erased);
      }
    }
    return sum;
  }

  @Override
  public double sumOfDouble(ToDoubleFunction<? super B> function) {
    SegmentRange<B> range = range();
    ToDoubleFunction<Object> erased = SegmentRange.erased(function);
    double sum = 0;
    for (SegmentArray segment : range.table.segments) {
      if (range.visits(segment)) {
        Loop loop = segment.loopFor(function, segment.size);
        sum = loop.sum(segment, 0, segment.size, range.watching(segment), erased, sum);
      }
    }
    return sum;
  }

  @Override
  public int count(Predicate<? super B> which) {
    SegmentRange<B> range = range();
    Predicate<Object> erased = SegmentRange.erased(which);
    int count = 0;
    for (SegmentArray segment : range.table.segments) {
      if (range.visits(segment)) {
        Loop loop = segment.loopFor(which, segment.size);
        count += loop.count(segment, 0, segment.size, range.watching(segment), erased);
      }
    }
    return count;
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
    Predicate<Object> erased = SegmentRange.erased(which);
    for (SegmentArray segment : range.table.segments) {
      if (range.visits(segment)) {
        Loop loop = segment.loopFor(which, segment.size);
        int index = loop.find(segment, 0, segment.size, range.watching(segment), erased);
        if (index < segment.size) {
          return range.elementAt(segment, index);
        }
      }
    }
    return null;
  }

  @Override
  public Optional<B> findMin(ToDoubleFunction<? super B> function) {
    return Optional.ofNullable(find(Extremum.least(), function));
  }

  @Override
  public Optional<B> findMax(ToDoubleFunction<? super B> function) {
    return Optional.ofNullable(find(Extremum.greatest(), function));
  }

  @Nullable B find(Extremum extremum, ToDoubleFunction<? super B> function) {
    SegmentRange<B> range = range();
    ToDoubleFunction<Object> erased = SegmentRange.erased(function);
    for (SegmentArray segment : range.table.segments) {
      if (range.visits(segment)) {
        Loop loop = segment.loopFor(function, segment.size);
        loop.findExtremum(segment, 0, segment.size, range.watching(segment), erased, extremum);
      }
    }
    return extremum.segment == null ? null : range.elementAt(extremum.segment, extremum.index);
  }
}
