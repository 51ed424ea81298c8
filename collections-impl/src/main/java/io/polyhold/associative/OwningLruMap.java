package io.polyhold.associative;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CheckReturnValue;
import io.polyhold.api.DisposalException;
import io.polyhold.api.Handlers;
import io.polyhold.internal.bulk.Remapping;
import io.polyhold.internal.bulk.Selection;
import io.polyhold.internal.disposal.Disposal;
import io.polyhold.internal.element.Elements;
import io.polyhold.internal.iterator.TableIterator;
import io.polyhold.internal.kryo.KryoRefusal;
import io.polyhold.internal.ownership.OwnerFactory;
import io.polyhold.internal.ownership.Ownership;
import io.polyhold.internal.rich.RichMap;
import io.polyhold.internal.serial.SerialForm;
import io.polyhold.internal.store.LinkedTable;
import io.polyhold.internal.store.RecencyTable;
import io.polyhold.internal.unsealed.Views;
import io.polyhold.internal.view.AbstractMapView;
import io.polyhold.internal.view.MapOwner;
import io.polyhold.lifecycle.TypeHandlers;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serial;
import java.io.Serializable;
import java.util.AbstractCollection;
import java.util.AbstractMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.eclipse.collections.api.map.MutableMap;
import org.jspecify.annotations.Nullable;

/**
 * A map with a capacity, which makes room by disposing the value that was used least recently. It
 * rejects null keys and values, is not thread-safe even for reading, and follows the {@linkplain
 * io.polyhold.api ownership rule}.
 *
 * <p>It iterates from the least recently used entry, and counts the same as uses as an
 * access-ordered {@link LinkedHashMap} does: reading a value by its key, and writing one. So a
 * {@code get} while iterating is a change. {@code containsKey} and the views use nothing.
 *
 * <p>Every insertion may evict, a transfer too. All but {@link #load} do so last, so if that throws
 * a {@link DisposalException} the new entry is in. A value that is still under another key stays
 * open. What {@code get} returns may be disposed by the next insertion; to keep it longer, hold
 * {@code Shared} values.
 *
 * @param <K> the type of the keys
 * @param <V> the type of the values
 */
