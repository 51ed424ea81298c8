package io.polyhold.classifier;

import static java.util.Objects.requireNonNull;

import io.polyhold.api.DeferredChanges;
import io.polyhold.internal.disposal.Disposal;
import io.polyhold.internal.element.Elements;
import io.polyhold.internal.ownership.Auditor;
import io.polyhold.internal.ownership.Ownership;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The changes that wait for the end of a loop over an entity store. */
final class ChangeQueue<K, B> implements DeferredChanges<K, B> {
  /** An erasure has no value. */
  private record Change<K, B>(K key, @Nullable B value, boolean replaces) {}

  private final Map<K, B> target;
  private final Ownership ownership;
  private final Auditor.@Nullable Account account = Auditor.accountFor(DeferredChanges.class);

  /** Read without the lock, since a loop asks for every entity. */
  private final Set<K> erased = ConcurrentHashMap.newKeySet();

  // Guarded by this object's monitor.
  private final List<Change<K, B>> changes = new ArrayList<>();
  private boolean closed;

  /** Values that were adopted but cannot be stored. The loop may still be using them. */
  private final List<B> refused = new ArrayList<>();

  ChangeQueue(Map<K, B> target, Ownership ownership) {
    this.target = target;
    this.ownership = ownership;
  }

  @Override
  public void adopt(K key, B value) {
    Elements.requireElement(value);
    try {
      enqueue(key, value, false);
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
    enqueue(key, Elements.requireElement(value), true);
  }

  private synchronized void enqueue(K key, B value, boolean replaces) {
    checkOpen();
    boolean audited = account != null && ownership.isResource(value);
    erased.remove(Elements.requireKey(key));
    changes.add(new Change<>(key, value, replaces));
    if (audited) {
      // As a reference, since a value may be on its way from one key to another.
      requireNonNull(account).entered(Elements.instanceIn(value), true);
    }
  }

  @Override
  public synchronized boolean erase(K key) {
    checkOpen();
    return erased.add(Elements.requireKey(key)) && changes.add(new Change<>(key, null, false));
  }

  @Override
  public boolean isErased(K key) {
    return erased.contains(Elements.requireKey(key));
  }

  private void checkOpen() {
    if (closed) {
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
      closed = true;
    }
    if (account != null) {
      changes.stream()
          .map(Change::value)
          .filter(Objects::nonNull)
          .map(Elements::instanceIn)
          .forEach(account::left);
    }
    Iterator<Change<K, B>> rest = changes.iterator();
    try {
      while (rest.hasNext()) {
        apply(rest.next(), doomed);
      }
    } catch (Throwable failure) {
      while (rest.hasNext()) {
        Change<K, B> change = rest.next();
        Disposal.suppressing(failure, () -> apply(change, doomed));
      }
      Disposal.suppressing(failure, () -> finish(doomed));
      throw failure;
    }
    finish(doomed);
  }

  /** Disposes nothing yet: a later change may store the same value again. */
  private void apply(Change<K, B> change, List<B> doomed) {
    B value = change.value();
    B leaving = value;
    try {
      if (value == null) {
        leaving = target.remove(change.key());
      } else if (change.replaces()) {
        B old = target.put(change.key(), value);
        leaving =
            old == null || Elements.instanceIn(old) == Elements.instanceIn(value) ? null : old;
      } else if (target.putIfAbsent(change.key(), value) == null) {
        leaving = null;
      }
    } finally {
      if (leaving != null) {
        doomed.add(leaving);
      }
    }
  }

  private void finish(List<B> doomed) {
    changes.clear();
    refused.clear();
    erased.clear();
    ownership.discardAll(doomed);
  }
}
