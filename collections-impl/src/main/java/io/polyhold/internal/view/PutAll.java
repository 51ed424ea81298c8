package io.polyhold.internal.view;

import io.polyhold.internal.Ownership;
import io.polyhold.lifecycle.internal.Disposal;
import io.polyhold.lifecycle.internal.Slots;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * One call of {@code putAll}. New keys go in first, since that can be undone. Only when every key
 * has been looked up are the values of the others replaced.
 */
final class PutAll<K, V> {
  private final AbstractMapView<K, V> map;
  private final Ownership ownership;
  private final List<K> keys = new ArrayList<>();
  private final List<V> values = new ArrayList<>();
  private final List<V> displaced = new ArrayList<>();

  PutAll(AbstractMapView<K, V> map) {
    this.map = map;
    this.ownership = map.ownership();
  }

  void run(Map<? extends K, ? extends V> entries) {
    for (Map.Entry<? extends K, ? extends V> entry : entries.entrySet()) {
      keys.add(Slots.requireKey(entry.getKey()));
      values.add(entry.getValue());
    }
    ownership.checkCanGrow();
    if (entries == map) {
      return;
    }
    Transfers.vetAll(entries, values, ownership);
    ownership.lock();
    try {
      store();
    } catch (Throwable failure) {
      ownership.unlock();
      Disposal.suppressing(failure, () -> ownership.disposeAll(displaced));
      throw failure;
    }
    ownership.unlock();
    ownership.disposeAll(displaced);
  }

  private void store() {
    Intake<V> intake = new MapIntake<>(map, Keys.inOrder(keys));
    BitSet present = intake.storeAll(values);
    List<V> inserted = Selection.except(values, present);
    int[] indexes = present.stream().toArray();
    List<UnaryOperator<V>> replacers = new ArrayList<>();
    List<V> replaced = new ArrayList<>();
    try {
      for (int index : indexes) {
        replacers.add(map.replacerOf(keys.get(index)));
      }
      for (int i = 0; i < indexes.length; i++) {
        replaced.add(replacers.get(i).apply(values.get(indexes[i])));
      }
    } catch (Throwable failure) {
      Disposal.suppressing(
          failure,
          () -> {
            while (!replaced.isEmpty()) {
              int last = replaced.size() - 1;
              var unused = replacers.get(last).apply(replaced.get(last));
              replaced.remove(last);
            }
            intake.retract(inserted);
            present.set(0, values.size());
          });
      throw failure;
    } finally {
      record(present, indexes, replaced);
    }
  }

  /** Enters in the books what stands, which after a failed undo may be only a part. */
  private void record(BitSet notInserted, int[] indexes, List<V> replaced) {
    ownership.enteredAll(Selection.except(values, notInserted));
    for (int i = 0; i < replaced.size(); i++) {
      V value = values.get(indexes[i]);
      if (Slots.instanceIn(replaced.get(i)) != Slots.instanceIn(value)) {
        ownership.entered(value);
        displaced.add(replaced.get(i));
      }
    }
  }
}
