package io.polyhold.internal.view;

import java.util.Iterator;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Iterates over a map's keys, values or entries. A subclass makes the calls to the store's iterator
 * itself: see {@link ElementIterator} for why.
 */
public abstract class MapIterator<K, V, T> extends OwningIterator<T> {
  private final AbstractMapView<K, V> map;
  private final Iterator<Map.Entry<K, V>> cursor;
  private Map.@Nullable Entry<K, V> current;

  protected MapIterator(AbstractMapView<K, V> map, Iterator<Map.Entry<K, V>> cursor) {
    super(map.ownership());
    this.map = map;
    this.cursor = cursor;
  }

  @Override
  public boolean hasNext() {
    return cursor.hasNext();
  }

  /** Notes the store's next entry, and returns it. */
  protected final Map.Entry<K, V> visit(Map.Entry<K, V> entry) {
    current = entry;
    return entry;
  }

  /** Returns an entry that follows the ownership rule. */
  protected final Map.Entry<K, V> owned(K key, V value) {
    return new OwnedEntry<>(map, key, value, null);
  }

  @Override
  protected final Object unlink() {
    V removed = map.currentValue(requireCurrent(current));
    cursor.remove();
    current = null;
    return removed;
  }
}
