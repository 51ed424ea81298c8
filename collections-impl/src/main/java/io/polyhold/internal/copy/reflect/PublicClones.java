package io.polyhold.internal.copy.reflect;

import io.polyhold.internal.copy.jdk.Inherited;
import io.polyhold.internal.copy.rule.Copier;
import io.polyhold.internal.copy.rule.Immutables;
import io.polyhold.internal.copy.rule.Reflection;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Copies an object with its public {@code clone()}, as for dates, calendars and bit sets. */
public final class PublicClones {
  /** The JDK's packages whose {@code clone} methods share nothing mutable and drop nothing. */
  private static final Set<String> SOUND_CLONES =
      Set.of(
          "java.util",
          "java.util.zip",
          "java.text",
          "java.sql",
          "java.security",
          "java.awt",
          "java.awt.geom",
          "sun.util",
          "sun.util.calendar");

  private static final ClassValue<Optional<MethodHandle>> CLONES =
      Reflection.cache(PublicClones::findClone);

  private static final Copier.UserCopier COPIER =
      original -> Reflection.call(CLONES.get(original.getClass()).orElseThrow(), original);

  private PublicClones() {}

  /** Returns whether a deep copy may trust the {@code clone} of a class whose fields are closed. */
  public static boolean isSound(Class<?> type) {
    Class<?> base = Inherited.baseOf(type);
    return base == Object.class || SOUND_CLONES.contains(base.getPackageName());
  }

  /** Returns whether a JDK class's own {@code clone} copies all that its fields hold. */
  static boolean canCloneInheritedState(Class<?> base) {
    Method clone = publicClone(base);
    return clone != null
        && !Modifier.isAbstract(clone.getModifiers())
        && Cloneable.class.isAssignableFrom(base)
        && isSound(base)
        && !Collection.class.isAssignableFrom(base)
        && !Map.class.isAssignableFrom(base);
  }

  /** Returns null if the class has no public {@code clone()}. */
  public static @Nullable Copier copierFor(Class<?> type) {
    Method clone = publicClone(type);
    if (clone == null) {
      return null;
    }
    Class<?> implementer = implementingClassOf(clone);
    Field shared = mutableFieldAddedBelow(implementer, type);
    if (shared != null) {
      return new Copier.Refusing(
          """
          it inherits clone() from %s, which would share its field '%s'; override clone(), \
          implement Clonable, or register a copier"""
              .formatted(implementer.getTypeName(), shared.getName()));
    }
    return CLONES.get(type).isPresent()
        ? COPIER
        : new Copier.Refusing(Reflection.inaccessible(type));
  }

  private static @Nullable Method publicClone(Class<?> type) {
    try {
      Method clone = type.getMethod("clone");
      return Modifier.isStatic(clone.getModifiers()) ? null : clone;
    } catch (NoSuchMethodException absent) {
      return null;
    }
  }

  /**
   * Returns the class that really implements {@code clone}. This skips the bridge methods that
   * javac adds where a public class inherits the method from a package-private class.
   */
  private static Class<?> implementingClassOf(Method clone) {
    Class<?> owner = clone.getDeclaringClass();
    while (owner.getSuperclass() != null
        && Arrays.stream(owner.getDeclaredMethods())
            .noneMatch(
                each ->
                    each.getName().equals("clone")
                        && each.getParameterCount() == 0
                        && !each.isBridge())) {
      owner = owner.getSuperclass();
    }
    return owner;
  }

  /**
   * Finds an accessible declaration of {@code clone}. A superclass's declaration will do, since the
   * call is virtual.
   */
  private static Optional<MethodHandle> findClone(Class<?> type) {
    for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
      Method clone = publicClone(owner);
      if (clone != null && clone.trySetAccessible()) {
        return Optional.of(Reflection.handleOf(clone).asType(Reflection.UNARY));
      }
    }
    return Optional.empty();
  }

  /**
   * Returns a possibly mutable field that a subclass added below the class that implements {@code
   * clone}, or null. The inherited {@code clone} would share that field's value.
   */
  private static @Nullable Field mutableFieldAddedBelow(Class<?> implementer, Class<?> type) {
    return Reflection.ownFieldsOf(type).stream()
        .filter(field -> !field.getDeclaringClass().isAssignableFrom(implementer))
        .filter(field -> !field.isSynthetic() && !Immutables.includes(field.getType()))
        .findFirst()
        .orElse(null);
  }
}
