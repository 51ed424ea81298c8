package io.polyhold.internal.store;

import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;

/** A store with faster ways than its iterator to find and remove many elements. */
public interface BulkStore<E> extends Collection<E> {
  /** Collects the matching elements and their positions in iteration order. */
  void select(Predicate<? super E> which, List<E> elements, BitSet positions);

  /** Removes the elements at these positions, in order. */
  void removeAt(BitSet positions);
}
