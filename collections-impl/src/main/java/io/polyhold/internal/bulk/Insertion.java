package io.polyhold.internal.bulk;

import io.polyhold.internal.disposal.Disposal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** One insertion of several elements into a store, which can be taken back. */
public interface Insertion<E> {
  /**
   * Stores the elements, in order. If it throws, it has stored none.
   *
   * @return the indexes of those that the store refused as duplicates
   */
  BitSet storeAll(List<? extends E> elements);

  /** Takes back the elements stored last. It should not call user code, which has just failed. */
  void retract(List<? extends E> newest);

  /** Returns an insertion that first shows the elements to a check, which may throw. */
  static <E> Insertion<E> checking(Consumer<List<? extends E>> check, Insertion<E> insertion) {
    return new Insertion<>() {
      @Override
      public BitSet storeAll(List<? extends E> elements) {
        check.accept(elements);
        return insertion.storeAll(elements);
      }

      @Override
      public void retract(List<? extends E> newest) {
        insertion.retract(newest);
      }
    };
  }

  /** An insertion for stores that take one element at a time. */
  abstract class OneByOne<E> implements Insertion<E> {
    private final UndoReserve reserve = new UndoReserve();

    /** Stores one element, or returns false. */
    protected abstract boolean store(int index, E element);

    @Override
    public final BitSet storeAll(List<? extends E> elements) {
      BitSet refused = new BitSet(elements.size());
      List<E> stored = new ArrayList<>(elements.size());
      reserve.setAsideFor(elements.size());
      expect(elements.size());
      try {
        for (int index = 0; index < elements.size(); index++) {
          if (store(index, elements.get(index))) {
            stored.add(elements.get(index));
          } else {
            refused.set(index);
          }
        }
        reserve.release();
      } catch (Throwable failure) {
        reserve.release();
        Disposal.suppressing(failure, () -> retract(stored));
        throw failure;
      }
      return refused;
    }

    /** Makes room to note so many elements, since that must not fail once one is stored. */
    protected void expect(int count) {}
  }

  /** Removes these very instances from a store, in portions if memory is short. */
  static void removeInstances(Collection<?> store, List<?> instances) {
    int portion = instances.size();
    for (int end = instances.size(); end > 0; ) {
      int start = Math.max(0, end - portion);
      try {
        store.removeIf(amongInstances(instances.subList(start, end)));
        end = start;
        portion = (int) Math.min(end, 2L * portion);
      } catch (OutOfMemoryError tooLarge) {
        if (portion == 1) {
          throw tooLarge;
        }
        portion = Math.max(1, portion / 16);
      }
    }
  }

  /** Returns a predicate that matches exactly these instances, and calls none of their methods. */
  static Predicate<Object> amongInstances(Collection<?> instances) {
    Set<Object> set = Collections.newSetFromMap(new IdentityHashMap<>(instances.size()));
    set.addAll(instances);
    return set::contains;
  }
}
