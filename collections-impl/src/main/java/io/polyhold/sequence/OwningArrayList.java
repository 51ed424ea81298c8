package io.polyhold.sequence;

import com.google.errorprone.annotations.CheckReturnValue;
import io.polyhold.api.Handlers;
import io.polyhold.api.OwningView;
import io.polyhold.internal.iterator.IndexIterator;
import io.polyhold.internal.ownership.Ownership;
import io.polyhold.internal.serial.SerialForm;
import io.polyhold.internal.store.ArrayStore;
import io.polyhold.lifecycle.TypeHandlers;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serial;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.RandomAccess;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The owning counterpart of {@link ArrayList}, with the same costs. It rejects null, is not
 * thread-safe, and follows the {@linkplain io.polyhold.api ownership rule}.
 *
 * <p>The first time that a disposable element is disposed or released while others stay, the list
 * indexes its disposable elements by identity, in linear time, to dispose each exactly once.
 *
 * @param <E> the type of the elements
 */
@SuppressWarnings("exports")
public final class OwningArrayList<E> extends AbstractOwningList<E>
    implements RandomAccess, Serializable {
  @Serial private static final long serialVersionUID = 1;

  private transient ArrayStore<E> store;

  /** Creates an empty list with the standard handlers. */
  public OwningArrayList() {
    this(TypeHandlers.standard());
  }

  /** Creates an empty list with these handlers. */
  public OwningArrayList(Handlers handlers) {
    this(0, handlers);
  }

  /** Creates an empty list with room for some elements and the standard handlers. */
  public OwningArrayList(int capacity) {
    this(capacity, TypeHandlers.standard());
  }

  /** Creates an empty list with room for some elements and these handlers. */
  public OwningArrayList(int capacity, Handlers handlers) {
    open(checkSize(capacity), handlers);
  }

  /** Creates a list that takes ownership of the elements, as {@code addAll} does. */
  public OwningArrayList(Collection<? extends E> elements) {
    this();
    addAll(elements);
  }

  private void open(int capacity, Handlers handlers) {
    // Only the no-argument form grows by the JDK's default steps.
    store = capacity == 0 ? new ArrayStore<>() : new ArrayStore<>(capacity);
    own(handlers);
  }

  @Override
  protected List<E> store() {
    return store;
  }

  /** Makes room for {@code capacity} elements in all. */
  public void ensureCapacity(int capacity) {
    ownership().checkCanResize();
    store.ensureCapacity(capacity);
  }

  /** Frees unused capacity. */
  public void trimToSize() {
    ownership().checkCanResize();
    store.trimToSize();
  }

  @Override
  public boolean add(E element) {
    // No user code runs here, so the lock is not needed.
    Ownership ownership = ownership();
    ownership.admit(element);
    store.add(element);
    ownership.entered(element);
    return true;
  }

  @Override
  public E get(int index) {
    return store.get(index);
  }

  @Override
  public Iterator<E> iterator() {
    return IndexIterator.over(store, ownership());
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
  public void erase(int index) {
    Ownership ownership = ownership();
    ownership.checkCanResize();
    ownership.dispose(store.remove(index));
  }

  @Override
  public void sort(@Nullable Comparator<? super E> comparator) {
    super.sort(comparator);
    store.invalidateIterators();
  }

  @Override
  public void forEach(Consumer<? super E> action) {
    store.forEach(action);
  }

  @Override
  boolean splice(int at, OwningView<? extends E> source) {
    if (source instanceof OwningArrayList<? extends E> other
        && ownership().canSplice(other.ownership())) {
      store.addAll(at, other.store);
      other.store.clear();
      return true;
    }
    return false;
  }

  @Override
  @CheckReturnValue
  public OwningArrayList<E> copy() {
    return copyInto(new OwningArrayList<>(handlers()));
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
    open(0, SerialForm.readHeader(in));
    SerialForm.readElements(in, this);
  }
}
