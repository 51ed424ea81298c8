package io.polyhold.internal.view;

import java.util.Iterator;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Iterates over a map's keys, values or entries. See {@link ElementIterator} for why containers
 * subclass it.
 */
public class MapIterator<K, V, T> extends OwningIterator<T> {
  private final AbstractMapView<K, V> map;
  private final Iterator<Map.Entry<K, V>> cursor;
  private final Function<Map.Entry<K, V>, T> member;
  private Map.@Nullable Entry<K, V> current;

  protected MapIterator(
      AbstractMapView<K, V> map,
      Iterator<Map.Entry<K, V>> cursor,
      Function<Map.Entry<K, V>, T> member) {
    super(map.ownership());
    this.map = map;
    this.cursor = cursor;
    this.member = member;
  }

  @Override
  public boolean hasNext() {
    return cursor.hasNext();
  }

  @Override
  public T next() {
    return visit(cursor.next());
  }

  protected final T visit(Map.Entry<K, V> entry) {
    current = entry;
    return member.apply(entry);
  }

  @Override
  protected final Object unlink() {
    V removed = map.currentValue(requireCurrent(current));
    cursor.remove();
    current = null;
    return removed;
  }
}
