package io.polyhold.associative;

import com.google.errorprone.annotations.CheckReturnValue;
import io.polyhold.api.Handlers;
import io.polyhold.internal.iterator.TableIterator;
import io.polyhold.internal.ownership.OwnerFactory;
import io.polyhold.internal.ownership.Ownership;
import io.polyhold.internal.rich.RichMap;
import io.polyhold.internal.serial.SerialForm;
import io.polyhold.internal.store.LinkedTable;
import io.polyhold.internal.unsealed.Views;
import io.polyhold.internal.view.AbstractMapView;
import io.polyhold.internal.view.MapOwner;
import io.polyhold.lifecycle.TypeHandlers;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serial;
import java.io.Serializable;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.eclipse.collections.api.map.MutableMap;
import org.jspecify.annotations.Nullable;

/**
 * The owning counterpart of {@link LinkedHashMap}: insertion order, and the same costs, also for
 * colliding keys. It rejects null keys and values, is not thread-safe, and follows the {@linkplain
 * io.polyhold.api ownership rule}.
 *
 * @param <K> the type of the keys
 * @param <V> the type of the values
 */
@SuppressWarnings("exports")
public final class OwningHashMap<K, V> extends AbstractMapView<K, V>
    implements MapOwner<K, V>, Serializable {
  @Serial private static final long serialVersionUID = 1;

  private static final int DEFAULT_CAPACITY = 16;

  private transient LinkedTable<K, V> store;

  /** Creates an empty map with the standard handlers. */
  public OwningHashMap() {
    this(TypeHandlers.standard());
  }

  /** Creates an empty map with these handlers. */
  public OwningHashMap(Handlers handlers) {
    this(DEFAULT_CAPACITY, handlers);
  }

  /** Creates an empty map with an initial table capacity and the standard handlers. */
  public OwningHashMap(int capacity) {
    this(capacity, TypeHandlers.standard());
  }

  /** Creates an empty map with an initial table capacity and these handlers. */
  public OwningHashMap(int capacity, Handlers handlers) {
    open(capacity, handlers);
  }

  /** Creates a map that takes ownership of the values, as {@code putAll} does. */
  public OwningHashMap(Map<? extends K, ? extends V> entries) {
    this();
    putAll(entries);
  }

  private void open(int capacity, Handlers handlers) {
    store = new LinkedTable<>(capacity);
    own(handlers);
  }

  @Override
  protected Map<K, V> store() {
    return store;
  }

  @Override
  protected OwnerFactory newOwners() {
    return AbstractSetView.NEW_OWNERS;
  }

  @Override
  protected boolean mergesSafely() {
    return store.isWellSpread();
  }

  @Override
  protected Iterator<K> keyIterator() {
    return TableIterator.keys(store, ownership());
  }

  @Override
  protected Iterator<V> valueIterator() {
    return TableIterator.values(store, ownership());
  }

  @Override
  protected Iterator<Entry<K, V>> entryIterator() {
    return TableIterator.entries(store, ownership(), this);
  }

  // These repeat the inherited methods, whose code for all kinds of map is too large to inline.

  @Override
  public @Nullable V get(@Nullable Object key) {
    return store.get(key);
  }

  @Override
  public boolean containsKey(@Nullable Object key) {
    return store.containsKey(key);
  }

  @Override
  @CheckReturnValue
  public @Nullable V remove(@Nullable Object key) {
    Ownership ownership = ownership();
    V removed = take(key, ownership);
    if (removed != null) {
      ownership.handedOver(removed);
    }
    return removed;
  }

  @Override
  public boolean erase(@Nullable Object key) {
    Ownership ownership = ownership();
    V removed = take(key, ownership);
    if (removed != null) {
      ownership.dispose(removed);
    }
    return removed != null;
  }

  private @Nullable V take(@Nullable Object key, Ownership ownership) {
    ownership.lock();
    try {
      return store.remove(key);
    } finally {
      ownership.unlock();
    }
  }

  @Override
  public MutableMap<K, V> asRich() {
    return Views.guarded(() -> new RichMap<>(this));
  }

  @Override
  @CheckReturnValue
  public OwningHashMap<K, V> copy() {
    return copyInto(new OwningHashMap<>(handlers()));
  }

  /**
   * Writes this container.
   *
   * @serialData the format version, the handlers, the size, and each key and value in order
   */
  @Serial
  private void writeObject(ObjectOutputStream out) throws IOException {
    SerialForm.writeHeader(out, handlers());
    SerialForm.writeEntries(out, store.keySet(), store.values());
  }

  /** Reads what {@code writeObject} wrote, and disposes it again if the stream is damaged. */
  @Serial
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    open(DEFAULT_CAPACITY, SerialForm.readHeader(in));
    SerialForm.readEntries(in, this, null);
  }
}
