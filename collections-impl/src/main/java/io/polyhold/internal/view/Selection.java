package io.polyhold.internal.view;

import io.polyhold.internal.Ownership;
import io.polyhold.internal.PackingStore;
import io.polyhold.lifecycle.internal.Disposal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.ConcurrentModificationException;
import java.util.Iterator;
import java.util.List;
import java.util.RandomAccess;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Elements that are about to leave a store. They are chosen first and detached second, so that a
 * throwing predicate changes nothing. Both steps need the owner's lock.
 */
final class Selection<E> {
  private final Collection<E> store;
  private final Ownership owner;

  private List<E> elements = List.of();

  /** Where the elements stand in the store's iteration order. */
  private BitSet positions = new BitSet();

  private boolean whole;
  private int detached;

  Selection(Collection<E> store, Ownership owner) {
    this.store = store;
    this.owner = owner;
  }

  /** Removes and disposes all elements. A whole store's packed ones are not even read. */
  static void disposeAll(Collection<?> store, Ownership owner) {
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
  static <E> int dispose(
      Collection<E> store, Ownership owner, @Nullable Predicate<? super E> which) {
    Selection<E> selection = new Selection<>(store, owner);
    owner.checkCanResize();
    owner.lock();
    try {
      selection.choose(which);
      selection.detach();
    } catch (Throwable failure) {
      owner.unlock();
      Disposal.suppressing(failure, () -> owner.disposeAll(selection.detached()));
      throw failure;
    }
    owner.unlock();
    owner.disposeAll(selection.detached());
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
    elements = new ArrayList<>();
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

  /** Lets the chosen elements with these indexes stay after all. */
  void spare(BitSet indexes) {
    if (!indexes.isEmpty()) {
      int[] chosen = positions.stream().toArray();
      indexes.stream().forEach(index -> positions.clear(chosen[index]));
      elements = except(elements, indexes);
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
        compact(list);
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
  private static boolean checkSame(Object found, Object chosen) {
    if (found != chosen) {
      throw new ConcurrentModificationException("The store changed its order during a removal");
    }
    return true;
  }

  private void compact(List<E> list) {
    int size = list.size();
    int kept = positions.nextSetBit(0);
    for (int i = positions.nextClearBit(kept); i < size; i = positions.nextClearBit(i + 1)) {
      list.set(kept++, list.get(i));
    }
    list.subList(kept, size).clear();
  }

  static <E> List<E> except(List<E> elements, BitSet indexes) {
    return indexes.isEmpty()
        ? elements
        : IntStream.range(0, elements.size())
            .filter(index -> !indexes.get(index))
            .mapToObj(elements::get)
            .toList();
  }
}
