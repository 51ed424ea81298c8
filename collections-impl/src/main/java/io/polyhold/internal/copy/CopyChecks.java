package io.polyhold.internal.copy;

import io.polyhold.api.Handlers;
import io.polyhold.api.TypeHandler;
import io.polyhold.internal.disposal.Disposal;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What every copy made by a user's code must satisfy. */
final class CopyChecks {
  private CopyChecks() {}

  /** Returns the copy if it is acceptable. Otherwise disposes it and throws. */
  static Object checked(Object original, @Nullable Object copy, Handlers handlers) {
    if (copy != null && copy != original && copy.getClass() == original.getClass()) {
      return copy;
    }
    return checkedSlowly(original, copy, handlers);
  }

  private static Object checkedSlowly(Object original, @Nullable Object copy, Handlers handlers) {
    Class<?> type = original.getClass();
    if (copy == null) {
      throw new Refusal(type, "its copier returned null; return a new instance");
    }
    if (copy == original) {
      TypeHandler<?> handler = handlers.handlerFor(type);
      if (handler.isDisposable() && !handler.isDisposedPerReference()) {
        throw twoOwners(type);
      }
      return copy;
    }
    Refusal sliced =
        new Refusal(
            type,
            """
            its copier returned a %s; override copy() in the subclass, or register a copier \
            for it"""
                .formatted(copy.getClass().getTypeName()));
    Disposal.disposeAfter(sliced, Arrays.asList(copy), handlers);
    throw sliced;
  }

  static Refusal twoOwners(Class<?> type) {
    return new Refusal(
        type,
        """
        it is disposable, so one instance cannot go to a second owner; copy it for real, or \
        hold it in a Shared""");
  }
}
