package io.polyhold.api;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonValue;
import java.io.Serial;
import java.io.Serializable;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * A slot that may be empty, for containers, which reject null. Copying, disposal, identity and
 * equality all pass through to the value; the wrapper itself owns nothing.
 *
 * <pre>{@code
 * OwningList<Nullable<Shape>> layers = new OwningArrayList<>();
 * layers.add(Nullable.of(new Circle(1)));
 * layers.add(Nullable.empty());
 * }</pre>
 *
 * @param <T> the type of the value
 */
@SuppressWarnings("exports")
public final class Nullable<T> implements Serializable {
  @Serial private static final long serialVersionUID = 1;

  /**
   * The value, or null if this slot is empty.
   *
   * @serial
   */
  @SuppressWarnings("serial") // Serializable when the value is, like any container.
  @JsonValue // Or a Jackson that lacks our module would write only "empty" and "present".
  private final @org.jspecify.annotations.Nullable T value;

  private Nullable(@org.jspecify.annotations.Nullable T value) {
    this.value = value;
  }

  /** Returns a slot that holds a value. */
  public static <T> Nullable<T> of(T value) {
    return new Nullable<>(
        requireNonNull(value, "Nullable.of needs a value: use Nullable.empty() or ofNullable"));
  }

  /** Returns a slot that holds the value, or an empty one for null. */
  public static <T> Nullable<T> ofNullable(@org.jspecify.annotations.Nullable T value) {
    return new Nullable<>(value);
  }

  /** Returns an empty slot. All empty slots are equal. */
  public static <T> Nullable<T> empty() {
    return new Nullable<>(null);
  }

  /** Returns whether there is a value. */
  public boolean isPresent() {
    return value != null;
  }

  /** Returns whether there is no value. */
  public boolean isEmpty() {
    return value == null;
  }

  /**
   * Returns the value, which belongs to whoever owns this slot.
   *
   * @throws NoSuchElementException if the slot is empty
   */
  public T get() {
    if (value == null) {
      throw new NoSuchElementException("This Nullable is empty: test isPresent() first");
    }
    return value;
  }

  /** Returns the value, or {@code other} if the slot is empty. */
  public T orElse(T other) {
    return value == null ? other : value;
  }

  /** Returns the value, or null if the slot is empty. */
  public @org.jspecify.annotations.Nullable T orNull() {
    return value;
  }

  /** Lends the value, if there is one, to an action. */
  public void ifPresent(Consumer<? super T> action) {
    if (value != null) {
      action.accept(value);
    }
  }

  /** Returns the value as an {@code Optional}, which only borrows it. */
  public Optional<T> toOptional() {
    return Optional.ofNullable(value);
  }

  @Override
  public boolean equals(@org.jspecify.annotations.Nullable Object other) {
    return other instanceof Nullable<?> that && Objects.equals(value, that.value);
  }

  @Override
  public int hashCode() {
    return Objects.hashCode(value);
  }

  @Override
  public String toString() {
    return value == null ? "Nullable.empty" : "Nullable[" + value + "]";
  }
}
