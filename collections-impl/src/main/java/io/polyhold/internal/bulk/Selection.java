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
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Elements that are about to leave a store. They are chosen first and detached second, so that a
 * throwing predicate changes nothing. Both steps need the owner's lock.
 *
 * <p>A packed element has nothing to dispose. So unless it goes to another owner, it is neither
 * built nor listed, and costs one bit.
 */
public final class Selection<E> {
  private final Collection<E> store;
  private final Ownership owner;

  private List<E> elements = new ArrayList<>();

  /** Where the elements stand in the store's iteration order. */
  private BitSet positions = new BitSet();

  /** The positions of those that are in {@link #elements}. */
  private BitSet listed = positions;

  private final boolean listsPacked;
  private boolean whole;

  // How many have left the store, and how many of those are listed.
  private int detached;
  private int listedDetached;

  private Selection(Collection<E> store, Ownership owner, boolean listsPacked) {
    this.store = store;
    this.owner = owner;
    this.listsPacked = listsPacked;
  }

  static <E> Selection<E> forTransfer(Collection<E> store, Ownership owner) {
    return new Selection<>(store, owner, /* listsPacked= */ true);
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
    return disposeChosen(store, owner, selection -> selection.choose(which));
  }

  /**
   * Removes and disposes the elements whose partners match, such as a map's values by their keys.
   */
  public static <E, T> int disposeInStep(
      Collection<E> store, Ownership owner, Iterable<T> partners, Predicate<? super T> which) {
    Iterator<T> inStep = partners.iterator();
    if (!(store instanceof BulkStore<E> bulk)) {
      return dispose(store, owner, element -> which.test(inStep.next()));
    }
    return disposeAt(
        bulk,
        owner,
        () -> {
          BitSet matches = new BitSet();
          for (int position = 0; inStep.hasNext(); position++) {
            matches.set(position, which.test(inStep.next()));
          }
          return matches;
        });
  }

  /** Removes and disposes the elements at the positions that a search, under the lock, finds. */
  public static <E> int disposeAt(BulkStore<E> store, Ownership owner, Supplier<BitSet> search) {
    return disposeChosen(store, owner, selection -> selection.chooseAt(store, search.get()));
  }

  private static <E> int disposeChosen(
      Collection<E> store, Ownership owner, Consumer<Selection<E>> choice) {
    Selection<E> selection = new Selection<>(store, owner, /* listsPacked= */ false);
    Disposal disposal = owner.prepareDisposal();
    owner.checkCanResize();
    owner.lock();
    try {
      choice.accept(selection);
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
    whole = which == null;
    if (store instanceof BulkStore<E> bulk) {
      chooseAt(bulk, which == null ? first(bulk.size()) : bulk.select(which));
      return;
    }
    boolean listing = listsPacked || !isPackedList(store);
    if (which == null) {
      elements = listing ? new ArrayList<>(store) : elements;
      positions = first(listing ? elements.size() : store.size());
    } else {
      int position = 0;
      for (E element : store) {
        if (which.test(element)) {
          positions.set(position);
          if (listing) {
            elements.add(element);
          }
        }
        position++;
      }
      whole = positions.cardinality() == position;
    }
    listed = listing ? positions : new BitSet();
  }

  private void chooseAt(BulkStore<E> bulk, BitSet chosen) {
    BitSet toList = listsPacked ? chosen : bulk.withoutPacked(chosen);
    elements = bulk.elementsAt(toList);
    positions = chosen;
    listed = toList;
  }

  private static BitSet first(int count) {
    BitSet first = new BitSet(count);
    first.set(0, count);
    return first;
  }

  private static boolean isPackedList(Collection<?> store) {
    Collection<?> forward =
        store instanceof ReversedList<?> reversed ? ReversedList.of(reversed) : store;
    return forward instanceof BucketList<?> bucket && bucket.isPacked();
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

  /** Returns the listed elements that have left the store: all of them, unless that failed. */
  List<E> detached() {
    return listedDetached == elements.size() ? elements : elements.subList(0, listedDetached);
  }

  List<E> undetached() {
    return elements.subList(listedDetached, elements.size());
  }

  /** Removes the chosen elements, in linear time. A store may only fail between two of them. */
  void detach() {
    int chosen = positions.cardinality();
    if (chosen == 0) {
      return;
    }
    int sizeBefore = owner.size();
    try {
      if (whole) {
        store.clear();
      } else if (store instanceof BulkStore<E> bulk) {
        bulk.removeAt(positions);
      } else if (store instanceof BucketList<E> bucket) {
        bucket.deleteMarked(positions);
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
      listedDetached = detached == chosen ? elements.size() : countListedAmongFirst(detached);
    }
  }

  private int countListedAmongFirst(int count) {
    if (listed == positions) {
      return count;
    }
    int found = 0;
    for (int i = 0, position = -1; i < count; i++) {
      position = positions.nextSetBit(position + 1);
      found += listed.get(position) ? 1 : 0;
    }
    return found;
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
