package io.polyhold.classifier;

import java.lang.reflect.Array;
import java.util.Arrays;

/** References to the elements, in an array of their class. */
final class ReferenceStorage extends Storage {
  final Object[] items;

  private ReferenceStorage(Object[] items, LoopCache loops) {
    super(items.length, loops);
    this.items = items;
  }

  static ReferenceStorage of(Class<?> type, int capacity) {
    return new ReferenceStorage((Object[]) Array.newInstance(type, capacity), LoopCache.of(type));
  }

  @Override
  Object get(int index) {
    return items[index];
  }

  @Override
  boolean trySet(int index, Object element) {
    items[index] = element;
    return true;
  }

  @Override
  void move(int from, int to) {
    items[to] = items[from];
  }

  @Override
  void copy(int from, Storage target, int to, int count) {
    System.arraycopy(items, from, ((ReferenceStorage) target).items, to, count);
  }

  @Override
  void clear(int from, int to) {
    Arrays.fill(items, from, to, null);
  }

  @Override
  ReferenceStorage resized(int newCapacity) {
    return new ReferenceStorage(Arrays.copyOf(items, newCapacity), loops);
  }

  @Override
  ReferenceStorage blank(int newCapacity) {
    Class<?> type = items.getClass().getComponentType();
    return new ReferenceStorage((Object[]) Array.newInstance(type, newCapacity), loops);
  }

  @Override
  void readInto(Object[] target, int offset, int count) {
    System.arraycopy(items, 0, target, offset, count);
  }
}
