package io.polyhold.internal.store;

import java.util.AbstractSequentialList;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.ListIterator;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.Spliterator;
import java.util.Spliterators;

/** A store seen back to front. */
public class ReversedList<E> extends AbstractSequentialList<E> {
  private final List<E> forward;

  private ReversedList(List<E> forward) {
    this.forward = forward;
  }

  public static <E> List<E> of(List<E> store) {
    if (store instanceof ReversedList<E> reversed) {
      return reversed.forward;
    }
    return store instanceof RandomAccess ? new Indexed<>(store) : new ReversedList<>(store);
  }

  private int mirrorIndex(int index) {
    return size() - 1 - Objects.checkIndex(index, size());
  }

  private int mirrorPosition(int position) {
    return size() - Positions.check(position, size());
  }

  @Override
  public int size() {
    return forward.size();
  }

  @Override
  public E get(int index) {
    return forward.get(mirrorIndex(index));
  }

  @Override
  public E set(int index, E element) {
    return forward.set(mirrorIndex(index), element);
  }

  @Override
  public boolean addAll(int index, Collection<? extends E> elements) {
    List<E> mirrored = new ArrayList<>(elements);
    Collections.reverse(mirrored);
    return forward.addAll(mirrorPosition(index), mirrored);
  }

  @Override
  public void clear() {
    forward.clear();
  }

  @Override
  public List<E> subList(int fromIndex, int toIndex) {
    Objects.checkFromToIndex(fromIndex, toIndex, size());
    return of(forward.subList(mirrorPosition(toIndex), mirrorPosition(fromIndex)));
  }

  @Override
  public Spliterator<E> spliterator() {
    return Spliterators.spliterator(this, Spliterator.ORDERED);
  }

  @Override
  public ListIterator<E> listIterator(int index) {
    return new Backwards(forward.listIterator(mirrorPosition(index)));
  }

  private final class Backwards implements ListIterator<E> {
    private final ListIterator<E> cursor;

    Backwards(ListIterator<E> cursor) {
      this.cursor = cursor;
    }

    @Override
    public boolean hasNext() {
      return cursor.hasPrevious();
    }

    @Override
    public E next() {
      return cursor.previous();
    }

    @Override
    public boolean hasPrevious() {
      return cursor.hasNext();
    }

    @Override
    public E previous() {
      return cursor.next();
    }

    @Override
    public int nextIndex() {
      return size() - cursor.nextIndex();
    }

    @Override
    public int previousIndex() {
      return nextIndex() - 1;
    }

    // The owning iterator above this one knows whether there is a current element.

    @Override
    public void remove() {
      cursor.remove();
    }

    @Override
    public void set(E element) {
      cursor.set(element);
    }

    @Override
    public void add(E element) {
      cursor.add(element);
      cursor.previous();
    }
  }

  private static final class Indexed<E> extends ReversedList<E> implements RandomAccess {
    Indexed(List<E> forward) {
      super(forward);
    }
  }
}
