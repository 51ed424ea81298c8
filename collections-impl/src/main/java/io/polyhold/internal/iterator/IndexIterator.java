package io.polyhold.internal.iterator;

import io.polyhold.internal.ownership.Ownership;
import io.polyhold.internal.store.ArrayStore;
import io.polyhold.internal.store.CircularBuffer;
import io.polyhold.internal.store.Cursor;
import java.util.ConcurrentModificationException;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;

/** Iterates over a store by index. A subclass reads the store itself, so its calls are direct. */
public abstract class IndexIterator<E> implements Iterator<E> {
  private final List<E> store;
  private int position;
  private int current = -1;
  private int expectedModCount;

  protected IndexIterator(List<E> store, int modCount) {
    this.store = store;
    this.expectedModCount = modCount;
  }

  /** Returns an iterator that is a single object, which the JIT can do without. */
  public static <E> Iterator<E> over(ArrayStore<E> store, Ownership owner) {
    return new IndexIterator<>(store, store.modCount()) {
      @Override
      protected Ownership owner() {
        return owner;
      }

      @Override
      protected int modCount() {
        return store.modCount();
      }

      @Override
      public boolean hasNext() {
        return hasNext(store.size(), store.modCount());
      }

      @Override
      public E next() {
        return store.get(advance(store.size(), store.modCount()));
      }
    };
  }

  /** Returns the same for a circular buffer. */
  public static <E> Iterator<E> over(CircularBuffer<E> store, Ownership owner) {
    return new IndexIterator<>(store, store.modCount()) {
      @Override
      protected Ownership owner() {
        return owner;
      }

      @Override
      protected int modCount() {
        return store.modCount();
      }

      @Override
      public boolean hasNext() {
        return hasNext(store.size(), store.modCount());
      }

      @Override
      public E next() {
        return store.get(advance(store.size(), store.modCount()));
      }
    };
  }

  /** Is called only for a removal, so an owner need not have made its ownership before. */
  protected abstract Ownership owner();

  protected abstract int modCount();

  /** Says yes after a change, so that a loop fails rather than skips its last element. */
  protected final boolean hasNext(int size, int modCount) {
    return position < size || modCount != expectedModCount;
  }

  /** Returns the index of the next element. */
  protected final int advance(int size, int modCount) {
    checkUnchanged(modCount);
    if (position >= size) {
      throw new NoSuchElementException();
    }
    current = position++;
    return current;
  }

  @Override
  public final void remove() {
    OwningIterator.remove(owner(), this::unlink);
  }

  private Object unlink() {
    int index = Cursor.requireCurrent(current < 0 ? null : current);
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
