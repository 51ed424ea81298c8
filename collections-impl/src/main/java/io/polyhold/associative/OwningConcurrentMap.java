package io.polyhold.associative;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import com.google.errorprone.annotations.CheckReturnValue;
import io.polyhold.api.Clonable;
import io.polyhold.api.CopyException;
import io.polyhold.api.DisposalException;
import io.polyhold.api.Handlers;
import io.polyhold.api.Owned;
import io.polyhold.api.Owner;
import io.polyhold.api.OwnershipException;
import io.polyhold.associative.ConcurrentStore.Condition;
import io.polyhold.handle.Shared;
import io.polyhold.handle.Unique;
import io.polyhold.internal.element.Elements;
import io.polyhold.internal.serial.SerialForm;
import io.polyhold.internal.unsealed.Views;
import io.polyhold.lifecycle.TypeHandlers;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serial;
import java.io.Serializable;
import java.lang.invoke.VarHandle;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The owning counterpart of {@link java.util.concurrent.ConcurrentHashMap}. It is thread-safe,
 * rejects null keys and values, and follows the {@linkplain io.polyhold.api ownership rule}: each
 * value is handed to one caller, or is disposed once.
 *
 * <p>Reads take no lock, and no lock is held while a value is disposed. Iterators and bulk methods
 * are weakly consistent, and have no particular order. As in a {@code ConcurrentHashMap}, the
 * function of {@code compute} and its relatives runs under a lock, and must not change this map.
 *
 * <p><b>Another thread may dispose a value that the map has lent you</b>, even while you use it. If
 * that can happen, store {@link Shared} handles, and take one of your own while the key is locked:
 *
 * <pre>{@code
 * OwningConcurrentMap<String, Shared<Connection>> open = new OwningConcurrentMap<>();
 *
 * var mine = new AtomicReference<Shared<Connection>>();
 * open.compute(host, (key, stored) -> {
 *   Shared<Connection> kept = stored != null ? stored : Shared.of(connect(key));
 *   mine.set(kept.share());
 *   return kept;
 * });
 * try (Shared<Connection> connection = mine.get()) {
 *   connection.get().send(request); // It stays open, even if another thread erases the key.
 * }
 * }</pre>
 *
 * <p>A value that is inserted while another thread closes the map is either disposed by that {@code
 * close()}, or refused with an {@link IllegalStateException}.
 *
 * <p>It has no transfers and no rich view, and so is not an {@code OwningMap}.
 *
 * @param <K> the type of the keys
 * @param <V> the type of the values
 */
