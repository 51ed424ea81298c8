package io.polyhold.handle;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CheckReturnValue;
import io.polyhold.api.Clonable;
import io.polyhold.api.DisposalException;
import io.polyhold.api.Handlers;
import io.polyhold.api.Owner;
import io.polyhold.internal.copy.CopyScope;
import io.polyhold.internal.ownership.Auditor;
import io.polyhold.lifecycle.TypeHandlers;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One of several counted owners of a value, like C++'s {@code shared_ptr}. The value is disposed
 * once, by the thread that closes the last handle. Handles that own each other in a cycle are never
 * closed: make one direction {@link #weak}.
 *
 * <p>Handles are thread-safe; the value is as thread-safe as it was. Two handles are equal when
 * they expose the same instance.
 *
 * @param <T> the type of the value
 */
@SuppressWarnings("exports")
public final class Shared<T> implements Owner, Clonable<Shared<T>> {
  private static final VarHandle CLOSED;

  static {
    try {
      CLOSED = MethodHandles.lookup().findVarHandle(Shared.class, "closed", int.class);
    } catch (ReflectiveOperationException e) {
      throw new ExceptionInInitializerError(e);
    }
  }

  private final CountedValue<?> owner;

  /** The owner's value, or for an alias a member of it. */
  private final T exposed;

  private final Auditor.@Nullable Account account;

  /** Set through {@link #CLOSED}. */
  private int closed;

  /** Takes over one count. */
  Shared(CountedValue<?> owner, T exposed) {
    this.owner = owner;
    this.exposed = exposed;
    this.account = owner.audit(Shared.class);
  }

  /** Returns the first handle of a value, with the standard handlers. */
  @CheckReturnValue
  public static <T> Shared<T> of(T value) {
    return of(value, TypeHandlers.standard());
  }

  /** Returns the first handle of a value, with these handlers. */
  @CheckReturnValue
  public static <T> Shared<T> of(T value, Handlers handlers) {
    return new Shared<>(new CountedValue<>(Shared.class, value, handlers), value);
  }

  /** Returns the value, which stays alive at least until this handle is closed. */
  public T get() {
    checkOpen();
    return exposed;
  }

  /** Returns another handle of the value, which the caller must close. */
  @CheckReturnValue
  public Shared<T> share() {
    retain();
    return new Shared<>(owner, exposed);
  }

  /** Shares the value, so that a container of handles can be copied even if the values cannot. */
  @Override
  @CheckReturnValue
  public Shared<T> copy() {
    Shared<T> copy = share();
    CopyScope.copiedHandle(this, copy);
    return copy;
  }

  /**
   * Returns another handle, which the caller must close, that exposes a member of the value and
   * keeps the whole value alive. The member is never disposed by itself.
   */
  @CheckReturnValue
  public <U> Shared<U> alias(Function<? super T, ? extends U> member) {
    // The function may run while another thread closes this handle.
    try (Shared<T> pinned = share()) {
      U selected =
          requireNonNull(member.apply(exposed), "The member is null: an alias needs a value");
      pinned.retain();
      return new Shared<>(owner, selected);
    }
  }

  /**
   * Returns another handle, which the caller must close, with the value as another type. This
   * handle stays open either way.
   *
   * @throws ClassCastException if the value is no {@code type}
   */
  @CheckReturnValue
  public <U> Shared<U> shareAs(Class<U> type) {
    return alias(type::cast);
  }

  /** Returns a reference that does not keep the value alive. */
  public Weak<T> weak() {
    return new Weak<>(owner, get());
  }

  /** Returns the number of open handles, aliases included. Other threads may change it at once. */
  public int useCount() {
    checkOpen();
    return owner.count();
  }

  /** Returns whether this handle is closed. */
  public boolean isClosed() {
    return (int) CLOSED.getVolatile(this) != 0;
  }

  /**
   * Gives up this handle's share, and disposes the value if it was the last. A second call does
   * nothing.
   *
   * @throws DisposalException if disposing failed; the handle is closed all the same
   */
  @Override
  public void close() {
    if (CLOSED.compareAndSet(this, 0, 1)) {
      owner.release(account);
    }
  }

  private void retain() {
    if (isClosed() || !owner.tryRetain()) {
      throw CountedValue.closed(Shared.class);
    }
  }

  /** A plain read is enough: a close that races with a use could as well have come just after. */
  private void checkOpen() {
    if (closed != 0) {
      throw CountedValue.closed(Shared.class);
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Shared<?> that && exposed == that.exposed;
  }

  @Override
  public int hashCode() {
    return System.identityHashCode(exposed);
  }

  @Override
  public String toString() {
    return isClosed() ? "Shared.closed" : "Shared[" + exposed + "]";
  }

  /**
   * A reference to a shared value that does not delay its disposal, and needs no closing. It has
   * nothing to do with the garbage collector, and does keep the disposed object's memory.
   * Thread-safe. Copying it gives the same reference.
   *
   * @param <T> the type of the value
   */
  public static final class Weak<T> implements Clonable<Weak<T>> {
    private final CountedValue<?> owner;
    private final T exposed;

    private Weak(CountedValue<?> owner, T exposed) {
      this.owner = owner;
      this.exposed = exposed;
    }

    /** Returns a new handle, which the caller must close, unless the last one has been closed. */
    @CheckReturnValue
    public Optional<Shared<T>> lock() {
      return owner.tryRetain() ? Optional.of(new Shared<>(owner, exposed)) : Optional.empty();
    }

    /** Returns whether the last handle has been closed. Once true, it stays true. */
    public boolean isExpired() {
      return owner.count() == 0;
    }

    @Override
    public Weak<T> copy() {
      return this;
    }
  }
}
