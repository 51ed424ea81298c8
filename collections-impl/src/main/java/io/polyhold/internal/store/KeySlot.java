package io.polyhold.internal.store;

import java.util.AbstractCollection;
import java.util.Iterator;
import java.util.Map;
import java.util.stream.Stream;

/** The value of one key of a map, as a store of at most one element that can only be cleared. */
public final class KeySlot<V> extends AbstractCollection<V> {
  private final Map<?, V> store;
  private final Object key;

  public KeySlot(Map<?, V> store, Object key) {
    this.store = store;
    this.key = key;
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
