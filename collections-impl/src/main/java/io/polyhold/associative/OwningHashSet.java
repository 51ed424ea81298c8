package io.polyhold.associative;

import com.google.errorprone.annotations.CheckReturnValue;
import io.polyhold.api.Handlers;
import io.polyhold.api.OwningSet;
import io.polyhold.internal.iterator.TableIterator;
import io.polyhold.internal.ownership.Ownership;
import io.polyhold.internal.rich.RichSet;
import io.polyhold.internal.serial.SerialForm;
import io.polyhold.internal.store.LinkedTable;
import io.polyhold.internal.unsealed.Views;
import io.polyhold.internal.view.CollectionOwner;
import io.polyhold.lifecycle.TypeHandlers;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serial;
import java.io.Serializable;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.Map;
import org.eclipse.collections.api.set.MutableSet;
import org.jspecify.annotations.Nullable;

/**
 * The owning counterpart of {@link LinkedHashSet}: insertion order, and the same costs. It rejects
 * null, is not thread-safe, and follows the {@linkplain io.polyhold.api ownership rule}.
 *
 * @param <E> the type of the elements
 */
@SuppressWarnings("exports")
public final class OwningHashSet<E> extends AbstractSetView<E>
    implements OwningSet<E>, CollectionOwner<E>, Serializable {
  @Serial private static final long serialVersionUID = 1;

  private static final int DEFAULT_CAPACITY = 16;

  private transient LinkedTable<E, E> map;

  /** Creates an empty set with the standard handlers. */
  public OwningHashSet() {
    this(TypeHandlers.standard());
  }

  /** Creates an empty set with these handlers. */
  public OwningHashSet(Handlers handlers) {
    this(DEFAULT_CAPACITY, handlers);
  }

  /** Creates an empty set with an initial table capacity and the standard handlers. */
  public OwningHashSet(int capacity) {
    this(capacity, TypeHandlers.standard());
  }

  /** Creates an empty set with an initial table capacity and these handlers. */
  public OwningHashSet(int capacity, Handlers handlers) {
    open(capacity, handlers);
  }

  /** Creates a set that takes ownership of the elements, as {@code addAll} does. */
  public OwningHashSet(Collection<? extends E> elements) {
    this();
    addAll(elements);
  }

  private void open(int capacity, Handlers handlers) {
    map = new LinkedTable<>(capacity);
    own(handlers);
  }

  @Override
  Map<E, E> map() {
    return map;
  }

  @Override
  public Iterator<E> iterator() {
    return TableIterator.keys(map, ownership());
  }

  // These repeat the inherited methods, whose code for all kinds of set is too large to inline.

  @Override
  public boolean contains(@Nullable Object probe) {
    return map.containsKey(probe);
  }

  @Override
  public boolean remove(@Nullable Object probe) {
    Ownership ownership = ownership();
    E removed;
    ownership.lock();
    try {
      removed = map.remove(probe);
    } finally {
      ownership.unlock();
    }
    return disposeIfPresent(removed);
  }

  @Override
  public MutableSet<E> asRich() {
    return Views.guarded(() -> new RichSet<>(this));
  }

  @Override
  @CheckReturnValue
  public OwningHashSet<E> copy() {
    return copyInto(new OwningHashSet<>(handlers()));
  }

  /**
   * Writes this container.
   *
   * @serialData the format version, the handlers, the size, and the elements in order
   */
  @Serial
  private void writeObject(ObjectOutputStream out) throws IOException {
    SerialForm.writeHeader(out, handlers());
    SerialForm.writeElements(out, store());
  }

  /** Reads what {@code writeObject} wrote, and disposes it again if the stream is damaged. */
  @Serial
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    open(DEFAULT_CAPACITY, SerialForm.readHeader(in));
    SerialForm.readPlacedElements(in, this, null);
  }
}
