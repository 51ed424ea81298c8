package io.polyhold.internal.bulk;

import io.polyhold.internal.store.GroupedStore;
import java.util.ArrayList;
import java.util.List;

/** Appends values to their keys' groups. */
public final class GroupInsertion<K, V, S extends V> extends Insertion.OneByOne<S> {
  private final GroupedStore<K, V> store;
  private final KeyFunction<K, S> keys;
  private final ArrayList<GroupedStore.Group<K, V>> grown = new ArrayList<>();

  public GroupInsertion(GroupedStore<K, V> store, KeyFunction<K, S> keys) {
    this.store = store;
    this.keys = keys;
  }

  @Override
  protected void expect(int count) {
    grown.ensureCapacity(count);
  }

  @Override
  protected boolean store(int index, S value) {
    return grown.add(store.append(keys.keyOf(index, value), value));
  }

  @Override
  public void retract(List<? extends S> newest) {
    store.removeLastOfEach(grown.subList(grown.size() - newest.size(), grown.size()));
  }
}
