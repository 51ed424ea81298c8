package io.polyhold.internal.bulk;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Inserts values into a map, and refuses those whose key is present. */
public final class MapInsertion<K, V, S extends V> extends Insertion.OneByOne<S> {
  private final Map<K, V> store;
  private final Map<K, V> whole;
  private final KeyFunction<K, S> keys;
  private final ArrayList<K> storedKeys = new ArrayList<>();

  /** Takes the store, and the whole one that it may be a range of. */
  public MapInsertion(Map<K, V> store, Map<K, V> whole, KeyFunction<K, S> keys) {
    this.store = store;
    this.whole = whole;
    this.keys = keys;
  }

  @Override
  protected boolean store(int index, S value) {
    K key = keys.keyOf(index, value);
    return store.putIfAbsent(key, value) == null && storedKeys.add(key);
  }

  @Override
  protected void expect(int count) {
    storedKeys.ensureCapacity(count);
  }

  @Override
  public void retract(List<? extends S> newest) {
    List<K> doomed = storedKeys.subList(storedKeys.size() - newest.size(), storedKeys.size());
    Insertion.removeInstances(whole.keySet(), doomed);
  }
}
