package io.polyhold.internal.bulk;

import io.polyhold.internal.disposal.Disposal;
import java.util.BitSet;
import java.util.List;
import java.util.RandomAccess;

/** Inserts at one position of a list. */
public final class ListInsertion<E> implements Insertion<E> {
  /** The position after the last element, wherever that is by then. */
  public static final int END = -1;

  private final List<E> store;
  private final int position;
  private final UndoReserve reserve = new UndoReserve();

  /** The index after the last element stored. */
  private int end;

  public ListInsertion(List<E> store, int position) {
    this.store = store;
    this.position = position;
  }

  @Override
  public BitSet storeAll(List<? extends E> elements) {
    int sizeBefore = store.size();
    int start = position == END ? sizeBefore : position;
    BitSet refused = new BitSet(0);
    reserve.setAsideFor(store instanceof RandomAccess ? 0 : elements.size());
    try {
      store.addAll(start, elements);
      reserve.release();
    } catch (Throwable failure) {
      reserve.release();
      // A linked store, or a caller's, may give up halfway.
      Disposal.suppressing(failure, () -> remove(start, start + store.size() - sizeBefore));
      throw failure;
    }
    end = start + elements.size();
    return refused;
  }

  @Override
  public void retract(List<? extends E> newest) {
    remove(end - newest.size(), end);
  }

  private void remove(int from, int to) {
    if (from < to) {
      store.subList(from, to).clear();
    }
  }
}
