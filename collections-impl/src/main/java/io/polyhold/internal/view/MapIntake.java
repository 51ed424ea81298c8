package io.polyhold.internal.view;

import java.util.ArrayList;
import java.util.List;

/** Inserts values into a map, and refuses those whose key is present. */
final class MapIntake<K, V, S extends V> extends Intake.OneByOne<S> {
  private final AbstractMapView<K, V> map;
  private final Keys<K, S> keys;
  private final ArrayList<K> storedKeys = new ArrayList<>();

  MapIntake(AbstractMapView<K, V> map, Keys<K, S> keys) {
    this.map = map;
    this.keys = keys;
  }

  @Override
  protected boolean store(int index, S value) {
    K key = keys.keyOf(index, value);
    return map.store().putIfAbsent(key, value) == null && storedKeys.add(key);
  }

  @Override
  protected void expect(int count) {
    storedKeys.ensureCapacity(count);
  }

  @Override
  public void retract(List<? extends S> newest) {
    List<K> doomed = storedKeys.subList(storedKeys.size() - newest.size(), storedKeys.size());
    Intake.removeInstances(map.wholeStore().keySet(), doomed);
  }
}
