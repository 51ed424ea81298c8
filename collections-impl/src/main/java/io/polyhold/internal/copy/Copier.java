package io.polyhold.internal.copy;

import io.polyhold.api.Clonable;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A rule for copying elements. Apart from a registration's own function, a copier refers to no
 * element class, so that handlers can keep it without pinning a class loader.
 */
public interface Copier {
  Copier SHARE = (original, parts) -> original;

  UserCopier CLONABLE = original -> ((Clonable<?>) original).copy();

  /** Copies an object, using the graph for its parts. */
  @Nullable Object copy(Object original, PartCopier parts);

  static Copier of(UnaryOperator<Object> function) {
    return (UserCopier) function::apply;
  }

  /** A copier that runs the user's code, which needs no graph and whose result is checked. */
  interface UserCopier extends Copier {
    @Nullable Object copy(Object original);

    @Override
    default @Nullable Object copy(Object original, PartCopier parts) {
      return copy(original);
    }
  }

  /** A copier that only says why there is none. */
  record Refusing(String reason) implements UserCopier {
    @Override
    public Object copy(Object original) {
      throw new Refusal(original.getClass(), reason);
    }

    // Written out, since the generated methods leave this class in a cache of the JDK.

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Refusing that && reason.equals(that.reason);
    }

    @Override
    public int hashCode() {
      return reason.hashCode();
    }
  }
}
