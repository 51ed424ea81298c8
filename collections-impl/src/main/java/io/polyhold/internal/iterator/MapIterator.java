package io.polyhold.internal.iterator;

import io.polyhold.internal.ownership.Ownership;
import io.polyhold.internal.store.Cursor;
import java.util.Iterator;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Iterates over a map's keys, values or entries. A subclass makes the calls to the store's iterator
 * itself: see {@link ElementIterator} for why.
 */
public abstract class MapIterator<K, V, T> extends OwningIterator<T> {
  private final Map<K, V> map;
  private final Iterator<Map.Entry<K, V>> cursor;
  private Map.@Nullable Entry<K, V> current;

  protected MapIterator(Map<K, V> map, Ownership ownership, Iterator<Map.Entry<K, V>> cursor) {
    super(ownership);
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

  /**
   * Returns an entry that follows the ownership rule.
   *
   * @param node the store's own entry, if {@code setValue} must go through that
   */
  protected final Map.Entry<K, V> owned(K key, V value, Map.@Nullable Entry<K, V> node) {
    // Loading these first spares the collector's barriers, which make next() too large to inline.
    Map<K, V> owner = map;
    Ownership books = ownership;
    return new OwnedEntry<>(owner, books, key, value, node);
  }

  /** Returns the value that an entry's key has now. Some stores' entries are snapshots. */
  protected V currentValue(Map.Entry<K, V> entry) {
    return entry.getValue();
  }

  @Override
  protected final Object unlink() {
    V removed = currentValue(Cursor.requireCurrent(current));
    cursor.remove();
    current = null;
    return removed;
  }
}
