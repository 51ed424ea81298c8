package io.polyhold.internal.classifier.storage;

import java.lang.reflect.Array;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** References to the elements, in an array of their class. */
public final class ReferenceStorage extends Storage {
  public final Object[] items;

  private ReferenceStorage(Object[] items) {
    super(items.length);
    this.items = items;
  }

  public static ReferenceStorage of(Class<?> type, int capacity) {
    return new ReferenceStorage((Object[]) Array.newInstance(type, capacity));
  }

  /**
   * Returns a storage that reads and writes an existing array, which may hold other classes too.
   */
  @SuppressWarnings("NullAway") // As in any storage, only the slots in use are read.
  public static ReferenceStorage over(@Nullable Object[] items) {
    return new ReferenceStorage(items);
  }

  @Override
  public Object get(int index) {
    return items[index];
  }

  @Override
  public boolean trySet(int index, Object element) {
    items[index] = element;
    return true;
  }

  @Override
  public void move(int from, int to) {
    items[to] = items[from];
  }

  @Override
  public void copy(int from, Storage target, int to, int count) {
    System.arraycopy(items, from, ((ReferenceStorage) target).items, to, count);
  }

  @Override
  public void clear(int from, int to) {
    Arrays.fill(items, from, to, null);
  }

  @Override
  public ReferenceStorage resized(int newCapacity) {
    return new ReferenceStorage(Arrays.copyOf(items, newCapacity));
  }

  @Override
  public ReferenceStorage blank(int newCapacity) {
    Class<?> type = items.getClass().getComponentType();
    return new ReferenceStorage((Object[]) Array.newInstance(type, newCapacity));
  }

  @Override
  public void readInto(Object[] target, int offset, int count) {
    System.arraycopy(items, 0, target, offset, count);
  }
}
