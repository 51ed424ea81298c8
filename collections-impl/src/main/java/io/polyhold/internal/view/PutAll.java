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
  private final ArrayList<V> displaced = new ArrayList<>();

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
    // All that grows with the entries is allocated while nothing has changed.
    List<V> inserted = new ArrayList<>(values);
    List<UnaryOperator<V>> replacers = new ArrayList<>(values.size());
    List<V> replaced = new ArrayList<>(values.size());
    displaced.ensureCapacity(values.size());
    BitSet present = intake.storeAll(values);
    Selection.removeAt(inserted, present);
    try {
      for (int index = present.nextSetBit(0); index >= 0; index = present.nextSetBit(index + 1)) {
        replacers.add(map.replacerOf(keys.get(index)));
      }
      for (int index = present.nextSetBit(0); index >= 0; index = present.nextSetBit(index + 1)) {
        replaced.add(replacers.get(replaced.size()).apply(values.get(index)));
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
      record(present, replaced);
    }
  }

  /** Enters in the books what stands, which after a failed undo may be only a part. */
  private void record(BitSet notInserted, List<V> replaced) {
    Transfers.enter(values, notInserted, ownership);
    for (int i = 0, index = -1; i < replaced.size(); i++) {
      index = notInserted.nextSetBit(index + 1);
      V value = values.get(index);
      if (Slots.instanceIn(replaced.get(i)) != Slots.instanceIn(value)) {
        ownership.entered(value);
        displaced.add(replaced.get(i));
      }
    }
  }
}
