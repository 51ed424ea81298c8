package io.polyhold.lifecycle;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CheckReturnValue;
import io.polyhold.api.CopyException;
import io.polyhold.api.Handlers;
import io.polyhold.internal.copy.RootCopies;

/**
 * Copies any object in one scope, so that the containers in it are relinked together.
 *
 * <pre>{@code
 * Game next = Copies.of(game, TypeHandlers.deep()); // its cards point at its own players
 * }</pre>
 */
@SuppressWarnings("exports")
public final class Copies {
  private Copies() {}

  /** Returns a copy by the {@linkplain TypeHandlers#standard standard} rules. */
  @CheckReturnValue
  public static <T> T of(T root) {
    return of(root, TypeHandlers.standard());
  }

  /**
   * Returns a copy of the root as an element with these handlers, but with one difference: it may
   * hold containers, and under deep handlers any resource that has a copier. The caller owns the
   * copy, and must close those.
   *
   * @throws CopyException if there is no safe way to copy it; what had been made is then disposed
   */
  @CheckReturnValue
  public static <T> T of(T root, Handlers handlers) {
    return RootCopies.copyRoot(requireNonNull(root, "root"), requireNonNull(handlers, "handlers"));
  }
}
