package io.polyhold.handle;

import com.google.errorprone.annotations.CheckReturnValue;
import io.polyhold.api.Clonable;
import io.polyhold.api.CopyException;
import io.polyhold.api.DisposalException;
import io.polyhold.api.Handlers;
import io.polyhold.api.Owner;
import io.polyhold.internal.copy.CopyScope;
import io.polyhold.internal.copy.RootCopies;
import io.polyhold.internal.ownership.Auditor;
import io.polyhold.lifecycle.TypeHandlers;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A value whose deep copy is put off until somebody writes. {@link #copy} takes constant time, so a
 * container of these makes cheap snapshots. Open handles are equal when their values are.
 *
 * <p>Handles of one value may live on different threads. A single handle may be read and copied by
 * several threads, but is otherwise not thread-safe.
 *
 * @param <T> the type of the value
 */
@SuppressWarnings("exports")
public final class CopyOnWrite<T> implements Owner, Clonable<CopyOnWrite<T>> {
  private CountedValue<T> owner;

  /** The owner's value, one load closer, or null once closed. */
  private @Nullable T value;

  private Auditor.@Nullable Account account;

  /** Takes over one count. */
  private CopyOnWrite(CountedValue<T> owner, T value) {
    this.owner = owner;
    this.value = value;
    this.account = owner.audit(CopyOnWrite.class);
  }

  /** Returns a handle that owns a value, with the standard handlers. */
  @CheckReturnValue
  public static <T> CopyOnWrite<T> of(T value) {
    return of(value, TypeHandlers.standard());
  }

  /** Returns a handle that owns a value, with these handlers. */
  @CheckReturnValue
  public static <T> CopyOnWrite<T> of(T value, Handlers handlers) {
    return new CopyOnWrite<>(new CountedValue<>(CopyOnWrite.class, value, handlers), value);
  }

  /**
   * Lends the value, which other handles may be reading: do not change it. The reference is good
   * until this handle is written or closed.
   */
  public T read() {
    if (value == null) {
      throw CountedValue.closed(CopyOnWrite.class);
    }
    return value;
  }

  /**
   * Lends the value for changing, first taking a private deep copy if it is shared. The reference
   * is good until this handle is copied or closed. If copying fails, the value stays shared.
   *
   * @throws CopyException if the value is shared and cannot be copied
   */
  public T write() {
    if (isShared()) {
      separate();
    }
    return read();
  }

  private void separate() {
    Handlers handlers = owner.handlers();
    if (handlers == TypeHandlers.borrowing()) {
      throw new CopyException(
          """
          Cannot write to a shared value that is only borrowed, since it is never copied: use \
          other Handlers""");
    }
    // The two trade places. Closing the other gives up the old value only once the copy is done,
    // which is when its last handle may see itself as alone and start to write.
    try (CopyOnWrite<T> other = of(RootCopies.copyOne(read(), handlers), handlers)) {
      T old = read(); // The copier may have closed this handle.
      CountedValue<T> oldOwner = owner;
      Auditor.Account oldAccount = account;
      become(other.owner, other.read(), other.account);
      other.become(oldOwner, old, oldAccount);
    }
  }

  private void become(CountedValue<T> newOwner, T newValue, Auditor.@Nullable Account newAccount) {
    owner = newOwner;
    value = newValue;
    account = newAccount;
  }

  /** Returns whether another handle has the same value, so that {@link #write} would copy it. */
  public boolean isShared() {
    var unused = read();
    return owner.count() > 1;
  }

  /** Returns an independent handle, which the caller must close, without copying the value yet. */
  @Override
  @CheckReturnValue
  public CopyOnWrite<T> copy() {
    T current = read();
    owner.retain();
    CopyOnWrite<T> copy = new CopyOnWrite<>(owner, current);
    CopyScope.copiedHandle(this, copy);
    return copy;
  }

  /** Returns whether this handle is closed. */
  public boolean isClosed() {
    return value == null;
  }

  /**
   * Gives the value up, and disposes it if no other handle has it. A second call does nothing.
   *
   * @throws DisposalException if disposing failed; the handle is closed all the same
   */
  @Override
  public void close() {
    if (value != null) {
      value = null;
      owner.release(account);
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other == this
        || (other instanceof CopyOnWrite<?> that && value != null && value.equals(that.value));
  }

  @Override
  public int hashCode() {
    return Objects.hashCode(value);
  }

  @Override
  public String toString() {
    return value == null ? "CopyOnWrite.closed" : "CopyOnWrite[" + value + "]";
  }
}
