package io.polyhold.internal.view;

import static java.util.Objects.requireNonNull;

import java.util.AbstractSet;
import java.util.Collection;
import java.util.Iterator;
import java.util.Map;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A map's entries. Removing one disposes its value, and {@code setValue} hands the old one over.
 */
final class EntrySet<K, V> extends AbstractSet<Map.Entry<K, V>> {
  private final AbstractMapView<K, V> map;

  EntrySet(AbstractMapView<K, V> map) {
    this.map = map;
  }

  @Override
  public int size() {
    return map.size();
  }

  @Override
  public boolean isEmpty() {
    return map.isEmpty();
  }

  @Override
  public boolean contains(@Nullable Object probe) {
    return probe instanceof Map.Entry<?, ?> entry && map.maps(entry.getKey(), entry.getValue());
  }

  @Override
  public Iterator<Map.Entry<K, V>> iterator() {
    return map.iterator(entry -> new OwnedEntry<>(map, entry));
  }

  @Override
  public Spliterator<Map.Entry<K, V>> spliterator() {
    return Spliterators.spliterator(this, Spliterator.DISTINCT | Spliterator.ORDERED);
  }

  @Override
  public boolean remove(@Nullable Object probe) {
    return probe instanceof Map.Entry<?, ?> entry && map.remove(entry.getKey(), entry.getValue());
  }

  @Override
  public boolean removeIf(Predicate<? super Map.Entry<K, V>> which) {
    return map.removeWhere(this, which);
  }

  @Override
  public boolean removeAll(Collection<?> entries) {
    return removeIf(entries::contains);
  }

  @Override
  public boolean retainAll(Collection<?> entries) {
    requireNonNull(entries, "entries");
    return removeIf(entry -> !entries.contains(entry));
  }

  @Override
  public void clear() {
    map.clear();
  }

  /** Writes by key, because a store may have dropped or reused the node behind an old entry. */
  private static final class OwnedEntry<K, V> implements Map.Entry<K, V> {
    private final AbstractMapView<K, V> map;
    private final K key;
    private Map.Entry<K, V> stored;

    OwnedEntry(AbstractMapView<K, V> map, Map.Entry<K, V> stored) {
      this.map = map;
      this.key = stored.getKey();
      this.stored = stored;
    }

    @Override
    public K getKey() {
      return key;
    }

    @Override
    public V getValue() {
      return stored.getKey() == key ? stored.getValue() : requirePresent(map.get(key));
    }

    @Override
    public V setValue(V value) {
      V old = requirePresent(map.replace(key, value));
      if (stored.getValue() != value) {
        stored = Map.entry(key, value);
      }
      return old;
    }

    private V requirePresent(@Nullable V value) {
      if (value == null) {
        throw new IllegalStateException("The entry for " + key + " has been removed: use put");
      }
      return value;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Map.Entry<?, ?> that
          && key.equals(that.getKey())
          && getValue().equals(that.getValue());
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
}
