package io.polyhold.associative;

import com.google.errorprone.annotations.CheckReturnValue;
import io.polyhold.api.OwningSortedMapView;
import io.polyhold.internal.element.Origin;
import io.polyhold.internal.element.View;
import io.polyhold.internal.ownership.OwnerFactory;
import io.polyhold.internal.ownership.Ownership;
import io.polyhold.internal.rich.RichSortedMap;
import io.polyhold.internal.unsealed.Views;
import io.polyhold.internal.view.AbstractMapView;
import io.polyhold.lifecycle.TypeHandlers;
import java.io.Serial;
import java.io.Serializable;
import java.util.Comparator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.eclipse.collections.api.map.sorted.MutableSortedMap;
import org.jspecify.annotations.Nullable;

/**
 * The ownership rule over a {@link TreeMap}, or a range of one.
 *
 * @hidden
 */
@SuppressWarnings("exports")
public abstract non-sealed class AbstractSortedMapView<K, V> extends AbstractMapView<K, V>
    implements OwningSortedMapView<K, V> {
  AbstractSortedMapView(Ownership ownership) {
    super(ownership);
  }

  AbstractSortedMapView() {}

  @Override
  protected abstract NavigableMap<K, V> store();

  @Override
  protected final OwnerFactory newOwners() {
    return AbstractSetView.NEW_OWNERS;
  }

  /** Only an iterator yields the tree's own entry, which can be set without the comparator. */
  @Override
  protected final UnaryOperator<V> replacerOf(K key) {
    return store().tailMap(key, true).entrySet().iterator().next()::setValue;
  }

  @Override
  public @Nullable Comparator<? super K> comparator() {
    return store().comparator();
  }

  @Override
  public K firstKey() {
    return store().firstKey();
  }

  @Override
  public K lastKey() {
    return store().lastKey();
  }

  @Override
  public Map.@Nullable Entry<K, V> firstEntry() {
    return lend(store().firstEntry());
  }

  @Override
  public Map.@Nullable Entry<K, V> lastEntry() {
    return lend(store().lastEntry());
  }

  @Override
  public Map.@Nullable Entry<K, V> lowerEntry(K key) {
    return lend(store().lowerEntry(key));
  }

  @Override
  public Map.@Nullable Entry<K, V> floorEntry(K key) {
    return lend(store().floorEntry(key));
  }

  @Override
  public Map.@Nullable Entry<K, V> ceilingEntry(K key) {
    return lend(store().ceilingEntry(key));
  }

  @Override
  public Map.@Nullable Entry<K, V> higherEntry(K key) {
    return lend(store().higherEntry(key));
  }

  @Override
  public @Nullable K lowerKey(K key) {
    return store().lowerKey(key);
  }

  @Override
  public @Nullable K floorKey(K key) {
    return store().floorKey(key);
  }

  @Override
  public @Nullable K ceilingKey(K key) {
    return store().ceilingKey(key);
  }

  @Override
  public @Nullable K higherKey(K key) {
    return store().higherKey(key);
  }

  @Override
  @CheckReturnValue
  public Map.@Nullable Entry<K, V> pollFirstEntry() {
    return handOver(store()::pollFirstEntry);
  }

  @Override
  @CheckReturnValue
  public Map.@Nullable Entry<K, V> pollLastEntry() {
    return handOver(store()::pollLastEntry);
  }

  private Map.@Nullable Entry<K, V> handOver(Supplier<Map.@Nullable Entry<K, V>> poll) {
    Entry<K, V> polled = ownership().locked(poll);
    if (polled != null) {
      ownership().handedOver(polled.getValue());
    }
    return polled;
  }

  @Override
  public NavigableSet<K> keySet() {
    return navigableKeySet();
  }

  @Override
  public NavigableSet<K> navigableKeySet() {
    return sortedKeys();
  }

  @Override
  public NavigableSet<K> descendingKeySet() {
    return descendingMap().navigableKeySet();
  }

  @Override
  public NavigableMap<K, V> reversed() {
    return descendingMap();
  }

  @Override
  public OwningSortedMapView<K, V> descendingMap() {
    return range(store().descendingMap(), Origin.of(this, view -> view.descendingMap()));
  }

  @Override
  public OwningSortedMapView<K, V> subMap(
      K from, boolean fromInclusive, K to, boolean toInclusive) {
    return range(
        store().subMap(from, fromInclusive, to, toInclusive),
        new Origin<>(
            this,
            from,
            to,
            (view, low, high) -> view.subMap(low, fromInclusive, high, toInclusive)));
  }

  @Override
  public OwningSortedMapView<K, V> subMap(K from, K to) {
    return subMap(from, true, to, false);
  }

  @Override
  public OwningSortedMapView<K, V> headMap(K to, boolean inclusive) {
    return range(
        store().headMap(to, inclusive),
        Origin.of(this, to, (view, high) -> view.headMap(high, inclusive)));
  }

  @Override
  public OwningSortedMapView<K, V> headMap(K to) {
    return headMap(to, false);
  }

  @Override
  public OwningSortedMapView<K, V> tailMap(K from, boolean inclusive) {
    return range(
        store().tailMap(from, inclusive),
        Origin.of(this, from, (view, low) -> view.tailMap(low, inclusive)));
  }

  @Override
  public OwningSortedMapView<K, V> tailMap(K from) {
    return tailMap(from, true);
  }

  @Override
  public MutableSortedMap<K, V> asRich() {
    return Views.guarded(() -> new RichSortedMap<>(this));
  }

  private AbstractSortedMapView<K, V> range(NavigableMap<K, V> part, Origin<?, ?> origin) {
    return new Range<>(part, wholeStore(), ownership(), origin);
  }

  @SuppressWarnings("serial") // It is replaced when written.
  private static final class Range<K, V> extends AbstractSortedMapView<K, V>
      implements Serializable, View {
    private final NavigableMap<K, V> part;
    private final Map<K, V> whole;
    private final Origin<?, ?> origin;

    Range(NavigableMap<K, V> part, Map<K, V> whole, Ownership ownership, Origin<?, ?> origin) {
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
    protected NavigableMap<K, V> store() {
      return part;
    }

    @Override
    protected Map<K, V> wholeStore() {
      return whole;
    }

    /** A view owns nothing, so it is written as a map that borrows. */
    @Serial
    private Object writeReplace() {
      OwningTreeMap<K, V> borrower = new OwningTreeMap<>(comparator(), TypeHandlers.borrowing());
      borrower.putAll(this);
      return borrower;
    }
  }
}
