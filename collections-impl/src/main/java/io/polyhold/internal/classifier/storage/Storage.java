package io.polyhold.internal.classifier.storage;

/**
 * A fixed number of slots for the elements of one class. A storage does not know which slots are in
 * use, and is replaced by a larger storage when its segment grows. There are two kinds: references
 * and columns.
 */
public abstract sealed class Storage permits ReferenceStorage, ColumnStorage {
  public final int capacity;

  Storage(int capacity) {
    this.capacity = capacity;
  }

  public abstract Object get(int index);

  /** Stores an element, or changes nothing and returns false if it would not read back the same. */
  public abstract boolean trySet(int index, Object element);

  public abstract void move(int from, int to);

  /** Copies slots to a storage of the same class and kind, which may be this one. */
  public abstract void copy(int from, Storage target, int to, int count);

  /** Sets the references in a range of slots to null, so that their objects can be collected. */
  public abstract void clear(int from, int to);

  /** Returns a storage of the same class and kind that starts with this one's slots. */
  public abstract Storage resized(int newCapacity);

  /** Returns an empty storage of the same class and kind. */
  public abstract Storage blank(int newCapacity);

  /** Puts the first {@code count} elements in an array, starting at {@code target[offset]}. */
  public abstract void readInto(Object[] target, int offset, int count);
}
