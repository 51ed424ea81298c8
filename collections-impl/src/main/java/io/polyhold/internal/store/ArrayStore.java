package io.polyhold.internal.store;

import java.util.ArrayList;

/** An array list that shows its modification count, so that its owner can iterate by index. */
@SuppressWarnings("serial") // Its owner writes the elements, never the store.
public final class ArrayStore<E> extends ArrayList<E> {
  public ArrayStore() {}

  public ArrayStore(int capacity) {
    super(capacity);
  }

  public void invalidateIterators() {
    modCount++;
  }

  public int modCount() {
    return modCount;
  }
}
