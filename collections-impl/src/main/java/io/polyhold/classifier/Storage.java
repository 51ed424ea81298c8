package io.polyhold.classifier;

/**
 * A fixed number of slots for the elements of one class. It knows nothing of which are in use, and
 * is replaced when it must grow.
 */
abstract sealed class Storage permits ReferenceStorage, ColumnStorage {
  final int capacity;

  /** The loops that are compiled for this class in this kind of storage. */
  final LoopCache loops;

  Storage(int capacity, LoopCache loops) {
    this.capacity = capacity;
    this.loops = loops;
  }

  abstract Object get(int index);

  /** Stores an element, or changes nothing and returns false if it would not read back the same. */
  abstract boolean trySet(int index, Object element);

  abstract void move(int from, int to);

  /** Copies slots to a storage of the same class and kind, which may be this one. */
  abstract void copy(int from, Storage target, int to, int count);

  /** Lets go of what some slots refer to. */
  abstract void clear(int from, int to);

  /** Returns a storage of the same class and kind that starts with this one's slots. */
  abstract Storage resized(int newCapacity);

  /** Returns an empty storage of the same class and kind. */
  abstract Storage blank(int newCapacity);

  /** Puts the first elements in an array. */
  abstract void readInto(Object[] target, int offset, int count);
}
