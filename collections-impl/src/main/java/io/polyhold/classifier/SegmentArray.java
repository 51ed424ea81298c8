package io.polyhold.classifier;

import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** The elements of one exact class, in an array of that class. */
class SegmentArray extends Tally {
  private static final int MIN_CAPACITY = 10;

  final Class<?> type;
  private final SegmentTable table;
  private final LoopCache loops;

  /** Null from {@code size} on. */
  Object[] items;

  SegmentArray(Class<?> type, SegmentTable table) {
    this.type = type;
    this.table = table;
    this.loops = LoopCache.of(type);
    this.items = newArray(0);
  }

  final Object[] newArray(int length) {
    return (Object[]) Array.newInstance(type, length);
  }

  final Loop loopFor(Object action, int visits) {
    return loops.loopFor(action, visits);
  }

  /** Returns the elements, for reading at once. */
  final List<Object> asList() {
    return Arrays.asList(items).subList(0, size);
  }

  final void append(Object element) {
    int index = size;
    if (index == items.length) {
      grow(index + 1);
    }
    items[index] = element;
    resized(1);
  }

  final void insert(int index, Object[] elements) {
    if (size + elements.length > items.length) {
      grow(size + elements.length);
    }
    System.arraycopy(items, index, items, index + elements.length, size - index);
    System.arraycopy(elements, 0, items, index, elements.length);
    resized(elements.length);
  }

  final void delete(int from, int to) {
    System.arraycopy(items, to, items, from, size - to);
    truncate(size - (to - from));
  }

  /** Removes one element. What then stands at its index comes later in iteration order. */
  void removeOne(int index) {
    delete(index, index + 1);
  }

  /** Removes, in order, the elements whose index plus the offset is marked. */
  final void removeMarked(BitSet marks, int offset) {
    int first = marks.nextSetBit(offset) - offset;
    if (first < 0 || first >= size) {
      return;
    }
    int kept = first;
    int next = first;
    try {
      for (; next < size; next++) {
        if (marks.get(offset + next)) {
          forget(next);
        } else {
          move(next, kept++);
        }
      }
    } finally {
      while (next < size) {
        move(next++, kept++);
      }
      truncate(kept);
    }
  }

  /** Called before an element is removed. If it throws, the element stays. */
  void forget(int index) {}

  void move(int from, int to) {
    items[to] = items[from];
  }

  void truncate(int newSize) {
    Arrays.fill(items, newSize, size, null);
    resized(newSize - size);
  }

  /** Takes over a full array of this class as the new contents. */
  void replaceContents(Object[] elements) {
    items = elements;
    resized(elements.length - size);
  }

  void setCapacity(int capacity) {
    items = Arrays.copyOf(items, capacity);
    resized(0);
  }

  /** Grows by half, as an array list does. */
  private void grow(int needed) {
    setCapacity(Math.max(Math.max(needed, MIN_CAPACITY), size + (size >> 1)));
  }

  final void resized(int by) {
    size += by;
    modCount++;
    table.size += by;
    table.modCount++;
  }
}
