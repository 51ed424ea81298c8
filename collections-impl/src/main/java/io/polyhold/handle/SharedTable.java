package io.polyhold.handle;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CheckReturnValue;
import io.polyhold.api.Handlers;
import io.polyhold.internal.disposal.Disposal;
import io.polyhold.internal.disposal.DisposalRules;
import io.polyhold.internal.element.Elements;
import io.polyhold.lifecycle.TypeHandlers;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Loads each key's value on first use, shares it while anybody holds it, and disposes and forgets
 * it at the last close. A key never has two live values. Thread-safe.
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
  /** A key from the start of its loading to the end of its disposal. */
  private static final class Entry<V> {
    /** Null while loading. */
    @Nullable CountedValue<V> loaded;

    /** The thread that is loading or disposing, if any. */
    @Nullable Thread worker = Thread.currentThread();
  }

  private final Function<? super K, ? extends V> loader;
  private final Handlers handlers;

  /** Guards the fields below, and those of the entries. */
  private final ReentrantLock lock = new ReentrantLock();

  private final Condition changed = lock.newCondition();
  private final Map<K, Entry<V>> entries = new HashMap<>();
  private final Map<Thread, Entry<V>> awaited = new HashMap<>();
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
    Entry<V> entry = new Entry<>();
    lock.lock();
    try {
      for (Entry<V> present = claim(key, entry); present != null; present = claim(key, entry)) {
        if (present.loaded != null && present.loaded.tryRetain()) {
          return new Shared<>(present.loaded, present.loaded.value());
        }
        await(key, present);
      }
    } finally {
      lock.unlock();
    }
    return load(key, entry);
  }

  private @Nullable Entry<V> claim(K key, Entry<V> entry) {
    if (closed) {
      throw new IllegalStateException("This SharedTable is closed: acquire before closing it");
    }
    return entries.putIfAbsent(key, entry);
  }

  @SuppressWarnings("WaitNotInLoop") // The loop is in acquire.
  private void await(K key, Entry<V> entry) {
    Thread self = Thread.currentThread();
    for (Entry<V> next = entry;
        next != null && next.worker != null;
        next = awaited.get(next.worker)) {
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

  private Shared<V> load(K key, Entry<V> entry) {
    CountedValue<V> loaded;
    try {
      V value = loader.apply(key);
      requireNonNull(
          value, () -> "The loader returned null for key " + key + ": throw, or load a Nullable");
      loaded =
          new CountedValue<>(Shared.class, value, handlers) {
            @Override
            void dispose() {
              update(() -> entry.worker = Thread.currentThread());
              try {
                super.dispose();
              } finally {
                // As a disposal, so that it waits its turn if the value's has been queued.
                Disposal.dispose(
                    (AutoCloseable) () -> forget(key, entry),
                    DisposalRules.of(TypeHandlers.standard()));
              }
            }
          };
    } catch (Throwable failure) {
      forget(key, entry);
      throw failure;
    }
    update(
        () -> {
          entry.loaded = loaded;
          entry.worker = null;
        });
    return new Shared<>(loaded, loaded.value());
  }

  private void forget(K key, Entry<V> entry) {
    update(
        () -> {
          entry.worker = null;
          entries.remove(key);
        });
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

  /** Returns the number of keys that are live, or being loaded or disposed. */
  public int size() {
    lock.lock();
    try {
      return entries.size();
    } finally {
      lock.unlock();
    }
  }

  /** Returns whether this table is closed. */
  public boolean isClosed() {
    lock.lock();
    try {
      return closed;
    } finally {
      lock.unlock();
    }
  }

  /** Refuses further acquisitions. Open handles stay valid, and dispose their values as before. */
  @Override
  public void close() {
    update(() -> closed = true);
  }
}
