package io.polyhold.internal.copy.rule;

import io.polyhold.api.Clonable;
import org.jspecify.annotations.Nullable;

/**
 * A rule for copying. Apart from a registration's own function, a copier refers to no element
 * class, so that handlers can keep it without pinning a class loader.
 */
public sealed interface Copier permits Copier.Keep, Copier.Omit, Copier.UserCopier, Structure {
  UserCopier CLONABLE = original -> ((Clonable<?>) original).copy();

  /** Uses the original as its own copy. */
  enum Keep implements Copier {
    SHARE,

    /** Shares a lambda, as long as the lambda captures nothing that the copy duplicates. */
    LAMBDA
  }

  /** Leaves the original out. */
  enum Omit implements Copier {
    OMIT
  }

  /** Runs the user's code, whose result is checked. */
  non-sealed interface UserCopier extends Copier {
    @Nullable Object copy(Object original);
  }

  /** A user's copier whose result may be any instance of a type. */
  record Converting(Class<?> resultType, UserCopier function) implements UserCopier {
    @Override
    public @Nullable Object copy(Object original) {
      return function.copy(original);
    }
  }

  /** A copier that always throws, with the reason why the class cannot be copied. */
  record Refusing(String reason) implements UserCopier {
    @Override
    public Object copy(Object original) {
      throw new Refusal(original.getClass(), reason);
    }
  }
}
