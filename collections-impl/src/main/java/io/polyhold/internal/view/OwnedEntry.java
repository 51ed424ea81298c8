package io.polyhold.internal.view;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A map's entry under the ownership rule. It keeps nothing of the store's own entry, whose node may
 * be dropped or reused, and looks its key up again after any change to the map.
 */
final class OwnedEntry<K, V> implements Map.Entry<K, V> {
  private final AbstractMapView<K, V> map;
  private final K key;

  /** The last value known, which stays if the key is removed. */
  private V value;

  private int stamp;

  OwnedEntry(AbstractMapView<K, V> map, K key, V value) {
    this.map = map;
    this.key = key;
    this.value = value;
    this.stamp = map.ownership().lockCount();
  }

  @Override
  public K getKey() {
    return key;
  }

  @Override
  public V getValue() {
    if (stamp != map.ownership().lockCount()) {
      remember(map.getOrDefault(key, value));
    }
    return value;
  }

  @Override
  public V setValue(V newValue) {
    V old = map.replace(key, newValue);
    if (old == null) {
      throw new IllegalStateException("The entry for " + key + " has been removed: use put");
    }
    remember(newValue);
    return old;
  }

  private void remember(V current) {
    value = current;
    stamp = map.ownership().lockCount();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return Map.entry(key, getValue()).equals(other);
  }

  @Override
  public int hashCode() {
    return key.hashCode() ^ getValue().hashCode();
  }

  @Override
  public String toString() {
    return key + "=" + getValue();
  }
}
