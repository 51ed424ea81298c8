package io.polyhold.sequence;

import io.polyhold.internal.Ownership;
import io.polyhold.internal.view.OwningIterator;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.NoSuchElementException;

/** Iterates over a store by index. A subclass reads the store itself, so its calls are direct. */
abstract class IndexIterator<E> extends OwningIterator<E> {
  private final List<E> store;
  private int position;
  private int current = -1;
  private int expectedModCount;

  IndexIterator(Ownership owner, List<E> store, int modCount) {
    super(owner);
    this.store = store;
    this.expectedModCount = modCount;
  }

  abstract int modCount();

  /** Says yes after a change, so that a loop fails rather than skips its last element. */
  final boolean hasNext(int size, int modCount) {
    return position < size || modCount != expectedModCount;
  }

  /** Returns the index of the next element. */
  final int advance(int size, int modCount) {
    checkUnchanged(modCount);
    if (position >= size) {
      throw new NoSuchElementException();
    }
    current = position++;
    return current;
  }

  @Override
  protected final Object unlink() {
    int index = requireCurrent(current < 0 ? null : current);
    checkUnchanged(modCount());
    E removed = store.remove(index);
    position = index;
    current = -1;
    expectedModCount = modCount();
    return removed;
  }

  private void checkUnchanged(int modCount) {
    if (modCount != expectedModCount) {
      throw new ConcurrentModificationException();
    }
  }
}
