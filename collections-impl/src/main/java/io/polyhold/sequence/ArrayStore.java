package io.polyhold.sequence;

import io.polyhold.internal.Ownership;
import java.util.ArrayList;
import java.util.Iterator;

/** An array list that lets its owner iterate with a single object, which the JIT can do without. */
@SuppressWarnings("serial") // Its owner writes the elements, never the store.
final class ArrayStore<E> extends ArrayList<E> {
  ArrayStore() {}

  ArrayStore(int capacity) {
    super(capacity);
  }

  void invalidateIterators() {
    modCount++;
  }

  Iterator<E> iterator(Ownership owner) {
    return new IndexIterator<>(owner, this, modCount) {
      @Override
      int modCount() {
        return modCount;
      }

      @Override
      public boolean hasNext() {
        return hasNext(size(), modCount);
      }

      @Override
      public E next() {
        return get(advance(size(), modCount));
      }
    };
  }
}
