package io.polyhold.associative;

import com.google.errorprone.annotations.CheckReturnValue;
import io.polyhold.api.OwningSortedSetView;
import io.polyhold.internal.element.Origin;
import io.polyhold.internal.element.View;
import io.polyhold.internal.iterator.ElementIterator;
import io.polyhold.internal.ownership.Ownership;
import io.polyhold.internal.rich.RichSortedSet;
import io.polyhold.internal.unsealed.Views;
import io.polyhold.lifecycle.TypeHandlers;
import java.io.Serial;
import java.io.Serializable;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.function.Supplier;
import org.eclipse.collections.api.set.sorted.MutableSortedSet;
import org.jspecify.annotations.Nullable;

/**
 * The ownership rule over a sorted set, or a range of one.
 *
 * @hidden
 */
@SuppressWarnings("exports")
public abstract class AbstractSortedSetView<E> extends AbstractSetView<E>
    implements OwningSortedSetView<E> {
  AbstractSortedSetView(Ownership ownership) {
    super(ownership);
  }

  AbstractSortedSetView() {}

  @Override
  abstract NavigableMap<E, E> map();

  @Override
  public Iterator<E> iterator() {
    Iterator<E> ascending = map().keySet().iterator();
    return new ElementIterator<>(ascending, ownership()) {
      @Override
      public boolean hasNext() {
        return ascending.hasNext();
      }

      @Override
      public E next() {
        return visit(ascending.next());
      }
    };
  }

  @Override
  public @Nullable Comparator<? super E> comparator() {
    return map().comparator();
  }

  @Override
  public E first() {
    return map().firstKey();
  }

  @Override
  public E last() {
    return map().lastKey();
  }

  @Override
  public @Nullable E lower(E probe) {
    return map().lowerKey(probe);
  }

  @Override
  public @Nullable E floor(E probe) {
    return map().floorKey(probe);
  }

  @Override
  public @Nullable E ceiling(E probe) {
    return map().ceilingKey(probe);
  }

  @Override
  public @Nullable E higher(E probe) {
    return map().higherKey(probe);
  }

  @Override
  @CheckReturnValue
  public @Nullable E pollFirst() {
    return handOver(map().navigableKeySet()::pollFirst);
  }

  @Override
  @CheckReturnValue
  public @Nullable E pollLast() {
    return handOver(map().navigableKeySet()::pollLast);
  }

  private @Nullable E handOver(Supplier<@Nullable E> poll) {
    E polled = ownership().locked(poll);
    if (polled != null) {
      ownership().handedOver(polled);
    }
    return polled;
  }

  @Override
  @CheckReturnValue
  public E removeFirst() {
    return Optional.ofNullable(pollFirst()).orElseThrow();
  }

  @Override
  @CheckReturnValue
  public E removeLast() {
    return Optional.ofNullable(pollLast()).orElseThrow();
  }

  @Override
  public Iterator<E> descendingIterator() {
    return descendingSet().iterator();
  }

  @Override
  public NavigableSet<E> reversed() {
    return descendingSet();
  }

  @Override
  public OwningSortedSetView<E> descendingSet() {
    return range(map().descendingMap(), Origin.of(this, view -> view.descendingSet()));
  }

  @Override
  public OwningSortedSetView<E> subSet(E from, boolean fromInclusive, E to, boolean toInclusive) {
    return range(
        map().subMap(from, fromInclusive, to, toInclusive),
        new Origin<>(
            this,
            from,
            to,
            (view, low, high) -> view.subSet(low, fromInclusive, high, toInclusive)));
  }

  @Override
  public OwningSortedSetView<E> subSet(E from, E to) {
    return subSet(from, true, to, false);
  }

  @Override
  public OwningSortedSetView<E> headSet(E to, boolean inclusive) {
    return range(
        map().headMap(to, inclusive),
        Origin.of(this, to, (view, high) -> view.headSet(high, inclusive)));
  }

  @Override
  public OwningSortedSetView<E> headSet(E to) {
    return headSet(to, false);
  }

  @Override
  public OwningSortedSetView<E> tailSet(E from, boolean inclusive) {
    return range(
        map().tailMap(from, inclusive),
        Origin.of(this, from, (view, low) -> view.tailSet(low, inclusive)));
  }

  @Override
  public OwningSortedSetView<E> tailSet(E from) {
    return tailSet(from, true);
  }

  @Override
  public MutableSortedSet<E> asRich() {
    return Views.guarded(() -> new RichSortedSet<>(this));
  }

  private OwningSortedSetView<E> range(NavigableMap<E, E> part, Origin<?, ?> origin) {
    return new Range<>(part, wholeStore(), ownership(), origin);
  }

  @SuppressWarnings("serial") // It is replaced when written.
  private static final class Range<E> extends AbstractSortedSetView<E>
      implements Serializable, View {
    private final NavigableMap<E, E> part;
    private final Collection<E> whole;
    private final Origin<?, ?> origin;

    Range(NavigableMap<E, E> part, Collection<E> whole, Ownership ownership, Origin<?, ?> origin) {
      super(ownership);
      this.part = part;
      this.whole = whole;
      this.origin = origin;
    }

    @Override
    public Origin<?, ?> origin() {
      return origin;
    }

    @Override
    NavigableMap<E, E> map() {
      return part;
    }

    @Override
    protected Collection<E> wholeStore() {
      return whole;
    }

    /** A view owns nothing, so it is written as a set that borrows. */
    @Serial
    private Object writeReplace() {
      OwningTreeSet<E> borrower = new OwningTreeSet<>(comparator(), TypeHandlers.borrowing());
      borrower.addAll(this);
      return borrower;
    }
  }
}
