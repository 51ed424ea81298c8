package io.polyhold.internal.copy.reflect;

import io.polyhold.internal.copy.rule.Copier;
import io.polyhold.internal.copy.rule.Reflection;
import io.polyhold.internal.element.Library;
import java.io.Serializable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds the classes that keep one canonical instance of each value. Such instances are often
 * compared with {@code ==}, so each must serve as its own copy.
 */
public final class Canonical {
  private Canonical() {}

  /**
   * Refuses a class whose instances come only from its own static map and serve as keys, or returns
   * null. Unless an instance is immutable, sharing it and duplicating it would both be guesses.
   */
  public static @Nullable Copier refusalOf(Class<?> type) {
    boolean isPooledKey =
        Arrays.stream(type.getDeclaredFields())
                .anyMatch(
                    field -> field.getType().getName().endsWith("Map") && mayPool(field, type))
            && Arrays.stream(type.getDeclaredConstructors())
                .allMatch(each -> each.isSynthetic() || Modifier.isPrivate(each.getModifiers()))
            && Reflection.ownFieldsOf(type).stream()
                .allMatch(field -> Modifier.isFinal(field.getModifiers()))
            && !Reflection.inherits(type, "hashCode");
    return isPooledKey
        ? new Copier.Refusing(
            "its class keeps its instances in a static map, which would not have a copy; share(...) it, or register a copier")
        : null;
  }

  /**
   * Returns the test of whether an immutable instance is canonical, or null if none is. A class
   * shows that either by a static pool of its instances, or by what its {@code readResolve}
   * returns.
   */
  public static @Nullable Predicate<Object> testFor(Class<?> type) {
    if (Arrays.stream(type.getDeclaredFields()).anyMatch(field -> mayPool(field, type))) {
      return value -> true; // Sharing an immutable value that is not in the pool does no harm.
    }
    Method hook =
        Serializable.class.isAssignableFrom(type)
                && !type.isRecord()
                && Library.ASM.isAvailable() // The hook is asked about a copy of the fields.
                && Fields.copierFor(type) == Fields.ANY
            ? SerialHooks.readResolveOf(type)
            : null;
    return hook == null
        ? null
        : value -> SerialHooks.resolve(hook, Fields.shallowCopyOf(value)) == value;
  }

  /**
   * Returns whether a field is a static array, collection or map that may hold a class's objects,
   * as a raw one may.
   */
  public static boolean mayPool(Field field, Class<?> type) {
    Class<?> pool = field.getType();
    boolean isPool =
        pool.isArray()
            || Map.class.isAssignableFrom(pool)
            || Collection.class.isAssignableFrom(pool)
            || Tables.lookupOf(pool) != null;
    if (!isPool || !Modifier.isStatic(field.getModifiers()) || pool.isAssignableFrom(type)) {
      return false;
    }
    try {
      String name = field.getGenericType().getTypeName();
      List<String> names = List.of(name.split("[<>, \\[]"));
      return names.size() == 1 || names.contains(type.getName());
    } catch (TypeNotPresentException | LinkageError incomplete) {
      return false;
    }
  }
}
