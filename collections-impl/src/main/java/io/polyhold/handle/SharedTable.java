package io.polyhold.handle;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CheckReturnValue;
import io.polyhold.api.DisposalException;
import io.polyhold.api.Handlers;
import io.polyhold.api.Owner;
import io.polyhold.internal.disposal.Disposal;
import io.polyhold.internal.disposal.DisposalRules;
import io.polyhold.internal.element.Elements;
import io.polyhold.lifecycle.TypeHandlers;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Loads each key's value on first use, shares it while anybody holds it, and disposes and forgets
 * it at the last close. A key never has two live values, unless you {@linkplain #retire retire}
 * one. Thread-safe.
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
public final class SharedTable<K, V> implements Owner {
  /*
   * Acquiring a loaded value takes no lock, and neither does a close that evicts nothing. Each
   * period of use has its own Use, which counts its handles. The last close marks that Use as idle.
   * Whoever wants an idle value replaces its Use by compare-and-set: an acquisition puts a new Use
   * in its place, and an eviction null. So only one of them can win.
   *
   * The last close first marks the value as idle, and then looks whether it may stay. Closing the
   * table, shrinking it and invalidating a key first make their change, and then look for idle
   * values. So when they race, at least one side sees what the other has done.
   */

  /** A key from the start of its loading to the end of its disposal. */
  private final class Entry extends IdleOrder.Member {
    final K key;

    /** The latest period of use. Null while the value is being loaded or disposed. */
    final AtomicReference<@Nullable Use> use = new AtomicReference<>();

    /** The thread that is loading or disposing, if any. Guarded by the lock. */
    @Nullable Thread worker = Thread.currentThread();

    volatile boolean isInvalid;

    Entry(K key) {
      this.key = key;
    }

    @Override
    long idleSince() {
      return requireNonNull(use.get()).idleSince;
    }
  }

  /** A period of use has its own count, so that a weak reference which has expired stays so. */
  private final class Use extends CountedValue<V> {
    final Entry entry;
    volatile long idleSince;

    Use(Entry entry, Cell<V> cell) {
      super(cell);
      this.entry = entry;
    }

    boolean isIdle() {
      return idleSince != IdleOrder.IN_USE;
    }

    /** Takes over one count. */
    Shared<V> newHandle() {
      return new Shared<>(this, value());
    }

    @Override
    void dispose() {
      endUse(this);
    }
  }

  private final Function<? super K, ? extends V> loader;
  private final Handlers handlers;

  private final ConcurrentMap<K, Entry> entries = new ConcurrentHashMap<>();
  private final IdleOrder<Entry> idleOrder = new IdleOrder<>();

  /** Held to begin or end a loading or a disposal, to wait for one, and to change the settings. */
  private final ReentrantLock lock = new ReentrantLock();

  private final Condition changed = lock.newCondition();
  private final Map<Thread, Entry> awaited = new HashMap<>();

  private volatile int idleCapacity;
  private volatile boolean closed;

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
  @SuppressWarnings("ThreadPriorityCheck") // Only speed depends on the yield.
  public Shared<V> acquire(K key) {
    Elements.requireKey(key);
    while (true) {
      if (closed) {
        throw new IllegalStateException("This SharedTable is closed: acquire before closing it");
      }
      Entry entry = entries.get(key);
      Use use = entry == null ? null : entry.use.get();
      if (entry == null) {
        Entry claim = new Entry(key);
        if (entries.putIfAbsent(key, claim) == null) {
          return load(claim);
        }
      } else if (use == null) {
        awaitWorker(entry);
      } else if (use.isIdle()) {
        Use next = new Use(entry, use.cell());
        if (entry.use.compareAndSet(use, next)) {
          idleOrder.ceasedToBeIdle();
          return next.newHandle();
        }
      } else if (use.tryRetain()) {
        return use.newHandle();
      } else {
        // The last handle is closing. It runs no code of the user's before it has decided.
        Thread.yield();
      }
    }
  }

  /** Waits until a value has been loaded or disposed. */
  private void awaitWorker(Entry entry) {
    Thread self = Thread.currentThread();
    lock.lock();
    try {
      while (entry.worker != null && !closed) {
        checkNoCycle(entry);
        awaited.put(self, entry);
        changed.awaitUninterruptibly();
        awaited.remove(self);
      }
    } finally {
      lock.unlock();
    }
  }

  private void checkNoCycle(Entry entry) {
    for (Entry next = entry; next != null && next.worker != null; next = awaited.get(next.worker)) {
      if (next.worker == Thread.currentThread()) {
        throw new IllegalStateException(
            """
            Cannot acquire key %s while loading or disposing its own value: break the cycle \
            among the loaders"""
                .formatted(entry.key));
      }
    }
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
    Use first = new Use(entry, cell);
    update(
        () -> {
          entry.use.set(first);
          entry.worker = null;
          idleOrder.add(entry);
        });
    return first.newHandle();
  }

  /** Keeps or disposes a value whose last handle has been closed. */
  private void endUse(Use use) {
    if (mayStay(use.entry)) {
      use.idleSince = idleOrder.becameIdle();
      if (!mayStay(use.entry)) {
        disposeClaimed(() -> claimIfIdle(use.entry));
      } else if (hasExcess()) {
        disposeClaimed(this::claimExcess);
      }
    } else {
      disposeClaimed(() -> claim(use));
    }
  }

  private boolean mayStay(Entry entry) {
    return idleCapacity > 0 && !closed && !entry.isInvalid;
  }

  private boolean hasExcess() {
    return idleOrder.idleCount() > (closed ? 0 : idleCapacity);
  }

  /** Claims the value that has been idle longest, if too many are idle. */
  private @Nullable Use claimExcess() {
    while (hasExcess()) {
      Entry oldest = idleOrder.longestIdle();
      if (oldest == null) {
        break; // The rest are just becoming idle, and their threads will look for themselves.
      }
      // The search may have passed over a value that has just been acquired.
      Use claimed = hasExcess() ? claimIfIdle(oldest) : null;
      if (claimed != null) {
        return claimed;
      }
    }
    return null;
  }

  private @Nullable Use claimIfIdle(Entry entry) {
    Use use = entry.use.get();
    if (use == null || !use.isIdle() || claim(use) == null) {
      return null;
    }
    idleOrder.ceasedToBeIdle();
    return use;
  }

  /** Makes this thread the one that disposes a value, unless another has just acquired it. */
  private @Nullable Use claim(Use use) {
    Entry entry = use.entry;
    if (!entry.use.compareAndSet(use, null)) {
      return null;
    }
    entry.worker = Thread.currentThread();
    idleOrder.remove(entry);
    return use;
  }

  /** Claims a value under the lock, if there is one to claim, and disposes it outside. */
  private void disposeClaimed(Supplier<@Nullable Use> claim) {
    Use claimed = claimLocked(claim);
    if (claimed != null) {
      dispose(claimed);
    }
  }

  /**
   * Claims one at a time, since a value's {@code close()} may acquire another that is still idle.
   */
  private void disposeExcess() {
    Disposal.<Use>drain(() -> claimLocked(this::claimExcess), this::dispose);
  }

  private @Nullable Use claimLocked(Supplier<@Nullable Use> claim) {
    lock.lock();
    try {
      return claim.get();
    } finally {
      lock.unlock();
    }
  }

  private void dispose(Use use) {
    try {
      use.cell().close();
    } finally {
      // As a disposal, so that it waits its turn if the value's has been queued.
      Disposal.dispose(
          (AutoCloseable) () -> forget(use.entry), DisposalRules.of(TypeHandlers.standard()));
    }
  }

  private void forget(Entry entry) {
    update(
        () -> {
          entry.worker = null;
          entries.remove(entry.key, entry); // A retired entry may have a successor.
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

  /** Returns the most values that this table keeps while nobody holds them. It begins as 0. */
  public int idleCapacity() {
    return idleCapacity;
  }

  /**
   * Keeps up to so many values that nobody holds, and disposes those that have been idle longest.
   * From then on, closing a handle may dispose another key's value, and so throw its {@link
   * DisposalException}.
   *
   * <p>A value still counts as idle for a moment after another thread has acquired it. So under
   * contention, fewer values than this may be kept.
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
    stopKeeping(entries.get(Elements.requireKey(key)));
  }

  /**
   * Does what {@link #invalidate} does, except that the next {@link #acquire} loads a new value at
   * once. The old value lives on beside it until its last handle closes, and no longer counts in
   * {@link #size}. Use this to replace a broken connection, or a file that has changed.
   *
   * @throws DisposalException if disposing failed; the value is forgotten all the same
   */
  public void retire(K key) {
    stopKeeping(entries.remove(Elements.requireKey(key)));
  }

  private void stopKeeping(@Nullable Entry entry) {
    if (entry != null) {
      entry.isInvalid = true;
      disposeClaimed(() -> claimIfIdle(entry));
    }
  }

  /** Returns the number of keys whose values are in use, idle, or being loaded or disposed. */
  public int size() {
    return entries.size();
  }

  /** Returns whether this table is closed. */
  public boolean isClosed() {
    return closed;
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
