package io.polyhold.internal.iterator;

import io.polyhold.internal.ownership.Ownership;
import io.polyhold.internal.store.Cursor;
import java.util.List;
import java.util.ListIterator;

/** Iterates over a list. A subclass may make the calls itself: see {@link ElementIterator}. */
public class OwningListIterator<E> extends OwningIterator<E> implements ListIterator<E> {
  private final List<E> store;
  private final ListIterator<E> cursor;

  /** The direction of the last step, or zero if there is no current element. */
  private int step;

  public OwningListIterator(List<E> store, ListIterator<E> cursor, Ownership ownership) {
    super(ownership);
    this.store = store;
    this.cursor = cursor;
  }

  @Override
  public boolean hasNext() {
    return cursor.hasNext();
  }

  @Override
  public E next() {
    var unused = store.size(); // A bucket notices a change only when asked for its size.
    return visit(cursor.next());
  }

  /** Notes a step forward, and returns its element. */
  protected final E visit(E element) {
    step = 1;
    return element;
  }

  @Override
  public boolean hasPrevious() {
    return cursor.hasPrevious();
  }

  @Override
  public E previous() {
    E element = cursor.previous();
    step = -1;
    return element;
  }

  @Override
  public int nextIndex() {
    return cursor.nextIndex();
  }

  @Override
  public int previousIndex() {
    return cursor.previousIndex();
  }

  @Override
  public void set(E element) {
    ownership.checkElement(element);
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
  public void add(E element) {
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
  protected Object unlink() {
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
    return Cursor.requireCurrent(null);
  }
}
