package io.polyhold.internal.iterator;

import io.polyhold.internal.ownership.Ownership;
import io.polyhold.internal.store.GroupedStore;
import java.util.Iterator;

/** Iterates over a multiset, or over a multimap's values. */
public final class GroupIterator<E> extends ElementIterator<E> {
  private final GroupedStore<?, E>.Walker walker;

  private GroupIterator(GroupedStore<?, E>.Walker walker, Ownership ownership) {
    super(walker, ownership);
    this.walker = walker;
  }

  public static <E> Iterator<E> over(GroupedStore<?, E> store, Ownership ownership) {
    GroupedStore<?, E>.Walker walker = store.iterator(); // First, or the JIT allocates it.
    return new GroupIterator<>(walker, ownership);
  }

  @Override
  public boolean hasNext() {
    return walker.hasNext();
  }

  @Override
  public E next() {
    return walker.next();
  }
}
