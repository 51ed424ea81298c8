package io.polyhold.internal.classifier.list;

import io.polyhold.internal.store.BucketList;
import io.polyhold.internal.store.BulkStore;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;

/** A list store that removes many elements in one pass. */
public abstract class BulkList<E> extends BucketList<E> implements BulkStore<E> {
  @Override
  public final BitSet select(Predicate<? super E> which) {
    BitSet marks = new BitSet();
    for (int index = 0; index < size(); index++) {
      if (which.test(read(index))) {
        marks.set(index);
      }
    }
    return marks;
  }

  @Override
  public final List<E> elementsAt(BitSet indexes) {
    List<E> elements = new ArrayList<>(indexes.cardinality());
    for (int i = indexes.nextSetBit(0); i >= 0; i = indexes.nextSetBit(i + 1)) {
      elements.add(read(i));
    }
    return elements;
  }

  @Override
  public final void deleteMarked(BitSet marks) {
    removeAt(marks);
  }

  /** Moving a range's elements would put them at other positions of the whole list. */
  @Override
  protected final boolean deletesInPlace() {
    return true;
  }
}
