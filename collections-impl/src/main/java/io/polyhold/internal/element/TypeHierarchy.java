package io.polyhold.internal.element;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;

/** Chooses among the supertypes of a class. */
public final class TypeHierarchy {
  private TypeHierarchy() {}

  /**
   * Returns the candidates that {@code type} is an instance of and that no other such candidate
   * refines. More than one result is an ambiguity.
   */
  public static List<Class<?>> mostSpecific(Collection<Class<?>> candidates, Class<?> type) {
    List<Class<?>> best = new ArrayList<>();
    for (Class<?> candidate : candidates) {
      if (candidate.isAssignableFrom(type)
          && best.stream().noneMatch(candidate::isAssignableFrom)) {
        best.removeIf(other -> other.isAssignableFrom(candidate));
        best.add(candidate);
      }
    }
    return best;
  }

  /** Describes several matches, and the way out. */
  public static String ambiguity(List<Class<?>> matches) {
    return matches.stream()
        .map(Class::getTypeName)
        .collect(
            Collectors.joining(
                " and ",
                "it matches the unrelated registrations for ",
                "; register the class itself"));
  }
}
