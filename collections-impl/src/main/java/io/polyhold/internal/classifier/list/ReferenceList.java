package io.polyhold.internal.classifier.list;

import io.polyhold.internal.classifier.storage.ReferenceStorage;
import io.polyhold.internal.disposal.DisposalRules;
import io.polyhold.internal.store.Positions;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** A list store that is one array of references, as an array list is. */
public final class ReferenceList<E> extends ListStore<E> {
  @Override
  public E read(int position) {
    return item(position);
  }

  @Override
  public Class<?> classAt(int position) {
    return keyAt(position).getClass();
  }

  @Override
  public Object keyAt(int position) {
    return item(position);
  }

  @Override
  void attach(IndexedSegment segment) {
    segment.attachTo(ReferenceStorage.over(items));
  }

  @Override
  public int indexOf(@Nullable Object probe) {
    for (int position = 0; probe != null && position < size; position++) {
      if (probe.equals(items[position])) {
        return position;
      }
    }
    return -1;
  }

  @Override
  public Object[] toArray() {
    return Arrays.copyOf(items, size);
  }

  @Override
  @SuppressWarnings({"unchecked", "NullAway"}) // As the contract of this method says.
  public <T> T[] toArray(T[] target) {
    if (target.length < size) {
      return (T[]) Arrays.copyOf(items, size, target.getClass());
    }
    System.arraycopy(items, 0, target, 0, size);
    if (target.length > size) {
      target[size] = null;
    }
    return target;
  }

  @Override
  public BitSet withoutPacked(BitSet positions) {
    return positions;
  }

  /** Returns whether the standard handlers would dispose any of the elements. */
  public boolean hasResource() {
    for (int position = 0; position < size; position++) {
      if (DisposalRules.STANDARD.resourceIn(item(position)) != null) {
        return true;
      }
    }
    return false;
  }

  // Changes

  @Override
  public void write(int position, E element) {
    Object old = item(position);
    if (old == element) {
      return; // Skipping the store avoids the GC's write barrier.
    }
    items[position] = element;
    writes++;
    // Only an index or a view of a small list relies on the classes. Otherwise, fetching the old
    // element's would be a cache miss for nothing.
    if ((index != null || size <= SMALL) && old.getClass() != element.getClass()) {
      reclassified(position, 1);
    }
  }

  @Override
  public boolean add(E element) {
    int position = size;
    if (position == items.length) {
      grow(position + 1);
    }
    items[position] = element;
    spliced(position, 0, 1);
    return true;
  }

  @Override
  public void add(int position, E element) {
    openGap(Positions.check(position, size), 1);
    items[position] = element;
    spliced(position, 0, 1);
  }

  @Override
  protected void insert(int position, Collection<? extends E> elements) {
    Object[] inserted = elements.toArray();
    openGap(position, inserted.length);
    System.arraycopy(inserted, 0, items, position, inserted.length);
    spliced(position, 0, inserted.length);
  }

  private void openGap(int position, int length) {
    if (length > items.length - size) {
      grow(size + length);
    }
    System.arraycopy(items, position, items, position + length, size - position);
  }

  @Override
  public void delete(int from, int to) {
    if (to < size) {
      System.arraycopy(items, to, items, from, size - to);
    }
    if (to - from == 1) {
      items[size - 1] = null; // Starting a loop would take longer than all the rest.
    } else {
      Arrays.fill(items, size - (to - from), size, null);
    }
    spliced(from, to - from, 0);
  }

  @Override
  public void removeAt(BitSet positions) {
    if (!positions.isEmpty()) {
      int sizeBefore = size;
      removeMarked(items, positions);
      Arrays.fill(items, size, sizeBefore, null);
    }
  }

  @Override
  public void clear() {
    Arrays.fill(items, 0, size, null);
    dropIndex();
    spliced(0, size, 0);
  }

  @Override
  @SuppressWarnings("unchecked") // The comparator is given only elements.
  public void sort(@Nullable Comparator<? super E> comparator) {
    Object[] sorted = toArray();
    Arrays.sort(sorted, (Comparator<Object>) comparator);
    replaceRange(0, sorted);
  }

  @Override
  public void permute(int from, int[] order) {
    Object[] ordered = new Object[order.length];
    Arrays.setAll(ordered, i -> item(from + order[i]));
    replaceRange(from, ordered);
  }

  private void replaceRange(int from, Object[] elements) {
    System.arraycopy(elements, 0, items, from, elements.length);
    writes++;
    reclassified(from, elements.length);
  }

  // Capacity

  private void grow(int needed) {
    items = Arrays.copyOf(items, grownCapacity(items.length, needed));
  }

  @Override
  public void ensureCapacity(int capacity) {
    if (capacity > items.length) {
      items = Arrays.copyOf(items, size == 0 ? capacity : grownCapacity(items.length, capacity));
      invalidateIterators();
    }
  }

  @Override
  public void trimToSize() {
    items = size == 0 ? NO_ITEMS : Arrays.copyOf(items, size);
    dropIndex();
    invalidateIterators();
  }
}
