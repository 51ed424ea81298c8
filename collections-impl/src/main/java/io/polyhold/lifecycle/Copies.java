package io.polyhold.lifecycle;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CheckReturnValue;
import io.polyhold.api.CopyException;
import io.polyhold.api.Handlers;
import io.polyhold.internal.copy.RootCopies;
import io.polyhold.internal.copy.TrialCopy;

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

  /**
   * Makes a copy as {@link #of(Object, Handlers)} does, disposes it, and returns a report for
   * people. Its table says how many objects of each class were copied, shared or omitted, and gives
   * the path to the first. That shows, for example, that a copy of one board has taken the whole
   * game with it. The JDK's immutable values and enum constants are not listed.
   *
   * <p>Notes under the table name the classes that are slow to copy, that could be shared, or whose
   * copies may be wrong because of a static field or a hash table that Polyhold cannot check. The
   * wording may change between releases.
   *
   * @throws CopyException if the copy is refused, or disposing it fails
   * @throws IllegalStateException if a copier calls this in the middle of another copy
   */
  @CheckReturnValue
  public static String explain(Object root, Handlers handlers) {
    CopyReport report = new CopyReport();
    TrialCopy.run(requireNonNull(root, "root"), requireNonNull(handlers, "handlers"), report::add);
    return report.toString();
  }
}
