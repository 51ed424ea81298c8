package io.polyhold.internal.view;

import io.polyhold.api.OwningView;
import java.util.AbstractCollection;
import java.util.Iterator;
import java.util.Map;
import java.util.stream.Stream;

/** The value of one key of a map, as a store of at most one element that can only be cleared. */
final class KeySlot<V> extends AbstractCollection<V> {
  private final Map<?, V> store;
  private final Object key;

  private KeySlot(Map<?, V> store, Object key) {
    this.store = store;
    this.key = key;
  }

  static <V> OwningView<V> viewOf(AbstractMapView<?, V> map, Object key) {
    return new CollectionView<>(new KeySlot<>(map.store(), key), map.ownership(), map.heirs());
  }

  @Override
  public Iterator<V> iterator() {
    return Stream.ofNullable(store.get(key)).iterator();
  }

  @Override
  public int size() {
    return store.containsKey(key) ? 1 : 0;
  }

  @Override
  public void clear() {
    store.remove(key);
  }
}
