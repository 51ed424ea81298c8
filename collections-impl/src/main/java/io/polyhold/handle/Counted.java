package io.polyhold.handle;

import static java.util.Objects.requireNonNull;

import io.polyhold.api.Handlers;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;

/** A value with a thread-safe count of its handles, disposed when that reaches zero. */
class Counted<T> {
  private static final AtomicLongFieldUpdater<? super Counted<?>> COUNT =
      AtomicLongFieldUpdater.newUpdater(Counted.class, "count");

  private final Cell<T> cell;
  private volatile long count = 1;

  Counted(Class<?> ownerType, T value, Handlers handlers) {
    cell = new Cell<>(ownerType, handlers);
    cell.overwrite(value);
  }

  /** Returns the value to a caller that holds a count. */
  final T value() {
    return requireNonNull(cell.peek());
  }

  final Handlers handlers() {
    return cell.ownership().handlers();
  }

  final int count() {
    return (int) Math.min(count, Integer.MAX_VALUE);
  }

  /** Counts another handle, unless the value has been given up. */
  final boolean tryRetain() {
    for (long seen = count; seen > 0; seen = count) {
      if (COUNT.compareAndSet(this, seen, seen + 1)) {
        return true;
      }
    }
    return false;
  }

  final void release() {
    if (COUNT.decrementAndGet(this) == 0) {
      dispose();
    }
  }

  void dispose() {
    cell.close();
  }

  static IllegalStateException closed(Class<?> handleType) {
    return new IllegalStateException(
        "This " + handleType.getSimpleName() + " is closed: use it, or copy it, before closing it");
  }
}
