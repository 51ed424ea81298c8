package io.polyhold.internal.view;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A map's entry under the ownership rule. It looks its key up again after any change to the map,
 * since the store's own entry may have been dropped or reused.
 */
final class OwnedEntry<K, V> implements Map.Entry<K, V> {
  private final AbstractMapView<K, V> map;
  private final K key;

  /** The last value known, which stays if the key is removed. */
  private V value;

  /** The store's own entry, while that is sure to write through. */
  private Map.@Nullable Entry<K, V> node;

  // The owner's counts when the value was last known.
  private int locks;
  private int disposals;

  OwnedEntry(AbstractMapView<K, V> map, K key, V value, Map.@Nullable Entry<K, V> node) {
    this.map = map;
    this.key = key;
    this.value = value;
    this.node = node;
    this.locks = map.ownership().lockCount();
    this.disposals = map.ownership().disposalCount();
  }

  static IllegalStateException stale(Object key) {
    return new IllegalStateException(
        "The value of key "
            + key
            + " has left the map, and may have been disposed: read it before the change, or take it with remove");
  }

  @Override
  public K getKey() {
    return key;
  }

  @Override
  public V getValue() {
    if (!refresh()
        && disposals != map.ownership().disposalCount()
        && map.ownership().isResource(value)) {
      throw stale(key);
    }
    return value;
  }

  /** Brings the value up to date, and returns whether the key is present. */
  @CanIgnoreReturnValue
  private boolean refresh() {
    if (locks == map.ownership().lockCount()) {
      return true;
    }
    node = null;
    V current = map.get(key);
    if (current != null) {
      remember(current);
    }
    return current != null;
  }

  @Override
  public V setValue(V newValue) {
    // A lookup would count as an access, and so reorder a store that goes by those.
    if (locks != map.ownership().lockCount()) {
      node = null;
    }
    V old = node != null ? map.replaceThrough(node, newValue) : map.replace(key, newValue);
    if (old == null) {
      throw new IllegalStateException("The entry for " + key + " has been removed: use put");
    }
    remember(newValue);
    return old;
  }

  private void remember(V current) {
    value = current;
    locks = map.ownership().lockCount();
    disposals = map.ownership().disposalCount();
  }

  // These three lend nothing, so they work after the key has gone.

  @Override
  public boolean equals(@Nullable Object other) {
    refresh();
    return other == this || Map.entry(key, value).equals(other);
  }

  @Override
  public int hashCode() {
    refresh();
    return key.hashCode() ^ value.hashCode();
  }

  @Override
  public String toString() {
    refresh();
    return key + "=" + value;
  }
}
