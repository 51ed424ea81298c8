package io.polyhold.sequence;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CheckReturnValue;
import io.polyhold.api.Handlers;
import io.polyhold.internal.kryo.KryoRefusal;
import io.polyhold.internal.ownership.Ownership;
import io.polyhold.internal.serial.SerialForm;
import io.polyhold.internal.store.ArrayStore;
import io.polyhold.lifecycle.TypeHandlers;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serial;
import java.io.Serializable;
import java.util.List;
import java.util.RandomAccess;
import java.util.function.IntFunction;

/**
 * An owning list of a fixed size, with an element in every slot. It is not thread-safe, and follows
 * the {@linkplain io.polyhold.api ownership rule}.
 *
 * <p>Elements can be replaced and reordered. Whatever would change the size, such as a transfer or
 * a release, throws {@link UnsupportedOperationException}. {@code disown} closes the array, and a
 * closed array reads as empty. For slots that may be empty, hold {@link io.polyhold.api.Nullable}s.
 *
 * @param <E> the type of the elements
 */
@SuppressWarnings("exports")
public final class OwningArray<E> extends AbstractOwningList<E>
    implements RandomAccess, Serializable {
  @Serial private static final long serialVersionUID = 1;

  private transient ArrayStore<E> store;

  /** Creates an array with the standard handlers, as the other constructor does. */
  public OwningArray(int size, IntFunction<? extends E> generator) {
    this(size, generator, TypeHandlers.standard());
  }

  /**
   * Creates an array that owns what a generator returns for each index. If the generator fails, the
   * elements that it made are disposed.
   */
  public OwningArray(int size, IntFunction<? extends E> generator, Handlers handlers) {
    this(handlers);
    generate(checkSize(size), requireNonNull(generator, "generator"));
    seal();
  }

  private OwningArray(Handlers handlers) {
    open(handlers);
  }

  @SuppressWarnings({"unused", "NullAway.Init"}) // Only Kryo calls it.
  private OwningArray() {
    throw KryoRefusal.toCreate("an OwningArray", "size");
  }

  private void open(Handlers handlers) {
    store = new ArrayStore<>();
    own(handlers);
  }

  private void seal() {
    store.trimToSize();
    ownership().fixSize();
  }

  @Override
  protected List<E> store() {
    return store;
  }

  @Override
  public E get(int index) {
    return store.get(index);
  }

  @Override
  @CheckReturnValue
  public E set(int index, E element) {
    // No user code runs here, so the lock need only be free.
    Ownership ownership = ownership();
    ownership.admitInPlace(element);
    E old = store.set(index, element);
    ownership.replaced(old, element);
    return old;
  }

  @Override
  @CheckReturnValue
  public OwningArray<E> copy() {
    OwningArray<E> copy = copyInto(new OwningArray<>(handlers()));
    copy.seal();
    return copy;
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
    seal();
  }
}
