package io.polyhold.internal.view;

import io.polyhold.api.OwningSortedMapView;
import io.polyhold.internal.ownership.Ownership;
import java.util.Comparator;
import java.util.Iterator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.SortedSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A sorted map's keys. Removing one, by polling too, disposes its value. */
final class SortedKeySet<K, V> extends KeySet<K, V> implements NavigableSet<K> {
  private final OwningSortedMapView<K, V> map;
  private final Ownership ownership;
  private final NavigableMap<K, V> store;

  SortedKeySet(AbstractMapView<K, V> map) {
    super(map);
    this.map = (OwningSortedMapView<K, V>) map;
    this.ownership = map.ownership();
    this.store = (NavigableMap<K, V>) map.store();
  }

  @Override
  public @Nullable Comparator<? super K> comparator() {
    return map.comparator();
  }

  @Override
  public K first() {
    return map.firstKey();
  }

  @Override
  public K last() {
    return map.lastKey();
  }

  @Override
  public @Nullable K lower(K key) {
    return map.lowerKey(key);
  }

  @Override
  public @Nullable K floor(K key) {
    return map.floorKey(key);
  }

  @Override
  public @Nullable K ceiling(K key) {
    return map.ceilingKey(key);
  }

  @Override
  public @Nullable K higher(K key) {
    return map.higherKey(key);
  }

  @Override
  public @Nullable K pollFirst() {
    return erase(store::pollFirstEntry);
  }

  @Override
  public @Nullable K pollLast() {
    return erase(store::pollLastEntry);
  }

  private @Nullable K erase(Supplier<Map.@Nullable Entry<K, V>> poll) {
    Map.Entry<K, V> polled = ownership.locked(poll);
    if (polled == null) {
      return null;
    }
    ownership.dispose(polled.getValue());
    return polled.getKey();
  }

  @Override
  public NavigableSet<K> descendingSet() {
    return map.descendingKeySet();
  }

  @Override
  public Iterator<K> descendingIterator() {
    return descendingSet().iterator();
  }

  @Override
  public NavigableSet<K> subSet(K from, boolean fromInclusive, K to, boolean toInclusive) {
    return map.subMap(from, fromInclusive, to, toInclusive).navigableKeySet();
  }

  @Override
  public SortedSet<K> subSet(K from, K to) {
    return map.subMap(from, to).navigableKeySet();
  }

  @Override
  public NavigableSet<K> headSet(K to, boolean inclusive) {
    return map.headMap(to, inclusive).navigableKeySet();
  }

  @Override
  public SortedSet<K> headSet(K to) {
    return map.headMap(to).navigableKeySet();
  }

  @Override
  public NavigableSet<K> tailSet(K from, boolean inclusive) {
    return map.tailMap(from, inclusive).navigableKeySet();
  }

  @Override
  public SortedSet<K> tailSet(K from) {
    return map.tailMap(from).navigableKeySet();
  }
}
