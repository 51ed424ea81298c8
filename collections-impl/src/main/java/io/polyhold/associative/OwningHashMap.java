package io.polyhold.associative;

import com.google.errorprone.annotations.CheckReturnValue;
import io.polyhold.api.Handlers;
import io.polyhold.internal.iterator.MapIterator;
import io.polyhold.internal.ownership.OwnerFactory;
import io.polyhold.internal.rich.RichMap;
import io.polyhold.internal.serial.SerialForm;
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
import java.util.function.Function;
import org.eclipse.collections.api.map.MutableMap;
import org.jspecify.annotations.Nullable;

/**
 * The owning twin of {@link LinkedHashMap}: insertion order, and the same costs, also for colliding
 * keys. It rejects null keys and values, is not thread-safe, and follows the {@linkplain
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

  private transient LinkedHashMap<K, V> store;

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
    store = new LinkedHashMap<>(capacity);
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
  protected <T> Iterator<T> iterator(Function<Entry<K, V>, T> keyOrValue) {
    Iterator<Entry<K, V>> entries = store.entrySet().iterator();
    return new MapIterator<>(this, ownership(), entries) {
      @Override
      public boolean hasNext() {
        return entries.hasNext();
      }

      @Override
      public T next() {
        return keyOrValue.apply(visit(entries.next()));
      }
    };
  }

  @Override
  protected Iterator<Entry<K, V>> entryIterator() {
    Iterator<Entry<K, V>> entries = store.entrySet().iterator();
    return new MapIterator<>(this, ownership(), entries) {
      @Override
      public boolean hasNext() {
        return entries.hasNext();
      }

      @Override
      public Entry<K, V> next() {
        Entry<K, V> entry = visit(entries.next());
        return owned(entry.getKey(), entry.getValue());
      }
    };
  }

  /** The same as the inherited method, whose code for all kinds of map is too large to inline. */
  @Override
  @CheckReturnValue
  public @Nullable V remove(@Nullable Object key) {
    V removed = ownership().<@Nullable V>locked(() -> store.remove(key));
    if (removed != null) {
      ownership().handedOver(removed);
    }
    return removed;
  }

  @Override
  public MutableMap<K, V> asRich() {
    return Views.guarded(new RichMap<>(this));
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