@SuppressWarnings("exports")
public final class OwningLruMap<K, V> extends AbstractMapView<K, V>
    implements MapOwner<K, V>, Serializable {
  @Serial private static final long serialVersionUID = 1;

  private transient RecencyTable<K, V> store;
  private transient int capacity;

  /** Creates an empty map with a positive capacity and the standard handlers. */
  public OwningLruMap(int capacity) {
    this(capacity, TypeHandlers.standard());
  }

  /** Creates an empty map with a positive capacity and these handlers. */
  public OwningLruMap(int capacity, Handlers handlers) {
    open(handlers);
    setCapacity(capacity);
  }

  @SuppressWarnings({"unused", "NullAway.Init"}) // Only Kryo calls it.
  private OwningLruMap() {
    throw KryoRefusal.toCreate("an OwningLruMap", "capacity");
  }

  private void open(Handlers handlers) {
    store = new RecencyTable<>();
    capacity = Integer.MAX_VALUE;
    own(handlers);
  }

  /** Returns the most entries that this map holds. */
  public int capacity() {
    return capacity;
  }

  /**
   * Changes the capacity. Entries that no longer fit are evicted, and their values disposed.
   *
   * @throws IllegalArgumentException if the capacity is not positive
   */
  public void setCapacity(int capacity) {
    if (capacity < 1) {
      throw new IllegalArgumentException("A cache's capacity must be 1 or more, not " + capacity);
    }
    ownership().checkCanResize();
    this.capacity = capacity;
    afterInsertion();
  }

  @Override
  protected Map<K, V> store() {
    return store;
  }

  @Override
  protected OwnerFactory newOwners() {
    return AbstractSetView.NEW_OWNERS;
  }

  // Uses

  @Override
  public @Nullable V get(@Nullable Object key) {
    return ownership().isChanging() ? store.useLater(key) : store.use(key);
  }

  /** Looks the other's keys up here, since its {@code get} may be a view of this map's. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Map<?, ?> that
        && that.size() == size()
        && entrySet().containsAll(that.entrySet());
  }

  @Override
  public int hashCode() {
    return store.hashCode();
  }

  @Override
  protected UnaryOperator<V> replacerOf(K key) {
    return requireNonNull(store.find(key))::setValue;
  }

  @Override
  protected void aroundPutAll(Runnable change, int count) {
    store.usingEach(count, change);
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
    return TableIterator.entries(store, ownership(), new Unused());
  }

  /** The map as its entries see it, for which nothing counts as a use. */
  private final class Unused extends AbstractMap<K, V> {
    @Override
    public Set<Entry<K, V>> entrySet() {
      return store.entrySet();
    }

    @Override
    public @Nullable V get(@Nullable Object key) {
      return store.get(key);
    }

    @Override
    public @Nullable V replace(K key, V value) {
      ownership().admit(value);
      V old =
          ownership()
              .<@Nullable V>locked(
                  () -> store.containsKey(key) ? replacerOf(key).apply(value) : null);
      if (old != null) {
        ownership().replaced(old, value);
      }
      return old;
    }
  }

  // Insertions

  @Override
  protected void afterInsertion() {
    evictDownTo(capacity);
  }

  private void evictDownTo(int size) {
    if (store.size() == size + 1L && store.isWellSpread()) {
      ownership().dispose(evictOne());
    } else if (store.size() > size) {
      Selection.dispose(new Eldest(store.size() - size), ownership(), null);
    }
  }

  private V evictOne() {
    Ownership ownership = ownership();
    LinkedTable.Node<K, V> eldest = requireNonNull(store.first());
    ownership.lock();
    store.unlink(eldest);
    ownership.unlock();
    return eldest.getValue();
  }

  /** The values that were used least recently, as a store that can be cleared. */
  private final class Eldest extends AbstractCollection<V> {
    private final int count;

    Eldest(int count) {
      this.count = count;
    }

    @Override
    public int size() {
      return count;
    }

    @Override
    public Iterator<V> iterator() {
      return store.values().stream().limit(count).iterator();
    }

    @Override
    public void clear() {
      for (int i = 0; i < count; i++) {
        store.unlink(requireNonNull(store.first()));
      }
    }
  }

  @Override
  public @Nullable V put(K key, V value) {
    V old;
    Ownership ownership = ownership();
    if (ownership.isPlain()) { // The inherited code, for all kinds of map, is too large to inline.
      ownership.lock();
      try {
        old = store.put(Elements.requireKey(key), Elements.requireElement(value));
      } finally {
        ownership.unlock();
      }
    } else {
      old = super.put(key, value);
    }
    afterInsertion();
    return old;
  }

  @Override
  public void overwrite(K key, V value) {
    super.overwrite(key, value);
    afterInsertion();
  }

  @Override
  public @Nullable V putIfAbsent(K key, V value) {
    return this.<@Nullable V>inserting(() -> insertOrUse(key, value));
  }

  @Override
  public boolean adopt(K key, V value) {
    return inserting(() -> ownership().adopt(value, () -> insertOrUse(key, value) == null));
  }

  private @Nullable V insertOrUse(K key, V value) {
    V present = super.putIfAbsent(key, value);
    if (present != null) {
      var unused = get(key);
    }
    return present;
  }

  @Override
  public boolean putCopy(K key, V original) {
    return inserting(() -> MapOwner.super.putCopy(key, original));
  }

  @Override
  public void putAll(Map<? extends K, ? extends V> entries) {
    var unused =
        inserting(
            () -> {
              super.putAll(entries);
              return true;
            });
  }

  /**
   * Returns a key's value, which it loads first if there is none. Unlike {@link #computeIfAbsent},
   * the loader may throw a checked exception, and a full map evicts <i>before</i> the loader runs.
   * So no more than {@link #capacity} values are ever open:
   *
   * <pre>{@code
   * FileChannel channel = channels.load(path, FileChannel::open); // throws IOException
   * }</pre>
   *
   * <p>The loader may read this map, but not change it. If it throws or returns null, nothing is
   * stored, and what was evicted stays evicted.
   *
   * @return the value, which this map owns; null only if the loader has returned null
   * @throws X what the loader throws
   * @throws DisposalException if disposing the evicted value failed; the loader has then not run
   */
  public <X extends Exception> @Nullable V load(K key, Loader<? super K, ? extends V, X> loader)
      throws X {
    requireNonNull(loader, "loader");
    V value = get(Elements.requireKey(key));
    // The evicted value's close() may store something, even under this key.
    while (value == null && store.size() >= capacity) {
      ownership().checkCanGrow();
      evictDownTo(capacity - 1);
      value = get(key);
    }
    return value != null ? value : this.<X>insertComputed(key, loader::load);
  }

  /**
   * Makes the value for a key that a cache does not have.
   *
   * @param <K> the type of the keys
   * @param <V> the type of the values
   * @param <X> the checked exception that it may throw
   */
  @FunctionalInterface
  public interface Loader<K, V, X extends Exception> {
    /** Returns a value for the cache to own, or null to store none. */
    @Nullable V load(K key) throws X;
  }

  @Override
  public @Nullable V computeIfAbsent(K key, Function<? super K, ? extends @Nullable V> function) {
    requireNonNull(function, "function");
    V value = get(Elements.requireKey(key));
    return value != null ? value : this.<RuntimeException>insertComputed(key, function::apply);
  }

  private <X extends Exception> @Nullable V insertComputed(
      K key, Remapping.Computation<K, V, X> function) throws X {
    V value = null;
    boolean outermost = store.noteUses();
    try {
      value = Remapping.insertComputed(store, key, function, ownership());
    } finally {
      store.applyUses(outermost, value != null);
    }
    afterInsertion();
    return value;
  }

  @Override
  public @Nullable V compute(
      K key, BiFunction<? super K, ? super @Nullable V, ? extends @Nullable V> function) {
    return remapping(() -> super.compute(key, function));
  }

  @Override
  public @Nullable V merge(
      K key, V value, BiFunction<? super V, ? super V, ? extends @Nullable V> function) {
    return remapping(() -> super.merge(key, value, function));
  }

  /** Runs a change whose function may read other values, and counts those reads as uses. */
  private @Nullable V remapping(Supplier<@Nullable V> change) {
    return this.<@Nullable V>inserting(
        () -> {
          V result = null;
          boolean outermost = store.noteUses();
          try {
            result = change.get();
            return result;
          } finally {
            store.applyUses(outermost, result != null);
          }
        });
  }

  @Override
  public MutableMap<K, V> asRich() {
    return Views.guarded(() -> new RichMap<>(this));
  }

  @Override
  @CheckReturnValue
  public OwningLruMap<K, V> copy() {
    return copyInto(new OwningLruMap<>(capacity, handlers()));
  }

  /**
   * Writes this container.
   *
   * @serialData the format version, the handlers, the capacity, the size, and each key and value,
   *     the least recently used first
   */
  @Serial
  private void writeObject(ObjectOutputStream out) throws IOException {
    SerialForm.writeHeader(out, handlers());
    out.writeInt(capacity);
    SerialForm.writeEntries(out, store.keySet(), store.values());
  }

  /** Reads what {@code writeObject} wrote, and disposes it again if the stream is damaged. */
  @Serial
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    open(SerialForm.readHeader(in));
    int written = in.readInt();
    SerialForm.readEntries(in, this, null);
    if (written < Math.max(1, size())) {
      IOException damage = SerialForm.damaged("its capacity is " + written);
      Disposal.closeAfter(damage, this);
      throw damage;
    }
    capacity = written;
  }
}
