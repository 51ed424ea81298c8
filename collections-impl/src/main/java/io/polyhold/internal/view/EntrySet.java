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
public class EntrySet<K, V> extends AbstractSet<Map.Entry<K, V>> {
  private final AbstractMapView<K, V> map;

  public EntrySet(AbstractMapView<K, V> map) {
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
    Iterator<Map.Entry<K, V>> cursor = map.store().entrySet().iterator();
    return new MapIterator<>(map, cursor) {
      @Override
      public Map.Entry<K, V> next() {
        Map.Entry<K, V> entry = visit(cursor.next());
        return owned(entry.getKey(), entry.getValue());
      }
    };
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
    return removeIf(Probes.forRemovalFrom(this, entries));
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
}
