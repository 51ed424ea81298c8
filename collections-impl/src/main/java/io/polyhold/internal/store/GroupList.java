package io.polyhold.internal.store;

import static java.util.Objects.requireNonNull;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/** An array list that also removes from its front in constant time, as a multiset does. */
final class GroupList<V> extends AbstractList<V> implements RandomAccess {
  /** Null below {@link #head}. */
  private final List<@Nullable V> slots = new ArrayList<>(1);

  private int head;

  @Override
  public int size() {
    return slots.size() - head;
  }

  @Override
  public V get(int index) {
    return requireNonNull(slots.get(head + index));
  }

  @Override
  public V set(int index, V value) {
    return requireNonNull(slots.set(head + index, value));
  }

  @Override
  public void add(int index, V value) {
    slots.add(head + index, value);
  }

  @Override
  public boolean addAll(int index, Collection<? extends V> values) {
    return slots.addAll(head + index, values);
  }

  @Override
  public V remove(int index) {
    V removed = get(index);
    removeRange(index, index + 1);
    return removed;
  }

  @Override
  protected void removeRange(int from, int to) {
    if (from > 0) {
      slots.subList(head + from, head + to).clear();
      return;
    }
    for (int i = 0; i < to; i++) {
      slots.set(head++, null);
    }
    if (head > size()) {
      slots.subList(0, head).clear();
      head = 0;
    }
  }
}
