package io.polyhold.internal.iterator;

import io.polyhold.internal.ownership.Ownership;
import java.util.Iterator;
import java.util.function.Supplier;

/** An iterator whose {@link #remove} disposes. */
public abstract class OwningIterator<E> implements Iterator<E> {
  final Ownership ownership;

  protected OwningIterator(Ownership ownership) {
    this.ownership = ownership;
  }

  /** Removes from the store what {@code next} last returned, and returns the element it owned. */
  protected abstract Object unlink();

  @Override
  public final void remove() {
    remove(ownership, this::unlink);
  }

  static void remove(Ownership ownership, Supplier<Object> unlink) {
    ownership.checkCanResize();
    int sizeBefore = ownership.size();
    Object removed = ownership.locked(unlink);
    // A caller's store may have iterators that do not notice that the element has already gone.
    if (ownership.size() < sizeBefore) {
      ownership.dispose(removed);
    }
  }
}
