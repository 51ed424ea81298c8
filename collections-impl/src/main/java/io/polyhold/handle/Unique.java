package io.polyhold.handle;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CheckReturnValue;
import io.polyhold.api.Handlers;
import io.polyhold.api.Owned;
import io.polyhold.internal.copy.ContainerCopy;
import io.polyhold.internal.copy.CopyScope;
import io.polyhold.lifecycle.TypeHandlers;
import java.util.Collection;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The only owner of at most one value, like C++'s {@code unique_ptr} with deep copying. Handles are
 * equal only to themselves. Not thread-safe.
 *
 * <pre>{@code
 * try (Unique<Connection> connection = Unique.of(open())) {
 *   handshake(connection.get());   // closed if this throws
 *   return connection.release();   // now the caller's
 * }
 * }</pre>
 *
 * @param <T> the type of the value
 */
@SuppressWarnings("exports")
public final class Unique<T> implements Owned<T> {
  private static final String POSITION = "Unique.get()";

  private final Cell<T> cell;

  private Unique(Handlers handlers) {
    cell = new Cell<>(Unique.class, handlers);
  }

  /** Returns a handle that owns a value, with the standard handlers. */
  @CheckReturnValue
  public static <T> Unique<T> of(T value) {
    return of(value, TypeHandlers.standard());
  }

  /** Returns a handle that owns a value, with these handlers. */
  @CheckReturnValue
  public static <T> Unique<T> of(T value, Handlers handlers) {
    Unique<T> handle = empty(handlers);
    handle.reset(value);
    return handle;
  }

  /** Returns an empty handle with the standard handlers. */
  public static <T> Unique<T> empty() {
    return empty(TypeHandlers.standard());
  }

  /** Returns an empty handle with these handlers. */
  public static <T> Unique<T> empty(Handlers handlers) {
    return new Unique<>(handlers);
  }

  @Override
  public T get() {
    T value = peek();
    if (value == null) {
      throw new NoSuchElementException("This handle is empty: test isEmpty() first");
    }
    return value;
  }

  @Override
  @CheckReturnValue
  public T release() {
    T value = get();
    cell.forget();
    return value;
  }

  @Override
  public void reset() {
    cell.ownership().checkOpen();
    cell.clear();
  }

  @Override
  public void reset(T value) {
    cell.overwrite(value);
  }

  @Override
  public boolean isEmpty() {
    return cell.peek() == null;
  }

  @Override
  @CheckReturnValue
  public <U> Unique<U> as(Class<U> type) {
    U value = requireNonNull(type, "type").cast(peek());
    Unique<U> newOwner = empty(handlers());
    newOwner.cell.learnFrom(cell);
    if (value != null) {
      cell.forget();
      newOwner.reset(value);
    }
    return newOwner;
  }

  @Override
  @CheckReturnValue
  public Unique<T> copy() {
    List<T> originals = Stream.ofNullable(peek()).toList();
    Unique<T> copy = empty(handlers());
    copy.cell.learnFrom(cell);
    if (CopyScope.isDeep(handlers())) {
      return CopyScope.copyDeep(new DeepCopy(copy));
    }
    CopyScope scope = CopyScope.ofOwner(this, copy);
    try {
      Collection<T> kept = scope.session().withoutOmitted(originals, handlers());
      scope.session().copyAll(kept, handlers(), index -> POSITION).forEach(copy::reset);
      scope.finish();
    } catch (Throwable failure) {
      scope.abandon(failure);
      throw failure;
    }
    return copy;
  }

  @Override
  public boolean isClosed() {
    return cell.ownership().isClosed();
  }

  @Override
  public void close() {
    cell.close();
  }

  @Override
  public String toString() {
    return isClosed() ? "Unique.closed" : isEmpty() ? "Unique.empty" : "Unique[" + get() + "]";
  }

  private @Nullable T peek() {
    T value = cell.peek();
    if (value == null) {
      cell.ownership().checkOpen();
    }
    return value;
  }

  private Handlers handlers() {
    return cell.ownership().handlers();
  }

  private final class DeepCopy extends ContainerCopy {
    private final Unique<T> target;

    DeepCopy(Unique<T> target) {
      super(Unique.this, target, handlers(), cell.ownership()::stamp);
      this.target = target;
    }

    @Override
    protected Object[] elements() {
      return Stream.ofNullable(peek()).toArray();
    }

    @Override
    protected void fill(List<Object> keys, List<Object> elements, boolean sameKeys) {
      ContainerCopy.<T>typed(elements).forEach(target::reset);
    }

    @Override
    protected void refill(UnaryOperator<Object> replacement) {
      mapped(Stream.ofNullable(target.peek()).toList(), replacement).forEach(target::reset);
    }

    @Override
    protected String positionOf(int element) {
      return POSITION;
    }
  }
}
