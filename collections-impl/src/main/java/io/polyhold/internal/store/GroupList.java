package io.polyhold.internal.store;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Objects;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/** An array list that also removes from its front in constant time, as a multiset does. */
public final class GroupList<V> extends AbstractList<V> implements RandomAccess {
  /** The values run from {@link #head} to {@link #end}. All other slots are null. */
  private @Nullable Object[] slots = new Object[2];

  private int head;
  private int end;

  GroupList() {}

  @Override
  public int size() {
    return end - head;
  }

  @Override
  public V get(int index) {
    return getUnchecked(Objects.checkIndex(index, size()));
  }

  @SuppressWarnings({"unchecked", "NullAway"}) // An occupied slot holds a V.
  V getUnchecked(int index) {
    return (V) slots[head + index];
  }

  @Override
  public V set(int index, V value) {
    V old = get(index);
    slots[head + index] = value;
    return old;
  }

  @Override
  public boolean add(V value) {
    makeRoom(1);
    slots[end++] = value;
    return true;
  }

  @Override
  public boolean addAll(int index, Collection<? extends V> values) {
    Object[] added = values.toArray();
    makeRoom(added.length);
    System.arraycopy(slots, head + index, slots, head + index + added.length, size() - index);
    System.arraycopy(added, 0, slots, head + index, added.length);
    end += added.length;
    return added.length > 0;
  }

  private void makeRoom(int count) {
    if (count > slots.length - end) {
      int size = size();
      int length = (int) Math.min(Integer.MAX_VALUE, 2L + size + Math.max(count, size / 2));
      @Nullable Object[] longer = new Object[length];
      System.arraycopy(slots, head, longer, 0, size);
      slots = longer;
      head = 0;
      end = size;
    }
  }

  @Override
  public V remove(int index) {
    V removed = get(index);
    removeRange(index, index + 1);
    return removed;
  }

  @Override
  protected void removeRange(int from, int to) {
    if (from == 0) {
      Arrays.fill(slots, head, head + to, null);
      head += to;
    } else {
      System.arraycopy(slots, head + to, slots, head + from, size() - to);
      Arrays.fill(slots, end - (to - from), end, null);
      end -= to - from;
    }
  }
}
