package io.polyhold.internal.view;

import io.polyhold.internal.Ownership;
import java.util.ListIterator;

/** Iterates over a list. */
class OwningListIterator<E> extends OwningIterator<E> implements ListIterator<E> {
  private final ListIterator<E> cursor;

  /** The direction of the last step, or zero if there is no current element. */
  private int step;

  OwningListIterator(ListIterator<E> cursor, Ownership ownership) {
    super(ownership);
    this.cursor = cursor;
  }

  @Override
  public boolean hasNext() {
    return cursor.hasNext();
  }

  @Override
  public E next() {
    E element = cursor.next();
    step = 1;
    return element;
  }

  @Override
  public final boolean hasPrevious() {
    return cursor.hasPrevious();
  }

  @Override
  public final E previous() {
    E element = cursor.previous();
    step = -1;
    return element;
  }

  @Override
  public final int nextIndex() {
    return cursor.nextIndex();
  }

  @Override
  public final int previousIndex() {
    return cursor.previousIndex();
  }

  @Override
  public final void set(E element) {
    ownership.vet(element);
    E old =
        ownership.locked(
            () -> {
              E current = current();
              cursor.set(element);
              return current;
            });
    ownership.replaced(old, element);
  }

  @Override
  public final void add(E element) {
    ownership.admit(element);
    ownership.lock();
    try {
      cursor.add(element);
    } finally {
      ownership.unlock();
    }
    step = 0;
    ownership.entered(element);
  }

  @Override
  protected final Object unlink() {
    E removed = current();
    cursor.remove();
    step = 0;
    return removed;
  }

  /** Reads the current element again, since {@code List.set} may have replaced it. */
  private E current() {
    if (step > 0) {
      cursor.previous();
      return cursor.next();
    }
    if (step < 0) {
      cursor.next();
      return cursor.previous();
    }
    return requireCurrent(null);
  }
}
