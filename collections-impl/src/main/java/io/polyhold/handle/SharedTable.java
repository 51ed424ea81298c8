package io.polyhold.handle;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CheckReturnValue;
import io.polyhold.api.DisposalException;
import io.polyhold.api.Handlers;
import io.polyhold.internal.disposal.Disposal;
import io.polyhold.internal.disposal.DisposalRules;
import io.polyhold.internal.element.Elements;
import io.polyhold.lifecycle.TypeHandlers;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Loads each key's value on first use, shares it while anybody holds it, and disposes and forgets
 * it at the last close. A key never has two live values. Thread-safe.
 *
 * <p>With an {@linkplain #setIdleCapacity idle capacity} it is also a cache: it keeps some values
 * that nobody holds, for the next caller. A value that is in use is never evicted.
 *
 * <p>Loaders and disposal run outside the table's lock, so different keys load in parallel, and a
 * loader may acquire other keys. A cycle among this table's loaders is reported, on one thread or
 * across several; a cycle that spans both several threads and several tables is not seen.
 *
 * @param <K> the type of the keys
 * @param <V> the type of the values
 */
@SuppressWarnings("exports")
public final class SharedTable<K, V> implements AutoCloseable {
  /**
   * A key from the start of its loading to the end of its disposal. In between, its value goes back
   * and forth between being in use and being idle.
   */
  private final class Entry {
    final K key;

    /** Owns the value. Null while loading. */
    @Nullable Cell<V> cell;

    /** The count of the handles. Null unless the value is in use, or its last handle is closing. */
    @Nullable CountedValue<V> inUse;

    /** The thread that is loading or disposing, if any. */
    @Nullable Thread worker = Thread.currentThread();

    boolean isInvalid;

    Entry(K key) {
      this.key = key;
    }

    /**
     * Each period of use has its own count, so that a weak reference which has expired stays so.
     */
    CountedValue<V> beginUse() {
      CountedValue<V> counted =
          new CountedValue<>(requireNonNull(cell)) {
            @Override
            void dispose() {
              endUse(Entry.this);
            }
          };
      inUse = counted;
      return counted;
    }
  }

  private final Function<? super K, ? extends V> loader;
  private final Handlers handlers;

  /** Guards the fields below, and those of the entries. */
  private final ReentrantLock lock = new ReentrantLock();

  private final Condition changed = lock.newCondition();
  private final Map<K, Entry> entries = new HashMap<>();
  private final Map<Thread, Entry> awaited = new HashMap<>();

  /** The entries whose values nobody holds, the one that has been idle longest first. */
  private final Set<Entry> idle = new LinkedHashSet<>();

  private int idleCapacity;
  private boolean closed;

  /** Creates a table that owns what the loader returns, with the standard handlers. */
  public SharedTable(Function<? super K, ? extends V> loader) {
    this(loader, TypeHandlers.standard());
  }

  /** Creates a table that owns what the loader returns, with these handlers. */
  public SharedTable(Function<? super K, ? extends V> loader, Handlers handlers) {
    this.loader = requireNonNull(loader, "loader");
    this.handlers = requireNonNull(handlers, "handlers");
  }

  /**
   * Returns a handle of a key's value, which the caller must close. Waits, uninterruptibly, while
   * another thread loads or disposes that value. A loader's exception propagates and is not cached:
   * the next caller loads again.
   *
   * @throws IllegalStateException if the table is closed, or if waiting would never end because
   *     loading or disposing the value needs the value itself
   */
  @CheckReturnValue
  public Shared<V> acquire(K key) {
    Elements.requireKey(key);
    Entry entry = new Entry(key);
    lock.lock();
    try {
      for (Entry present = claim(key, entry); present != null; present = claim(key, entry)) {
        if (present.inUse != null ? present.inUse.tryRetain() : idle.remove(present)) {
          return handleOf(present.inUse != null ? present.inUse : present.beginUse());
        }
        await(key, present);
      }
    } finally {
      lock.unlock();
    }
    return load(entry);
  }

  /** Takes over one count. */
  private Shared<V> handleOf(CountedValue<V> counted) {
    return new Shared<>(counted, counted.value());
  }

  private @Nullable Entry claim(K key, Entry entry) {
    if (closed) {
      throw new IllegalStateException("This SharedTable is closed: acquire before closing it");
    }
    return entries.putIfAbsent(key, entry);
  }

  @SuppressWarnings("WaitNotInLoop") // The loop is in acquire.
  private void await(K key, Entry entry) {
    Thread self = Thread.currentThread();
    for (Entry next = entry; next != null && next.worker != null; next = awaited.get(next.worker)) {
      if (next.worker == self) {
        throw new IllegalStateException(
            """
            Cannot acquire key %s while loading or disposing its own value: break the cycle \
            among the loaders"""
                .formatted(key));
      }
    }
    awaited.put(self, entry);
    changed.awaitUninterruptibly();
    awaited.remove(self);
  }

  private Shared<V> load(Entry entry) {
    Cell<V> cell;
    try {
      V value = loader.apply(entry.key);
      requireNonNull(
          value,
          () -> "The loader returned null for key " + entry.key + ": throw, or load a Nullable");
      cell = CountedValue.cellOf(Shared.class, value, handlers);
    } catch (Throwable failure) {
      forget(entry);
      throw failure;
    }
    lock.lock();
    try {
      entry.cell = cell;
      entry.worker = null;
      changed.signalAll();
      return handleOf(entry.beginUse());
    } finally {
      lock.unlock();
    }
  }

  /** Keeps or disposes a value whose last handle has been closed. */
  private void endUse(Entry entry) {
    Entry doomed;
    lock.lock();
    try {
      entry.inUse = null;
      if (closed || idleCapacity == 0 || entry.isInvalid) {
        doomed = take(entry);
      } else {
        idle.add(entry);
        doomed = takeExcess();
      }
      changed.signalAll();
    } finally {
      lock.unlock();
    }
    if (doomed != null) {
      dispose(doomed);
    }
  }

  /** Returns the entry that this thread must now dispose, if too many are idle. Needs the lock. */
  private @Nullable Entry takeExcess() {
    return idle.size() > (closed ? 0 : idleCapacity) ? take(idle.iterator().next()) : null;
  }

  private Entry take(Entry entry) {
    idle.remove(entry);
    entry.worker = Thread.currentThread();
    return entry;
  }

  /**
   * Takes one at a time, since a value's {@code close()} may acquire another that is still idle.
   */
  private void disposeExcess() {
    Supplier<@Nullable Entry> next = () -> this.<@Nullable Entry>locked(this::takeExcess);
    try {
      for (Entry doomed = next.get(); doomed != null; doomed = next.get()) {
        dispose(doomed);
      }
    } catch (Throwable failure) {
      for (Entry doomed = next.get(); doomed != null; doomed = next.get()) {
        Entry each = doomed;
        Disposal.suppressing(failure, () -> dispose(each));
      }
      throw failure;
    }
  }

  private void dispose(Entry entry) {
    try {
      requireNonNull(entry.cell).close();
    } finally {
      // As a disposal, so that it waits its turn if the value's has been queued.
      Disposal.dispose(
          (AutoCloseable) () -> forget(entry), DisposalRules.of(TypeHandlers.standard()));
    }
  }

  private void forget(Entry entry) {
    update(
        () -> {
          entry.worker = null;
          entries.remove(entry.key);
        });
  }

  private <T extends @Nullable Object> T locked(Supplier<T> action) {
    lock.lock();
    try {
      return action.get();
    } finally {
      lock.unlock();
    }
  }

  private void update(Runnable change) {
    lock.lock();
    try {
      change.run();
      changed.signalAll();
    } finally {
      lock.unlock();
    }
  }

  /** Returns the most values that this table keeps while nobody holds them. It begins as 0. */
  public int idleCapacity() {
    return locked(() -> idleCapacity);
  }

  /**
   * Keeps up to so many values that nobody holds, and disposes those that have been idle longest.
   * From then on, closing a handle may dispose another key's value, and so throw its {@link
   * DisposalException}.
   *
   * @throws IllegalArgumentException if the capacity is negative
   * @throws DisposalException if disposing failed; the capacity has changed all the same
   */
  public void setIdleCapacity(int capacity) {
    if (capacity < 0) {
      throw new IllegalArgumentException("An idle capacity must be 0 or more, not " + capacity);
    }
    update(() -> idleCapacity = capacity);
    disposeExcess();
  }

  /**
   * Makes sure that a key's present value is not kept. An idle value is disposed now. One that is
   * in use or being loaded is disposed at its last close. Until then {@link #acquire} still shares
   * it, since a key never has two live values. Does nothing if the key has no value.
   *
   * @throws DisposalException if disposing failed; the value is forgotten all the same
   */
  public void invalidate(K key) {
    Elements.requireKey(key);
    Entry doomed =
        this.<@Nullable Entry>locked(
            () -> {
              Entry entry = entries.get(key);
              if (entry == null) {
                return null;
              }
              entry.isInvalid = true;
              return idle.contains(entry) ? take(entry) : null;
            });
    if (doomed != null) {
      dispose(doomed);
    }
  }

  /** Returns the number of keys whose values are in use, idle, or being loaded or disposed. */
  public int size() {
    return locked(entries::size);
  }

  /** Returns whether this table is closed. */
  public boolean isClosed() {
    return locked(() -> closed);
  }

  /**
   * Refuses further acquisitions, and disposes the idle values. Open handles stay valid, and each
   * value in use is disposed at its last close.
   *
   * @throws DisposalException after all were attempted, if disposing any failed
   */
  @Override
  public void close() {
    update(() -> closed = true);
    disposeExcess();
  }
}
