package io.polyhold.internal.bulk;

import io.polyhold.internal.disposal.Disposal;
import io.polyhold.internal.element.Elements;
import io.polyhold.internal.ownership.Ownership;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One call of {@code putAll}. New keys go in first, since that can be undone. Only when every key
 * has been looked up are the values of the others replaced.
 */
public final class PutAll<K, V> {

  private final Ownership ownership;
  private final Function<KeyFunction<K, V>, Insertion<V>> insertions;
  private final Function<K, UnaryOperator<V>> replacerOf;
  private final List<K> keys = new ArrayList<>();
  private final List<V> values = new ArrayList<>();
  private final ArrayList<V> displaced = new ArrayList<>();

  /** Takes the ways to insert under absent keys, and to replace the value of a present one. */
  public PutAll(
      Ownership ownership,
      Function<KeyFunction<K, V>, Insertion<V>> insertions,
      Function<K, UnaryOperator<V>> replacerOf) {
    this.ownership = ownership;
    this.insertions = insertions;
    this.replacerOf = replacerOf;
  }

  /**
   * Stores entries, whose values a lender may be known to keep.
   *
   * @param around runs the change itself, under the lock, and is told how many entries it has
   */
  public void run(
      Map<? extends K, ? extends V> entries,
      @Nullable OwnedStore<?> lender,
      ObjIntConsumer<Runnable> around) {
    for (Map.Entry<? extends K, ? extends V> entry : entries.entrySet()) {
      keys.add(Elements.requireKey(entry.getKey()));
      values.add(entry.getValue());
    }
    ownership.checkCanGrow();
    Transfers.vetAll(values, lender, ownership);
    ownership.lock();
    try {
      around.accept(this::store, keys.size());
    } catch (Throwable failure) {
      ownership.unlock();
      Disposal.suppressing(failure, () -> ownership.disposeAll(displaced));
      throw failure;
    }
    ownership.unlock();
    ownership.disposeAll(displaced);
  }

  private void store() {
    Insertion<V> insertion = insertions.apply(KeyFunction.inOrder(keys));
    // All that grows with the entries is allocated while nothing has changed.
    List<V> inserted = new ArrayList<>(values);
    List<UnaryOperator<V>> replacers = new ArrayList<>(values.size());
    List<V> replaced = new ArrayList<>(values.size());
    displaced.ensureCapacity(values.size());
    BitSet present = insertion.storeAll(values);
    Selection.removeAt(inserted, present);
    try {
      for (int index = present.nextSetBit(0); index >= 0; index = present.nextSetBit(index + 1)) {
        replacers.add(replacerOf.apply(keys.get(index)));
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
            insertion.retract(inserted);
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
      if (Elements.instanceIn(replaced.get(i)) != Elements.instanceIn(value)) {
        ownership.entered(value);
        displaced.add(replaced.get(i));
      }
    }
  }
}
