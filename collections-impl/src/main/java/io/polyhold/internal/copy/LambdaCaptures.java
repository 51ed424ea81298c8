package io.polyhold.internal.copy;

import io.polyhold.api.Clonable;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collection;
import java.util.ConcurrentModificationException;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * What the lambdas in a copy have captured. A lambda cannot be rebuilt, so it is shared. That is
 * wrong if it refers to something that the same copy duplicates: the copy's lambda would go on
 * using the original.
 */
final class LambdaCaptures {
  static final Copier LAMBDA = (original, parts) -> parts.shareLambda(original);

  /** A lambda, and the name of the part that it is or is in, if any. */
  record Site(Object lambda, String name) {}

  /** Everything that the lambdas reach through values whose structure we know. */
  private final Map<Object, Site> reached = new IdentityHashMap<>();

  LambdaCaptures(List<Site> sites) {
    Deque<Object> pending = new ArrayDeque<>();
    for (Site site : sites) {
      pending.add(site.lambda());
      while (!pending.isEmpty()) {
        Object next = pending.remove();
        if (!JdkValues.isImmutable(next.getClass()) && reached.putIfAbsent(next, site) == null) {
          partsOf(next).stream().filter(Objects::nonNull).forEach(pending::add);
        }
      }
    }
  }

  static boolean isLambda(Class<?> type) {
    return type.isHidden() && type.isSynthetic();
  }

  /** Returns whether a lambda's class has a visible field that may refer to something mutable. */
  static boolean mayCapture(Class<?> lambda) {
    return Reflection.fieldsOf(lambda).stream()
        .anyMatch(field -> !JdkValues.isImmutable(field.getType()));
  }

  private static List<?> partsOf(Object value) {
    Class<?> type = value.getClass();
    if (isLambda(type) || type.isRecord()) {
      return Reflection.valuesOf(value);
    } else if (JdkCollections.copierFor(type) == null) {
      return JdkValues.membersOf(value);
    }
    try {
      // A collection that is shared on purpose may be in use on another thread.
      Object[] members =
          (value instanceof Map<?, ?> map ? map.entrySet() : (Collection<?>) value).toArray();
      return Arrays.asList(members);
    } catch (ConcurrentModificationException inUse) {
      return List.of();
    }
  }

  /** Refuses the copy if a lambda reaches an object that was duplicated. */
  void checkDuplicated(Object original) {
    Site site = reached.get(original);
    if (site != null && !hasNoStateOfItsOwn(original)) {
      throw new Refusal(
              site.lambda().getClass().getNestHost(),
              """
              a lambda of this class captures a %s that the copy duplicates, so it would go on \
              using the original; make the lambda anew in a Clonable, or, if that is intended, \
              share(...) its interface"""
                  .formatted(original.getClass().getTypeName()))
          .within(site.name());
    }
  }

  /** Whatever such a value holds is judged in its own right. */
  private static boolean hasNoStateOfItsOwn(Object value) {
    String name = value.getClass().getName();
    return (value instanceof Record && !(value instanceof Clonable))
        || value instanceof Optional
        || value instanceof io.polyhold.api.Nullable
        || name.startsWith("java.util.ImmutableCollections$")
        || name.startsWith("java.util.Collections$Singleton");
  }
}
