package io.polyhold.internal.store;

import java.util.AbstractList;
import java.util.Collection;
import java.util.Objects;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/** A list in a circular array. Unlike the JDK's deque, it has indexes. */
public final class CircularBuffer<E> extends AbstractList<E> implements RandomAccess {
  private static final int MAX_LENGTH = Integer.MAX_VALUE - 8;

  /** The elements run from {@code head}, wrapping around. All other slots are null. */
  private @Nullable Object[] slots;

  private int head;

  /** Whether a growth has been cut short to fit the bound. */
  private boolean fitted;

  private int size;

  /** The size to which the owner trims this buffer after each insertion. */
  public int bound = Integer.MAX_VALUE;

  public CircularBuffer(int capacity) {
    slots = new Object[capacity];
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public E get(int index) {
    return at(slotOf(Objects.checkIndex(index, size)));
  }

  @Override
  public E set(int index, E element) {
    E old = get(index);
    slots[slotOf(index)] = element;
    return old;
  }

  @Override
  public boolean contains(Object probe) {
    for (int i = 0; i < size; i++) {
      if (probe.equals(slots[slotOf(i)])) {
        return true;
      }
    }
    return false;
  }

  public void pushBack(E element) {
    if (size == slots.length) {
      grow();
    }
    slots[slotOf(size++)] = element;
    modCount++;
  }

  public void pushFront(E element) {
    if (size == slots.length) {
      grow();
    }
    head = (head == 0 ? slots.length : head) - 1;
    slots[head] = element;
    size++;
    modCount++;
  }

  /** Requires an element. */
  public E popFront() {
    int slot = head;
    head = slot + 1 == slots.length ? 0 : slot + 1;
    return vacate(slot);
  }

  /** Requires an element. */
  public E popBack() {
    return vacate(slotOf(size - 1));
  }

  private E vacate(int slot) {
    E element = at(slot);
    slots[slot] = null;
    size--;
    modCount++;
    return element;
  }

  /** Opens a gap from the nearer end. */
  @Override
  public boolean addAll(int position, Collection<? extends E> elements) {
    Object[] added = elements.toArray();
    int gap = added.length;
    while (slots.length - size < gap) {
      grow();
    }
    if (position < size - position) {
      head = slotOf(slots.length - gap);
      for (int i = 0; i < position; i++) {
        slots[slotOf(i)] = slots[slotOf(i + gap)];
      }
    } else {
      for (int i = size - 1; i >= position; i--) {
        slots[slotOf(i + gap)] = slots[slotOf(i)];
      }
    }
    for (int i = 0; i < gap; i++) {
      slots[slotOf(position + i)] = added[i];
    }
    size += gap;
    modCount++;
    return gap > 0;
  }

  @Override
  public E remove(int index) {
    E removed = get(index);
    removeRange(index, index + 1);
    return removed;
  }

  /** Closes the gap from the nearer end. */
  @Override
  public void removeRange(int from, int to) {
    int gap = to - from;
    if (from < size - to) {
      for (int i = from - 1; i >= 0; i--) {
        slots[slotOf(i + gap)] = slots[slotOf(i)];
      }
      for (int i = 0; i < gap; i++) {
        popFront();
      }
    } else {
      for (int i = to; i < size; i++) {
        slots[slotOf(i - gap)] = slots[slotOf(i)];
      }
      for (int i = 0; i < gap; i++) {
        popBack();
      }
    }
  }

  @Override
  public Object[] toArray() {
    return unwrapped(size);
  }

  public int modCount() {
    return modCount;
  }

  /** A bounded buffer stops at one spare slot, for the element that enters before one leaves. */
  private void grow() {
    int length = slots.length;
    if (length == MAX_LENGTH) {
      throw new OutOfMemoryError("A deque cannot hold more than " + MAX_LENGTH + " elements");
    }
    long wanted = length + (length < 64 ? length + 2L : length >> 1);
    // Only once, or a ring whose bound keeps rising would grow in small steps.
    if (!fitted && length <= bound && wanted > bound + 1L) {
      wanted = bound + 1L;
      fitted = true;
    }
    slots = unwrapped((int) Math.min(wanted, MAX_LENGTH));
    head = 0;
  }

  private Object[] unwrapped(int length) {
    Object[] array = new Object[length];
    int untilEnd = Math.min(size, slots.length - head);
    System.arraycopy(slots, head, array, 0, untilEnd);
    System.arraycopy(slots, 0, array, untilEnd, size - untilEnd);
    return array;
  }

  private int slotOf(int index) {
    // Subtracting first keeps the sum from overflowing.
    int wrapped = head - slots.length + index;
    return wrapped < 0 ? head + index : wrapped;
  }

  @SuppressWarnings({"unchecked", "NullAway"}) // An occupied slot holds an E.
  private E at(int slot) {
    return (E) slots[slot];
  }
}
