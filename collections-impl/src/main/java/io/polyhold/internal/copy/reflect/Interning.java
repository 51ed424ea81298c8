package io.polyhold.internal.copy.reflect;

import io.polyhold.internal.copy.rule.Immutables;
import io.polyhold.internal.copy.rule.Members;
import io.polyhold.internal.copy.rule.Reflection;
import java.io.Serializable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the identity of interned values. A class that has one canonical instance of each value
 * usually returns that instance from {@code readResolve}. Canonical instances are often compared
 * with {@code ==}, so each must serve as its own copy.
 */
final class Interning {
  /** A value is shallow, so this only stops a search that has met a cycle or a large graph. */
  private static final int MAX_DEPTH = 16;

  private final Method readResolve;

  private Interning(Method readResolve) {
    this.readResolve = readResolve;
  }

  /**
   * Returns null unless a class is serializable, and has only final fields and a {@code
   * readResolve}.
   */
  static @Nullable Interning find(Class<?> type, List<Field> fields) {
    Method hook =
        Serializable.class.isAssignableFrom(type) && areFinal(fields)
            ? SerialHooks.readResolveOf(type)
            : null;
    return hook == null ? null : new Interning(hook);
  }

  /** Returns the original if its copy resolves to it, and otherwise the copy. */
  Object resolve(Object original, Object copy) {
    // An object that reaches anything mutable must not be shared. Its readResolve is not even run,
    // since that method might find a mutable part half copied, and change it.
    return isDeeplyImmutable(original, 0) && SerialHooks.resolve(readResolve, copy) == original
        ? original
        : copy;
  }

  private static boolean areFinal(List<Field> fields) {
    return fields.stream().allMatch(field -> Modifier.isFinal(field.getModifiers()));
  }

  private static boolean isDeeplyImmutable(@Nullable Object value, int depth) {
    if (value == null || Immutables.includes(value.getClass())) {
      return true;
    }
    List<?> parts = depth < MAX_DEPTH ? partsIfImmutable(value) : null;
    return parts != null && parts.stream().allMatch(part -> isDeeplyImmutable(part, depth + 1));
  }

  /** Returns null for an object that may change, or that we cannot read. */
  private static @Nullable List<?> partsIfImmutable(Object value) {
    Class<?> type = value.getClass();
    if (type.isArray() || Immutables.isJdk(type)) {
      return type.getName().startsWith("java.util.ImmutableCollections$")
          ? Arrays.asList(Members.of(value))
          : null;
    }
    List<Field> fields = new ArrayList<>();
    for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
      fields.addAll(Reflection.instanceFieldsOf(owner));
    }
    return areFinal(fields) && fields.stream().allMatch(Field::trySetAccessible)
        ? Reflection.read(fields, value)
        : null;
  }
}
