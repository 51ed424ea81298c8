package io.polyhold.sequence;

import com.google.errorprone.annotations.CheckReturnValue;
import io.polyhold.api.Handlers;
import io.polyhold.api.OwningView;
import io.polyhold.internal.iterator.NodeIterator;
import io.polyhold.internal.serial.SerialForm;
import io.polyhold.internal.store.SplicingLinkedList;
import io.polyhold.lifecycle.TypeHandlers;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serial;
import java.io.Serializable;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedList;
import java.util.List;

/**
 * The owning counterpart of {@link LinkedList}, as a list: for a queue, use {@link
 * OwningArrayDeque}. It rejects null, is not thread-safe, and follows the {@linkplain
 * io.polyhold.api ownership rule}.
 *
 * <p>Transferring a whole linked list to either end of another takes constant time, if both have
 * the same handlers and neither has had to index its disposable elements. Prefer {@link
 * OwningArrayList} unless you need that, or edit through iterators.
 *
 * @param <E> the type of the elements
 */
@SuppressWarnings("exports")
public final class OwningLinkedList<E> extends AbstractOwningList<E> implements Serializable {
  @Serial private static final long serialVersionUID = 1;

  private transient SplicingLinkedList<E> store;

  /** Creates an empty list with the standard handlers. */
  public OwningLinkedList() {
    this(TypeHandlers.standard());
  }

  /** Creates an empty list with these handlers. */
  public OwningLinkedList(Handlers handlers) {
    open(handlers);
  }

  /** Creates a list that takes ownership of the elements, as {@code addAll} does. */
  public OwningLinkedList(Collection<? extends E> elements) {
    this();
    addAll(elements);
  }

  private void open(Handlers handlers) {
    store = new SplicingLinkedList<>();
    own(handlers);
  }

  @Override
  protected List<E> store() {
    return store;
  }

  @Override
  public boolean add(E element) {
    ownership().admit(element);
    store.add(element);
    ownership().entered(element);
    return true;
  }

  @Override
  @CheckReturnValue
  public E remove(int index) {
    ownership().checkCanResize();
    E removed = store.remove(index);
    ownership().handedOver(removed);
    return removed;
  }

  @Override
  public Iterator<E> iterator() {
    return new NodeIterator<>(store, ownership());
  }

  @Override
  boolean splice(int at, OwningView<? extends E> source) {
    if (source instanceof OwningLinkedList<? extends E> other
        && ownership().canSplice(other.ownership())) {
      store.splice(at, other.store);
      return true;
    }
    return false;
  }

  @Override
  @CheckReturnValue
  public OwningLinkedList<E> copy() {
    return copyInto(new OwningLinkedList<>(handlers()));
  }

  /**
   * Writes this container.
   *
   * @serialData the format version, the handlers, the size, and the elements in order
   */
  @Serial
  private void writeObject(ObjectOutputStream out) throws IOException {
    SerialForm.writeHeader(out, handlers());
    SerialForm.writeElements(out, store);
  }

  /** Reads what {@code writeObject} wrote, and disposes it again if the stream is damaged. */
  @Serial
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    open(SerialForm.readHeader(in));
    SerialForm.readElements(in, this);
  }
}
