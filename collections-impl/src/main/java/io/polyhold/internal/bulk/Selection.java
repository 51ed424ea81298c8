package io.polyhold.internal.bulk;

import io.polyhold.internal.disposal.Disposal;
import io.polyhold.internal.ownership.Ownership;
import io.polyhold.internal.store.BucketList;
import io.polyhold.internal.store.BulkStore;
import io.polyhold.internal.store.PackingStore;
import io.polyhold.internal.store.ReversedList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.ConcurrentModificationException;
import java.util.Iterator;
import java.util.List;
import java.util.RandomAccess;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Elements that are about to leave a store. They are chosen first and detached second, so that a
 * throwing predicate changes nothing. Both steps need the owner's lock.
 */
public final class Selection<E> {
  private final Collection<E> store;
  private final Ownership owner;

  private List<E> elements = new ArrayList<>();

  /** Where the elements stand in the store's iteration order. */
  private BitSet positions = new BitSet();

  private boolean whole;
  private int detached;

  Selection(Collection<E> store, Ownership owner) {
    this.store = store;
    this.owner = owner;
  }

  /** Removes and disposes all elements. A whole store's packed ones are not even read. */
  public static void disposeAll(Collection<?> store, Ownership owner) {
    if (store instanceof PackingStore && store.size() == owner.size()) {
      owner.clear(store);
    } else {
      dispose(store, owner, null);
    }
  }

  /**
   * Removes and disposes the matching elements, or all for null.
   *
   * @return how many
   */
  public static <E> int dispose(
      Collection<E> store, Ownership owner, @Nullable Predicate<? super E> which) {
    Selection<E> selection = new Selection<>(store, owner);
    Disposal disposal = owner.prepareDisposal();
    owner.checkCanResize();
    owner.lock();
    try {
      selection.choose(which);
      selection.detach();
    } catch (Throwable failure) {
      owner.unlock();
      Disposal.suppressing(failure, () -> owner.disposeAll(selection.detached(), disposal));
      throw failure;
    }
    owner.unlock();
    owner.disposeAll(selection.detached(), disposal);
    return selection.detached;
  }

  /** Chooses the matching elements, or all for null. */
  void choose(@Nullable Predicate<? super E> which) {
    if (which == null) {
      elements = new ArrayList<>(store);
      positions.set(0, elements.size());
      whole = true;
      return;
    }
    if (store instanceof BulkStore<E> bulk) {
      bulk.select(which, elements, positions);
      return;
    }
    int position = 0;
    for (E element : store) {
      if (which.test(element)) {
        elements.add(element);
        positions.set(position);
      }
      position++;
    }
    whole = elements.size() == position;
  }

  /** Lets the chosen elements with these indexes stay after all. Allocates nothing. */
  void spare(BitSet indexes) {
    if (!indexes.isEmpty()) {
      for (int index = 0, position = -1; index < indexes.length(); index++) {
        position = positions.nextSetBit(position + 1);
        positions.set(position, !indexes.get(index));
      }
      removeAt(elements, indexes);
      whole = false;
    }
  }

  List<E> chosen() {
    return elements;
  }

  /** Returns the chosen elements that have left the store: all of them, unless that failed. */
  List<E> detached() {
    return detached == elements.size() ? elements : elements.subList(0, detached);
  }

  List<E> undetached() {
    return elements.subList(detached, elements.size());
  }

  /** Removes the chosen elements, in linear time. A store may only fail between two of them. */
  void detach() {
    if (elements.isEmpty()) {
      return;
    }
    int sizeBefore = owner.size();
    try {
      if (whole) {
        store.clear();
      } else if (store instanceof BulkStore<E> bulk) {
        bulk.removeAt(positions);
      } else if (store instanceof BucketList<E> bucket) {
        bucket.deleteAll(positions.stream().toArray());
      } else if (store instanceof ReversedList<E> reversed
          && ReversedList.of(reversed) instanceof BucketList<E> bucket) {
        int last = bucket.size() - 1;
        bucket.deleteAll(positions.stream().map(position -> last - position).toArray());
      } else if (store instanceof List<E> list && list instanceof RandomAccess) {
        removeAt(list, positions);
      } else {
        int[] position = {0};
        Iterator<E> expected = elements.iterator();
        store.removeIf(
            element -> positions.get(position[0]++) && checkSame(element, expected.next()));
      }
    } finally {
      detached = sizeBefore - owner.size();
    }
  }

  /** A caller's store may reorder itself on a mere lookup, which the lock does not see. */
  public static boolean checkSame(Object found, Object chosen) {
    if (found != chosen) {
      throw new ConcurrentModificationException("The store changed its order during a removal");
    }
    return true;
  }

  /** Removes from a random-access list in linear time, and in place. */
  static <E> void removeAt(List<E> list, BitSet indexes) {
    int size = list.size();
    int kept = indexes.nextSetBit(0);
    if (kept >= 0) {
      for (int i = indexes.nextClearBit(kept); i < size; i = indexes.nextClearBit(i + 1)) {
        list.set(kept++, list.get(i));
      }
      list.subList(kept, size).clear();
    }
  }
}
