package io.polyhold.internal.store;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.ConcurrentModificationException;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.stream.IntStream;

/**
 * A store that is one bucket of a larger one, such as a key's values. The bucket may come and go,
 * and may be changed through other views, so it is looked up for each operation.
 */
public abstract class BucketList<E> extends AbstractList<E> implements RandomAccess {
  /** Looks the bucket up, sets {@link #modCount} to match it, and returns its size. */
  @Override
  public abstract int size();

  // These five are called after size(), with valid arguments.

  protected abstract E read(int index);

  protected abstract void write(int index, E element);

  /** Inserts one or more elements, all or none. */
  protected abstract void insert(int index, Collection<? extends E> elements);

  /** Deletes one or more elements, all or none. */
  protected abstract void delete(int from, int to);

  /**
   * Reorders some elements, so that place {@code from + i} gets that at {@code from + order[i]}.
   */
  public void permute(int from, int[] order) {
    List<E> ordered = Arrays.stream(order).mapToObj(index -> read(from + index)).toList();
    for (int i = 0; i < order.length; i++) {
      write(from + i, ordered.get(i));
    }
  }

  /** Returns whether the elements are kept by value, as {@link PackingStore} describes. */
  public boolean isPacked() {
    return false;
  }

  /** Returns whether the element at a valid index is kept by value. */
  public boolean isPackedAt(int index) {
    return isPacked();
  }

  /**
   * Returns whether all deletions must go through {@link #deleteMarked}, which is then overridden.
   * Otherwise they may move elements within the bucket.
   */
  protected boolean deletesInPlace() {
    return false;
  }

  /** Deletes the elements whose indexes are marked, in order. */
  public void deleteMarked(BitSet marks) {
    deleteAll(marks.stream().toArray());
  }

  /**
   * Deletes elements, in the order given. Most buckets cannot do that in place. They are then moved
   * to the end first, and not written over, because an element may have a key that must go with it.
   */
  public final void deleteAll(int[] indexes) {
    int size = size();
    BitSet doomed = new BitSet(size);
    Arrays.stream(indexes).forEach(doomed::set);
    if (deletesInPlace()) {
      deleteMarked(doomed);
      return;
    }
    IntStream kept = IntStream.range(0, size).filter(index -> !doomed.get(index));
    permute(0, IntStream.concat(kept, Arrays.stream(indexes)).toArray());
    removeRange(size - indexes.length, size);
  }

  @Override
  public final E get(int index) {
    return read(Objects.checkIndex(index, size()));
  }

  @Override
  public final E set(int index, E element) {
    E old = get(index);
    write(index, element);
    return old;
  }

  /** Removes an element without reading it. */
  public final void erase(int index) {
    delete(Objects.checkIndex(index, size()), index + 1);
  }

  /** Replaces an element without reading it. */
  public final void overwrite(int index, E element) {
    write(Objects.checkIndex(index, size()), element);
  }

  @Override
  public void add(int index, E element) {
    addAll(index, List.of(element));
  }

  @Override
  public final boolean addAll(int index, Collection<? extends E> elements) {
    Positions.check(index, size());
    if (!elements.isEmpty()) {
      insert(index, elements);
    }
    return !elements.isEmpty();
  }

  @Override
  public final E remove(int index) {
    E old = get(index);
    delete(index, index + 1);
    return old;
  }

  @Override
  protected final void removeRange(int from, int to) {
    Objects.checkFromToIndex(from, to, size());
    if (from < to) {
      delete(from, to);
    }
  }

  /** Unlike the inherited iterator, this one looks the bucket up before it notes the count. */
  @Override
  public final Iterator<E> iterator() {
    return listIterator();
  }

  @Override
  public final Spliterator<E> spliterator() {
    return Spliterators.spliterator(this, Spliterator.ORDERED);
  }

  /** Unlike the inherited sublist, this one looks the bucket up before it checks the count. */
  @Override
  public final List<E> subList(int from, int to) {
    Objects.checkFromToIndex(from, to, size());
    return new Part<>(this, from, to - from);
  }

  private static final class Part<E> extends BucketList<E> {
    private final BucketList<E> whole;
    private final int offset;
    private int length;

    Part(BucketList<E> whole, int offset, int length) {
      this.whole = whole;
      this.offset = offset;
      resized(length);
    }

    @Override
    public int size() {
      if (whole.size() < offset + length || whole.modCount != modCount) {
        throw new ConcurrentModificationException();
      }
      return length;
    }

    @Override
    protected E read(int index) {
      return whole.read(offset + index);
    }

    @Override
    protected void write(int index, E element) {
      whole.write(offset + index, element);
    }

    @Override
    protected void insert(int index, Collection<? extends E> elements) {
      whole.insert(offset + index, elements);
      resized(elements.size());
    }

    @Override
    protected void delete(int from, int to) {
      whole.delete(offset + from, offset + to);
      resized(from - to);
    }

    @Override
    public void permute(int from, int[] order) {
      whole.permute(offset + from, order);
      resized(0);
    }

    @Override
    public boolean isPacked() {
      return whole.isPacked();
    }

    @Override
    public boolean isPackedAt(int index) {
      return whole.isPackedAt(offset + index);
    }

    @Override
    protected boolean deletesInPlace() {
      return whole.deletesInPlace();
    }

    @Override
    public void deleteMarked(BitSet marks) {
      if (!isPacked() && !deletesInPlace()) {
        super.deleteMarked(marks); // Its cost depends on this part alone.
        return;
      }
      BitSet shifted = new BitSet(offset + size());
      marks.stream().forEach(index -> shifted.set(offset + index));
      whole.deleteMarked(shifted);
      resized(-marks.cardinality());
    }

    private void resized(int by) {
      length += by;
      modCount = whole.modCount;
    }
  }
}
