package io.polyhold.internal.view;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CheckReturnValue;
import io.polyhold.api.Owned;
import io.polyhold.api.OwningListView;
import io.polyhold.internal.bulk.Insertion;
import io.polyhold.internal.bulk.ListInsertion;
import io.polyhold.internal.bulk.Sorting;
import io.polyhold.internal.bulk.Transfers;
import io.polyhold.internal.iterator.OwningListIterator;
import io.polyhold.internal.ownership.Ownership;
import io.polyhold.internal.rich.RichList;
import io.polyhold.internal.store.BucketList;
import io.polyhold.internal.store.Positions;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.ListIterator;
import java.util.NoSuchElementException;
import java.util.function.UnaryOperator;
import org.eclipse.collections.api.list.MutableList;
import org.jspecify.annotations.Nullable;

/** The ownership rule over a list. */
@SuppressWarnings("exports")
public abstract sealed class AbstractListView<E> extends AbstractView<E>
    implements OwningListView<E>
    permits ListView,
        io.polyhold.internal.unsealed.UnsealedListView,
        io.polyhold.sequence.AbstractOwningList {
  protected AbstractListView(Ownership ownership) {
    super(ownership);
  }

  protected AbstractListView() {}

  @Override
  protected abstract List<E> store();

  @Override
  protected Insertion<E> insertion() {
    return new ListInsertion<>(store(), ListInsertion.END);
  }

  // Queries

  @Override
  public E get(int index) {
    return store().get(index);
  }

  @Override
  public E getFirst() {
    return get(firstIndex());
  }

  @Override
  public E getLast() {
    return get(lastIndex());
  }

  @Override
  public int indexOf(@Nullable Object probe) {
    return probe == null ? -1 : store().indexOf(probe);
  }

  @Override
  public int lastIndexOf(@Nullable Object probe) {
    return probe == null ? -1 : store().lastIndexOf(probe);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other == this || store().equals(other);
  }

  @Override
  public int hashCode() {
    return store().hashCode();
  }

  // Views

  @Override
  public Iterator<E> iterator() {
    return listIterator(0);
  }

  @Override
  public ListIterator<E> listIterator() {
    return listIterator(0);
  }

  @Override
  public ListIterator<E> listIterator(int index) {
    return new OwningListIterator<>(store(), store().listIterator(index), ownership());
  }

  @Override
  public OwningListView<E> subList(int fromIndex, int toIndex) {
    return ListView.rangeOf(this, fromIndex, toIndex);
  }

  @Override
  public List<E> reversed() {
    return ListView.reversing(this);
  }

  @Override
  public MutableList<E> asRich() {
    return ViewInternals.guarded(() -> RichList.of(this, this::permute));
  }

  // Insertion

  @Override
  public void add(int index, E element) {
    Ownership ownership = ownership();
    ownership.admit(element);
    ownership.lock();
    try {
      store().add(index, element);
    } finally {
      ownership.unlock();
    }
    ownership.entered(element);
  }

  @Override
  public void addFirst(E element) {
    add(0, element);
  }

  @Override
  public void addLast(E element) {
    add(element);
  }

  @Override
  public boolean addAll(int index, Collection<? extends E> elements) {
    return Transfers.add(
        elements, ViewInternals.lenderBehind(elements), ownership(), insertionAt(index));
  }

  protected final Insertion<E> insertionAt(int index) {
    ownership().checkCanGrow();
    return new ListInsertion<>(store(), Positions.check(index, size()));
  }

  // Replacement

  @Override
  @CheckReturnValue
  public E set(int index, E element) {
    E old = exchange(index, element);
    ownership().replaced(old, element);
    return old;
  }

  @Override
  public void overwrite(int index, E element) {
    BucketList<E> packed = storeIfPackedAt(index);
    if (packed == null) {
      ownership().overwritten(exchange(index, element), element);
      return;
    }
    ownership().admitInPlace(element);
    runLocked(() -> packed.overwrite(index, element));
    ownership().entered(element);
  }

  /**
   * Returns the store if an element is packed. That needs no disposal, and reading it could fail.
   */
  private @Nullable BucketList<E> storeIfPackedAt(int index) {
    return store() instanceof BucketList<E> bucket
            && index >= 0
            && index < bucket.size()
            && bucket.isPackedAt(index)
        ? bucket
        : null;
  }

  private void runLocked(Runnable change) {
    ownership().lock();
    try {
      change.run();
    } finally {
      ownership().unlock();
    }
  }

  private E exchange(int index, E element) {
    Ownership ownership = ownership();
    ownership.admitInPlace(element);
    ownership.lock();
    try {
      return store().set(index, element);
    } finally {
      ownership.unlock();
    }
  }

  @Override
  public void replaceAll(UnaryOperator<E> operator) {
    requireNonNull(operator, "operator");
    ownership().lock();
    try {
      for (ListIterator<E> cursor = store().listIterator(); cursor.hasNext(); ) {
        ownership().replace(cursor.next(), operator, cursor::set);
      }
    } finally {
      ownership().unlock();
    }
  }

  @Override
  public void sort(@Nullable Comparator<? super E> comparator) {
    runLocked(() -> Sorting.sort(store(), comparator));
  }

  private void permute(int[] order) {
    runLocked(() -> Sorting.permute(store(), order));
  }

  /** Writes a permutation of the elements to the store. */
  protected final void rearrange(List<E> permutation) {
    Sorting.rearrange(store(), permutation);
  }

  // Removal

  @Override
  @CheckReturnValue
  public E remove(int index) {
    E removed = unlink(index);
    ownership().handedOver(removed);
    return removed;
  }

  @Override
  @CheckReturnValue
  public E removeFirst() {
    return remove(firstIndex());
  }

  @Override
  @CheckReturnValue
  public E removeLast() {
    return remove(lastIndex());
  }

  @Override
  public void erase(int index) {
    BucketList<E> packed = storeIfPackedAt(index);
    if (packed == null) {
      ownership().dispose(unlink(index));
    } else {
      runLocked(() -> packed.erase(index));
    }
  }

  @Override
  @CheckReturnValue
  public Owned<E> release(int index) {
    return releaseTaken(
        () -> {
          checkCanRelease(store().get(index));
          return store().remove(index);
        });
  }

  private E unlink(int index) {
    Ownership ownership = ownership();
    ownership.checkCanResize();
    ownership.lock();
    try {
      return store().remove(index);
    } finally {
      ownership.unlock();
    }
  }

  private int firstIndex() {
    return Math.min(0, lastIndex());
  }

  private int lastIndex() {
    int size = size();
    if (size == 0) {
      throw new NoSuchElementException("The list is empty");
    }
    return size - 1;
  }
}
