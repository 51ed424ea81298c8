package io.polyhold.internal.iterator;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import io.polyhold.internal.ownership.Ownership;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A map's entry under the ownership rule. It looks its key up again after any change to the map,
 * since the store's own entry may have been dropped or reused.
 */
public final class OwnedEntry<K, V> implements Map.Entry<K, V> {
  // These three never change. Were one final, the barrier after the constructor would hide the
  // value's class from the JIT, and a loop over entries could not inline its methods.
  private Map<K, V> map;
  private Ownership ownership;
  private K key;

  /** The last value known, which stays if the key is removed. */
  private V value;

  /** The store's own entry, while that is sure to write through. */
  private Map.@Nullable Entry<K, V> node;

  // The owner's counts when the value was last known.
  private int locks;
  private int disposals;

  private boolean underTest;

  public OwnedEntry(
      Map<K, V> map, Ownership ownership, K key, V value, Map.@Nullable Entry<K, V> node) {
    this.map = map;
    this.ownership = ownership;
    this.key = key;
    this.value = value;
    this.node = node;
    this.locks = ownership.lockCount();
    this.disposals = ownership.disposalCount();
  }

  public static IllegalStateException stale(Object key) {
    return new IllegalStateException(
        """
        The value of key %s has left the map, and may have been disposed: read it before the \
        change, or take it with remove"""
            .formatted(key));
  }

  @Override
  public K getKey() {
    return key;
  }

  @Override
  public V getValue() {
    if (!refresh() && disposals != ownership.disposalCount() && ownership.isResource(value)) {
      throw stale(key);
    }
    return value;
  }

  /** Brings the value up to date, and returns whether the key is present. */
  @CanIgnoreReturnValue
  private boolean refresh() {
    if (locks == ownership.lockCount()) {
      return true;
    }
    node = null;
    V current = map.get(key);
    if (current != null) {
      remember(current);
    }
    return current != null;
  }

  /** Says whether {@code removeIf} is testing this entry, which lets it write through that lock. */
  public void setUnderTest(boolean underTest) {
    this.underTest = underTest;
  }

  @Override
  public V setValue(V newValue) {
    if (!underTest) {
      return write(newValue);
    }
    ownership.unlock();
    try {
      return write(newValue);
    } finally {
      ownership.relock();
    }
  }

  private V write(V newValue) {
    // A lookup would count as an access, and so reorder a store that goes by those.
    if (locks != ownership.lockCount()) {
      node = null;
    }
    V old = node != null ? replaceThrough(node, newValue) : map.replace(key, newValue);
    if (old == null) {
      throw new IllegalStateException("The entry for " + key + " has been removed: use put");
    }
    remember(newValue);
    return old;
  }

  /** Does what {@link Map#replace(Object, Object)} does, without a lookup. */
  private V replaceThrough(Map.Entry<K, V> live, V newValue) {
    ownership.admit(newValue);
    V old = ownership.locked(() -> live.setValue(newValue));
    ownership.replaced(old, newValue);
    return old;
  }

  private void remember(V current) {
    value = current;
    locks = ownership.lockCount();
    disposals = ownership.disposalCount();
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
