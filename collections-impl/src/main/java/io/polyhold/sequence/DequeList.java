package io.polyhold.sequence;

import io.polyhold.api.OwningListView;
import io.polyhold.internal.element.Origin;
import io.polyhold.internal.element.View;
import io.polyhold.internal.ownership.OwnerFactory;
import io.polyhold.internal.ownership.Ownership;
import io.polyhold.internal.store.BucketList;
import io.polyhold.internal.store.CircularBuffer;
import io.polyhold.internal.unsealed.UnsealedListView;
import io.polyhold.internal.unsealed.Views;
import java.util.Collection;
import java.util.List;
import java.util.ListIterator;
import java.util.RandomAccess;

/**
 * A deque as a list. A ring evicts from its front to make room, or from its back for a new front.
 */
final class DequeList<E> extends UnsealedListView<E> implements RandomAccess, View {
  private final AbstractOwningDeque<E> deque;
  private final CircularBuffer<E> buffer;
  private final Slots<E> store;

  /**
   * The same list for iterators and further views, which an eviction would pull from under them.
   */
  private final OwningListView<E> bounded;

  DequeList(AbstractOwningDeque<E> deque, CircularBuffer<E> buffer, Ownership ownership) {
    super(ownership);
    this.deque = deque;
    this.buffer = buffer;
    this.store = new Slots<>(buffer, true);
    this.bounded =
        Views.list(
            new Slots<>(buffer, false),
            ownership,
            AbstractOwningList.NEW_OWNERS,
            Origin.of(deque, copy -> ((DequeList<E>) copy.asList()).bounded));
  }

  @Override
  public Origin<?, ?> origin() {
    return Origin.of(deque, AbstractOwningDeque::asList);
  }

  @Override
  protected List<E> store() {
    return store;
  }

  @Override
  protected OwnerFactory newOwners() {
    return AbstractOwningList.NEW_OWNERS;
  }

  @Override
  public void add(int index, E element) {
    super.add(index, element);
    evict(index > 0);
  }

  @Override
  public boolean addAll(int index, Collection<? extends E> elements) {
    boolean appends = index == size();
    boolean changed = super.addAll(index, elements);
    evict(index > 0 || appends);
    return changed;
  }

  @Override
  protected void afterInsertion() {
    evict(true);
  }

  private void evict(boolean front) {
    int size = buffer.size();
    if (size > buffer.bound) {
      (front ? subList(0, size - buffer.bound) : subList(buffer.bound, size)).clear();
    }
  }

  @Override
  public ListIterator<E> listIterator(int index) {
    return bounded.listIterator(index);
  }

  @Override
  public OwningListView<E> subList(int fromIndex, int toIndex) {
    return bounded.subList(fromIndex, toIndex);
  }

  @Override
  public List<E> reversed() {
    return bounded.reversed();
  }

  private static final class Slots<E> extends BucketList<E> {
    private final CircularBuffer<E> buffer;
    private final boolean mayOverflow;

    Slots(CircularBuffer<E> buffer, boolean mayOverflow) {
      this.buffer = buffer;
      this.mayOverflow = mayOverflow;
    }

    @Override
    public int size() {
      modCount = buffer.modCount();
      return buffer.size();
    }

    @Override
    protected E read(int index) {
      return buffer.get(index);
    }

    @Override
    protected void write(int index, E element) {
      buffer.set(index, element);
    }

    @Override
    protected void insert(int index, Collection<? extends E> elements) {
      if (!mayOverflow && elements.size() > buffer.bound - buffer.size()) {
        throw new IllegalStateException(
            """
            The ring is too full, and an iterator, sublist or reversed list never evicts: insert \
            through asList() itself, or make room first""");
      }
      buffer.addAll(index, elements);
      modCount = buffer.modCount();
    }

    @Override
    protected void delete(int from, int to) {
      buffer.removeRange(from, to);
      modCount = buffer.modCount();
    }
  }
}
