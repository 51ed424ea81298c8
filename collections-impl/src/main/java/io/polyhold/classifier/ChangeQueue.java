package io.polyhold.classifier;

import static java.util.Objects.requireNonNull;

import io.polyhold.api.DeferredChanges;
import io.polyhold.internal.disposal.Disposal;
import io.polyhold.internal.element.Elements;
import io.polyhold.internal.ownership.Auditor;
import io.polyhold.internal.ownership.Ownership;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The changes that wait for the end of a loop over an entity store. */
final class ChangeQueue<K, B> implements DeferredChanges<K, B> {
  private enum Kind {
    ADOPT,
    OVERWRITE,
    REPLACE,
    ERASE
  }

  /** An erasure has no value. */
  private record Change<K, B>(Kind kind, K key, @Nullable B value) {}

  private final AbstractKeyedClassifier<K, B> target;
  private final Ownership ownership;
  private final Auditor.@Nullable Account account = Auditor.accountFor(DeferredChanges.class);

  /** Read without the lock, since a loop asks for every entity. */
  private final Set<K> erased = ConcurrentHashMap.newKeySet();

  // Guarded by this object's monitor.
  private Queue<Change<K, B>> changes = new ArrayDeque<>();
  private boolean closed;

  /**
   * The thread that is in {@link #close}. The values that it disposes may still ask for changes.
   */
  private @Nullable Thread closer;

  /** Values that were adopted but cannot be stored. The loop may still be using them. */
  private final List<B> refused = new ArrayList<>();

  ChangeQueue(AbstractKeyedClassifier<K, B> target, Ownership ownership) {
    this.target = target;
    this.ownership = ownership;
  }

  @Override
  public void adopt(K key, B value) {
    take(Kind.ADOPT, key, value);
  }

  @Override
  public void replace(K key, B value) {
    take(Kind.REPLACE, key, value);
  }

  /** Takes a value whatever happens. */
  private void take(Kind kind, K key, B value) {
    Elements.requireElement(value);
    try {
      enqueue(kind, key, value);
    } catch (Throwable failure) {
      if (!keepForDisposal(value)) {
        Disposal.suppressing(failure, () -> ownership.discard(value));
      }
      throw failure;
    }
  }

  private synchronized boolean keepForDisposal(B value) {
    return !closed && refused.add(value);
  }

  @Override
  public void overwrite(K key, B value) {
    enqueue(Kind.OVERWRITE, key, Elements.requireElement(value));
  }

  private synchronized void enqueue(Kind kind, K key, B value) {
    checkOpen();
    boolean audited = account != null && ownership.isResource(value);
    Elements.requireKey(key);
    if (kind != Kind.REPLACE) {
      erased.remove(key);
    }
    changes.add(new Change<>(kind, key, value));
    if (audited) {
      // As a reference, since a value may be on its way from one key to another.
      requireNonNull(account).entered(Elements.instanceIn(value), true);
    }
  }

  @Override
  public synchronized boolean erase(K key) {
    checkOpen();
    return erased.add(Elements.requireKey(key)) && changes.add(new Change<>(Kind.ERASE, key, null));
  }

  @Override
  public boolean isErased(K key) {
    return erased.contains(Elements.requireKey(key));
  }

  private void checkOpen() {
    if (closed && closer != Thread.currentThread()) {
      throw new IllegalStateException("These changes have been made: call defer() again for more");
    }
  }

  @Override
  public void close() {
    List<B> doomed;
    synchronized (this) {
      if (closed) {
        return;
      }
      ownership.checkCanResize();
      doomed = new ArrayList<>(refused.size() + changes.size());
      doomed.addAll(refused);
      refused.clear();
      closed = true;
      closer = Thread.currentThread();
    }
    try {
      do {
        makeChanges(doomed);
      } while (!changes.isEmpty());
    } catch (Throwable failure) {
      while (!changes.isEmpty()) {
        Disposal.suppressing(failure, () -> makeChanges(doomed));
      }
      throw failure;
    } finally {
      synchronized (this) {
        closer = null;
      }
    }
  }

  /** Makes the changes that wait, and then disposes what has left, which may ask for more. */
  private void makeChanges(List<B> doomed) {
    Queue<Change<K, B>> round = changes;
    changes = new ArrayDeque<>();
    if (account != null) {
      round.stream()
          .map(Change::value)
          .filter(Objects::nonNull)
          .map(Elements::instanceIn)
          .forEach(account::left);
    }
    try {
      Disposal.<Change<K, B>>drain(round::poll, change -> apply(change, doomed));
    } catch (Throwable failure) {
      Disposal.suppressing(failure, () -> dispose(doomed));
      throw failure;
    }
    dispose(doomed);
  }

  /** Disposes nothing yet: a later change may store the same value again. */
  private void apply(Change<K, B> change, List<B> doomed) {
    K key = change.key();
    B value = change.value();
    B leaving = value;
    try {
      if (value == null) {
        leaving = target.eraseIfPacked(key) ? null : target.remove(key);
      } else if (change.kind() == Kind.ADOPT) {
        leaving = target.insertIfAbsent(key, value) ? null : value;
      } else if (change.kind() == Kind.OVERWRITE || target.containsKey(key)) {
        B old = target.overwriteIfPacked(key, value) ? null : target.put(key, value);
        leaving =
            old == null || Elements.instanceIn(old) == Elements.instanceIn(value) ? null : old;
      }
    } finally {
      if (leaving != null) {
        doomed.add(leaving);
      }
    }
  }

  private void dispose(List<B> doomed) {
    erased.clear();
    try {
      ownership.discardAll(doomed);
    } finally {
      doomed.clear();
    }
  }
}
