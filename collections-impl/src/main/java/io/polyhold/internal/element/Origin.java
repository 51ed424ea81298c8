package io.polyhold.internal.element;

import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The call that made a {@link View}. What a copy may replace must be among the arguments, and not
 * be captured by the call.
 *
 * @param parent the container or view that was called
 */
public record Origin<P, A extends @Nullable Object>(P parent, A first, A second, Call<P, A> call) {
  /** For a view that no user is given. */
  public static final Origin<?, ?> NONE = of(View.class, parent -> parent);

  /** Makes a view of a parent. */
  public interface Call<P, A extends @Nullable Object> {
    Object on(P parent, A first, A second);
  }

  public static <P> Origin<P, Boolean> of(P parent, Function<P, Object> call) {
    return new Origin<>(parent, true, true, (copy, first, second) -> call.apply(copy));
  }

  public static <P, A extends @Nullable Object> Origin<P, A> of(
      P parent, A argument, BiFunction<P, A, Object> call) {
    return new Origin<>(parent, argument, argument, (copy, first, same) -> call.apply(copy, first));
  }

  /** Makes the same call on the copies of the parent and the two arguments. */
  @SuppressWarnings({"unchecked", "NullAway"}) // A copy is of its original's type.
  public Object repeatOn(@Nullable Object[] copies) {
    return call.on((P) copies[0], (A) copies[1], (A) copies[2]);
  }
}
