package io.polyhold.internal.view;

import static java.util.Objects.requireNonNull;

import io.polyhold.internal.bulk.KeyRemoval;
import io.polyhold.internal.element.Origin;
import io.polyhold.internal.element.View;
import java.util.AbstractSet;
import java.util.Collection;
import java.util.Iterator;
import java.util.Map;
import java.util.Spliterator;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A map's keys. Removing one disposes its value. */
class KeySet<K, V> extends AbstractSet<K> implements View {
  private final AbstractMapView<K, V> map;

  KeySet(AbstractMapView<K, V> map) {
    this.map = map;
  }

  @Override
  public Origin<?, ?> origin() {
    return Origin.of(map, Map::keySet);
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
  public boolean contains(@Nullable Object key) {
    return map.containsKey(key);
  }

  @Override
  public Iterator<K> iterator() {
    return map.keyIterator();
  }

  @Override
  public Spliterator<K> spliterator() {
    return map.keySpliterator();
  }

  @Override
  public boolean remove(@Nullable Object key) {
    return map.erase(key);
  }

  @Override
  public boolean removeIf(Predicate<? super K> which) {
    return map.removeWhere(map.store().keySet(), which);
  }

  @Override
  public boolean removeAll(Collection<?> keys) {
    return KeyRemoval.removeAll(
        map.store(),
        map.ownership(),
        keys,
        () -> removeIf(KeyRemoval.scanTest(map.store().keySet(), keys)));
  }

  @Override
  public boolean retainAll(Collection<?> keys) {
    requireNonNull(keys, "keys");
    return removeIf(key -> !keys.contains(key));
  }

  @Override
  public void clear() {
    map.clear();
  }
}