@SuppressWarnings("exports")
public final class OwningConcurrentMap<K, V>
    implements ConcurrentMap<K, V>, Owner, Clonable<OwningConcurrentMap<K, V>>, Serializable {
  @Serial private static final long serialVersionUID = 1;

  private transient ConcurrentStore<K, V> store;

  /** The store's map again, which saves a load on each read. */
  private transient ConcurrentHashMap<K, V> map;

  /** Creates an empty map with the standard handlers. */
  public OwningConcurrentMap() {
    this(TypeHandlers.standard());
  }

  /** Creates an empty map with these handlers, which must be thread-safe. */
  public OwningConcurrentMap(Handlers handlers) {
    open(handlers);
  }

  private void open(Handlers handlers) {
    store = new ConcurrentStore<>(handlers);
    map = store.map;
    // The fields cannot be final, but must be published as if they were.
    VarHandle.storeStoreFence();
  }

  ConcurrentStore<K, V> store() {
    return store;
  }

  // Reading

  @Override
  public @Nullable V get(@Nullable Object key) {
    return key == null ? null : map.get(key);
  }

  /**
   * Returns a key's value, which the map still owns.
   *
   * @throws NoSuchElementException if the key is absent
   */
  public V at(K key) {
    V value = get(key);
    if (value == null) {
      throw new NoSuchElementException("There is no key " + key + ": use get if it may be absent");
    }
    return value;
  }

  @Override
  public boolean containsKey(@Nullable Object key) {
    return get(key) != null;
  }

  @Override
  public boolean containsValue(@Nullable Object value) {
    return value != null && map.containsValue(value);
  }

  @Override
  public int size() {
    return map.size();
  }

  @Override
  public boolean isEmpty() {
    return map.isEmpty();
  }

  @Override
  public void forEach(BiConsumer<? super K, ? super V> action) {
    map.forEach(action);
  }

  // Inserting and replacing

  /**
   * Stores a value if the key is absent, and takes ownership whatever happens: a value that cannot
   * be stored is disposed, unless this map already holds that very instance.
   *
   * @return whether it was stored
   */
  @CanIgnoreReturnValue
  public boolean adopt(K key, V value) {
    return store.adopt(key, value);
  }

  /** Stores a value and disposes the key's old one, unless it is the same instance. */
  public void overwrite(K key, V value) {
    V old = store.insert(key, value, Condition.ALWAYS);
    if (old != null) {
      store.discard(old, value);
    }
  }

  /**
   * Stores a value and returns the key's old one, which the caller now owns, or null. If you would
   * ignore the result, use {@link #overwrite}.
   */
  @Override
  public @Nullable V put(K key, V value) {
    return handOver(store.insert(key, value, Condition.ALWAYS));
  }

  /**
   * Stores a value if the key is absent, and returns null. Otherwise returns the stored value,
   * which the map still owns, and {@code value} stays the caller's.
   */
  @Override
  public @Nullable V putIfAbsent(K key, V value) {
    return store.insert(key, value, Condition.IF_ABSENT);
  }

  /**
   * Stores the entries one by one, and then disposes the values that they have displaced. If it
   * fails midway, as when another thread closes the map, the map has taken the earlier ones.
   *
   * @throws OwnershipException if {@code entries} is another container, or a view of one, that
   *     would dispose one of the values too
   */
  @Override
  public void putAll(Map<? extends K, ? extends V> entries) {
    store.checkOpen();
    if (entries != this) {
      store.putAll(entries, Views.lenderBehind(entries));
    }
  }

  /**
   * Replaces a present key's value and returns the old one, which the caller now owns. If the key
   * is absent, returns null and {@code value} stays the caller's.
   */
  @Override
  @CheckReturnValue
  public @Nullable V replace(K key, V value) {
    return handOver(store.insert(key, value, Condition.IF_PRESENT));
  }

  /**
   * Replaces and disposes a key's value, if that equals {@code oldValue}. Otherwise returns false
   * and {@code newValue} stays the caller's.
   */
  @Override
  public boolean replace(K key, V oldValue, V newValue) {
    return store.replaceIf(key, stored -> Objects.equals(oldValue, stored), newValue);
  }

  /**
   * Replaces each value with the function's result. The function owns one that it does not return.
   */
  @Override
  public void replaceAll(BiFunction<? super K, ? super V, ? extends V> function) {
    requireNonNull(function, "function");
    for (K key : map.keySet()) {
      computeIfPresent(key, (same, old) -> Elements.requireElement(function.apply(key, old)));
    }
  }

  /**
   * Returns a key's value, which the map owns, first storing the function's result if the key is
   * absent. A result that cannot be stored is disposed.
   */
  @Override
  public @Nullable V computeIfAbsent(K key, Function<? super K, ? extends @Nullable V> function) {
    requireNonNull(function, "function");
    V present = get(key);
    return present != null
        ? present
        : store.compute(key, old -> old != null ? old : function.apply(key));
  }

  /** Replaces or removes a present value. The function owns it unless it returns it or throws. */
  @Override
  @CanIgnoreReturnValue
  public @Nullable V computeIfPresent(
      K key, BiFunction<? super K, ? super V, ? extends @Nullable V> function) {
    requireNonNull(function, "function");
    return containsKey(key)
        ? store.compute(key, old -> old == null ? null : function.apply(key, old))
        : null;
  }

  /** Stores or removes a value. The function owns the old one unless it returns it or throws. */
  @Override
  public @Nullable V compute(
      K key, BiFunction<? super K, ? super @Nullable V, ? extends @Nullable V> function) {
    requireNonNull(function, "function");
    return store.compute(key, old -> function.apply(key, old));
  }

  /**
   * Stores or combines a value. The function owns whichever argument it does not return. If the map
   * refuses the function's result, because it has been closed meanwhile, that result is disposed.
   */
  @Override
  public @Nullable V merge(
      K key, V value, BiFunction<? super V, ? super V, ? extends @Nullable V> function) {
    requireNonNull(function, "function");
    return store.merge(key, Elements.requireElement(value), function);
  }

  // Removing

  /** Removes a key and returns its value, which the caller now owns, or null. */
  @Override
  @CheckReturnValue
  public @Nullable V remove(@Nullable Object key) {
    return key == null ? null : handOver(map.remove(key));
  }

  /** Removes a key and disposes its value, if that equals {@code value}. */
  @Override
  public boolean remove(@Nullable Object key, @Nullable Object value) {
    return key != null && value != null && store.dispose(store.take(key, value::equals));
  }

  /**
   * Removes a key and disposes its value.
   *
   * @return whether the key was present
   */
  @CanIgnoreReturnValue
  public boolean erase(@Nullable Object key) {
    return key != null && store.dispose(map.remove(key));
  }

  /**
   * Removes a key and moves its value to a handle, which the caller owns.
   *
   * @return the handle, empty if the key is absent
   * @throws OwnershipException if the value is disposable and stored more than once
   */
  @CheckReturnValue
  public Owned<V> release(@Nullable Object key) {
    Unique<V> handle = Unique.empty(handlers());
    V value = key == null ? null : handOver(store.take(key, this::checkSole));
    if (value != null) {
      handle.reset(value);
    }
    return handle;
  }

  private boolean checkSole(V value) {
    if (store.ownership.isRepeated(value)) {
      throw new OwnershipException(
          """
          Cannot hand over a %s that stays in this OwningConcurrentMap too, since it would have \
          two owners: erase its other keys first"""
              .formatted(Elements.instanceIn(value).getClass().getTypeName()));
    }
    return true;
  }

  /**
   * Moves the entries to a plain map, one by one. The caller now owns the values and must dispose
   * them.
   */
  @CheckReturnValue
  public Map<K, V> disown() {
    Map<K, V> plain = new LinkedHashMap<>();
    for (K key : new LinkedHashSet<>(map.keySet())) {
      V value = remove(key);
      if (value != null) {
        plain.put(key, value);
      }
    }
    return plain;
  }

  private @Nullable V handOver(@Nullable V value) {
    if (value != null) {
      store.ownership.handOver(value);
    }
    return value;
  }

  /** Removes all keys and disposes their values. The map stays usable. */
  @Override
  public void clear() {
    store.clear();
  }

  // Views

  /** Returns a live view of the keys. Removing a key disposes its value. */
  @Override
  public Set<K> keySet() {
    return new ConcurrentView.Keys<>(this);
  }

  /** Returns a live view of the values. Removing one disposes it. */
  @Override
  public Collection<V> values() {
    return new ConcurrentView.Values<>(this);
  }

  /**
   * Returns a live view of the entries. Removing one disposes its value. {@code setValue} acts as
   * {@link #replace(Object, Object)}, and throws {@link IllegalStateException} if the key has gone.
   */
  @Override
  public Set<Entry<K, V>> entrySet() {
    return new ConcurrentView.Entries<>(this);
  }

  // The whole map

  /** Returns the handlers that copy and dispose the values. */
  public Handlers handlers() {
    return store.ownership.handlers();
  }

  /**
   * Returns a map, which the caller owns, with the same keys and handlers and a deep copy of each
   * value. Other threads may change this map meanwhile, but must not change or dispose its values.
   *
   * @throws CopyException if a value cannot be copied
   */
  @Override
  @CheckReturnValue
  public OwningConcurrentMap<K, V> copy() {
    return ConcurrentCopy.of(this);
  }

  /** Returns whether {@link #close} has been called. */
  public boolean isClosed() {
    return store.isClosed();
  }

  /**
   * Disposes all values, in no particular order. The map then reads as empty, and insertions throw
   * {@link IllegalStateException}. A second call does nothing, and does not wait for the first.
   *
   * @throws DisposalException if disposing failed; the map is closed all the same
   */
  @Override
  public void close() {
    store.close();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    // Lincheck calls this during construction, when there is no map yet.
    return other == this || (other instanceof Map<?, ?> && map.equals(other));
  }

  @Override
  public int hashCode() {
    return map.hashCode();
  }

  @Override
  public String toString() {
    return map.toString();
  }

  /**
   * Writes a snapshot of this container.
   *
   * @serialData the format version, the handlers, the size, and each key and value
   */
  @Serial
  private void writeObject(ObjectOutputStream out) throws IOException {
    Map<K, V> snapshot = new LinkedHashMap<>(map);
    SerialForm.writeHeader(out, handlers());
    SerialForm.writeEntries(out, snapshot.keySet(), snapshot.values());
  }

  /** Reads what {@code writeObject} wrote, and disposes it again if the stream is damaged. */
  @Serial
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    open(SerialForm.readHeader(in));
    SerialForm.readEntries(in, this, store::disownUnshared, store::adoptAll);
  }
}
