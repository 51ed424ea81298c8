package io.polyhold.handle;

import static java.util.Objects.requireNonNull;

import io.polyhold.api.Handlers;
import io.polyhold.internal.element.Elements;
import io.polyhold.internal.ownership.Auditor;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;
import org.jspecify.annotations.Nullable;

/** A value with a thread-safe count of its handles, disposed when that reaches zero. */
class CountedValue<T> {
  private static final AtomicLongFieldUpdater<? super CountedValue<?>> COUNT =
      AtomicLongFieldUpdater.newUpdater(CountedValue.class, "count");

  private final Cell<T> cell;
  private volatile long count;

  CountedValue(Class<?> ownerType, T value, Handlers handlers) {
    this(cellOf(ownerType, value, handlers));
  }

  /** Begins a new count for a value whose last one has reached zero without disposing it. */
  CountedValue(Cell<T> cell) {
    this.cell = cell;
    COUNT.lazySet(this, 1); // No other thread can see this object yet, so it needs no fence.
  }

  static <T> Cell<T> cellOf(Class<?> ownerType, T value, Handlers handlers) {
    Cell<T> cell = new Cell<>(ownerType, handlers);
    cell.overwrite(value);
    return cell;
  }

  final Cell<T> cell() {
    return cell;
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

  /** Counts another handle, for a caller whose own cannot be closed meanwhile. */
  final void retain() {
    COUNT.incrementAndGet(this);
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

  /** Shows a new handle to the audit, if there is one, so that a leak names the right handle. */
  final Auditor.@Nullable Account audit(Class<?> handleType) {
    Auditor.Account account = Auditor.accountFor(handleType);
    if (account == null || !cell.ownership().isResource(value())) {
      return null;
    }
    account.shared(Elements.instanceIn(value()));
    return account;
  }

  /** Gives up a handle's count, and closes what {@link #audit} returned for it. */
  final void release(Auditor.@Nullable Account account) {
    if (account != null) {
      account.left(Elements.instanceIn(value()));
    }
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
