package io.polyhold.internal.copy.reflect;

import io.polyhold.internal.copy.rule.Immutables;
import io.polyhold.internal.copy.rule.Reflection;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds a class's constants: the values of its {@code static final} fields. Once a deep copy has
 * met an instance of the class, it shares those values rather than copying them.
 */
public final class Constants {
  private static final ClassValue<List<Field>> FIELDS = Reflection.perClass(Constants::find);

  private Constants() {}

  /**
   * Returns those constants of a class that are not immutable anyway. The result has a null for
   * each that has no value yet, since its class is not fully initialized.
   */
  public static List<@Nullable Object> of(Class<?> type) {
    List<@Nullable Object> values = new ArrayList<>();
    for (Field field : FIELDS.get(type)) {
      Class<?> holder = field.getDeclaringClass();
      boolean isUnusedLazyHolder =
          holder.getDeclaringClass() == type && Reflection.isUninitialized(holder);
      Object value = isUnusedLazyHolder ? null : Reflection.get(field, null);
      if (value == null || !Immutables.includes(value.getClass())) {
        values.add(value);
      }
    }
    return values;
  }

  /**
   * Returns the readable constant fields of a class that the user gave to {@code shareConstantsOf}.
   */
  public static List<Field> declaredBy(Class<?> holder) {
    List<Field> found = new ArrayList<>();
    collect(holder, declared -> !declared.isPrimitive(), found);
    if (found.isEmpty() && !Reflection.isOpen(holder)) {
      throw new IllegalArgumentException(
          "Cannot read the constants of %s: declare 'opens %s to io.polyhold;' in %s, or start the JVM with %s"
              .formatted(
                  holder.getTypeName(),
                  holder.getPackageName(),
                  holder.getModule(),
                  Reflection.openingFlag(holder)));
    }
    return found;
  }

  private static List<Field> find(Class<?> type) {
    List<Field> found = new ArrayList<>();
    try {
      collectFor(type, found);
    } catch (LinkageError incomplete) {
      return List.of(); // Listing its instance fields fails in the same way.
    }
    return List.copyOf(found);
  }

  private static void collectFor(Class<?> type, List<Field> found) {
    for (Class<?> each = type;
        each != null && !Immutables.isJdk(each);
        each = each.getSuperclass()) {
      collect(each, declared -> !(declared.isPrimitive() || declared == String.class), found);
      // A singleton may also be held by an interface, by the class that encloses an anonymous
      // class, or by a nested lazy holder. Those three places are searched next.
      for (Class<?> superinterface : each.getInterfaces()) {
        collect(superinterface, declared -> declared.isAssignableFrom(type), found);
      }
    }
    if (type.isAnonymousClass()) {
      collect(type.getEnclosingClass(), declared -> declared.isAssignableFrom(type), found);
    } else if (!Immutables.isJdk(type)) {
      for (Class<?> nested : type.getDeclaredClasses()) {
        collect(nested, declared -> declared == type, found);
      }
    }
  }

  private static void collect(Class<?> holder, Predicate<Class<?>> ofType, List<Field> found) {
    int constant = Modifier.STATIC | Modifier.FINAL;
    for (Field field : holder.getDeclaredFields()) {
      if ((field.getModifiers() & constant) == constant
          && !field.isSynthetic()
          && ofType.test(field.getType())
          && field.trySetAccessible()) {
        found.add(field);
      }
    }
  }
}
