package io.polyhold.internal.store;

import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;

/** A store with faster ways than its iterator to find and remove many elements. */
public interface BulkStore<E> extends Collection<E> {
  /** Returns the positions, in iteration order, of the matching elements. */
  BitSet select(Predicate<? super E> which);

  /** Returns those of some positions whose elements are not {@linkplain PackingStore packed}. */
  BitSet withoutPacked(BitSet positions);

  /** Returns the elements at some positions, in a new list. */
  List<E> elementsAt(BitSet positions);

  /**
   * Removes the elements at these positions, in order. If it fails, it may clear those that stay.
   */
  void removeAt(BitSet positions);
}
