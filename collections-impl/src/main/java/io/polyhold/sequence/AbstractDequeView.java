package io.polyhold.sequence;

import com.google.errorprone.annotations.CheckReturnValue;
import io.polyhold.api.Owned;
import io.polyhold.internal.bulk.Insertion;
import io.polyhold.internal.bulk.ListInsertion;
import io.polyhold.internal.ownership.OwnerFactory;
import io.polyhold.internal.ownership.Ownership;
import io.polyhold.internal.store.CircularBuffer;
import io.polyhold.internal.store.ReversedList;
import io.polyhold.internal.view.AbstractView;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/**
 * The ownership rule over a circular buffer, seen from either end.
 *
 * @hidden
 */
@SuppressWarnings("exports")
public abstract non-sealed class AbstractDequeView<E> extends AbstractView<E> implements Deque<E> {
  AbstractDequeView(Ownership ownership) {
    super(ownership);
  }

  AbstractDequeView() {}

  abstract CircularBuffer<E> buffer();

  /** Returns whether this view's first element is the buffer's front. */
  abstract boolean isForward();

  @Override
  protected final List<E> store() {
    return isForward() ? buffer() : ReversedList.of(buffer());
  }

  @Override
  protected final OwnerFactory newOwners() {
    return AbstractOwningList.NEW_OWNERS;
  }

  @Override
  protected final boolean put(E element) {
    push(!isForward(), element);
    return true;
  }

  @Override
  protected final Insertion<E> insertion() {
    return new ListInsertion<>(store(), ListInsertion.END);
  }

  /** Evicts from the start of this view whatever exceeds the bound. */
  @Override
  protected final void afterInsertion() {
    int excess = buffer().size() - buffer().bound;
    if (excess > 0) {
      List<E> range = store().subList(0, excess);
      List<E> evicted = new ArrayList<>(range);
      range.clear();
      ownership().disposeAll(evicted);
    }
  }

  // The primitives run no user code while the buffer changes, so they need no lock.

  private void insertAt(boolean front, E element) {
    Ownership ownership = ownership();
    ownership.admit(element);
    push(front, element);
    ownership.entered(element);
    if (buffer().size() > buffer().bound) {
      ownership.dispose(pop(!front));
    }
  }

  private @Nullable E pollAt(boolean front) {
    Ownership ownership = ownership();
    ownership.checkCanResize();
    if (buffer().size() == 0) {
      return null;
    }
    E element = pop(front);
    ownership.handedOver(element);
    return element;
  }

  final Owned<E> releaseAt(boolean front) {
    return releaseTaken(
        () -> {
          E element = peekAt(front);
          return element != null && checkCanRelease(element) ? pop(front) : null;
        });
  }

  private @Nullable E peekAt(boolean front) {
    int size = buffer().size();
    return size == 0 ? null : buffer().get(front ? 0 : size - 1);
  }

  private void push(boolean front, E element) {
    if (front) {
      buffer().pushFront(element);
    } else {
      buffer().pushBack(element);
    }
  }

  private E pop(boolean front) {
    return front ? buffer().popFront() : buffer().popBack();
  }

  static <E> E present(@Nullable E element) {
    if (element == null) {
      throw new NoSuchElementException("The deque is empty");
    }
    return element;
  }

  @Override
  public void addFirst(E element) {
    insertAt(isForward(), element);
  }

  @Override
  public void addLast(E element) {
    insertAt(!isForward(), element);
  }

  @Override
  @CheckReturnValue
  public @Nullable E pollFirst() {
    return pollAt(isForward());
  }

  @Override
  @CheckReturnValue
  public @Nullable E pollLast() {
    return pollAt(!isForward());
  }

  @Override
  public @Nullable E peekFirst() {
    return peekAt(isForward());
  }

  @Override
  public @Nullable E peekLast() {
    return peekAt(!isForward());
  }

  @Override
  public boolean offerFirst(E element) {
    addFirst(element);
    return true;
  }

  @Override
  public boolean offerLast(E element) {
    addLast(element);
    return true;
  }

  @Override
  @CheckReturnValue
  public E removeFirst() {
    return present(pollFirst());
  }

  @Override
  @CheckReturnValue
  public E removeLast() {
    return present(pollLast());
  }

  @Override
  public E getFirst() {
    return present(peekFirst());
  }

  @Override
  public E getLast() {
    return present(peekLast());
  }

  @Override
  public boolean removeFirstOccurrence(@Nullable Object probe) {
    return remove(probe);
  }

  @Override
  public boolean removeLastOccurrence(@Nullable Object probe) {
    return reversed().remove(probe);
  }

  @Override
  public boolean add(E element) {
    return offerLast(element);
  }

  @Override
  public boolean offer(E element) {
    return offerLast(element);
  }

  @Override
  @CheckReturnValue
  public E remove() {
    return removeFirst();
  }

  @Override
  @CheckReturnValue
  public @Nullable E poll() {
    return pollFirst();
  }

  @Override
  public E element() {
    return getFirst();
  }

  @Override
  public @Nullable E peek() {
    return peekFirst();
  }

  @Override
  public void push(E element) {
    addFirst(element);
  }

  @Override
  @CheckReturnValue
  public E pop() {
    return removeFirst();
  }

  @Override
  public Iterator<E> descendingIterator() {
    return reversed().iterator();
  }

  /** Returns a live view in reverse order. */
  public abstract Deque<E> reversed();

  @Override
  public boolean equals(@Nullable Object other) {
    return other == this
        || (other instanceof AbstractDequeView<?> that && store().equals(that.store()));
  }

  @Override
  public int hashCode() {
    return store().hashCode();
  }
}
