package io.polyhold.internal.copy.reflect;

import io.polyhold.internal.copy.rule.Immutables;
import io.polyhold.internal.copy.rule.Reflection;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;

/** The {@code static final} fields whose values a copy leaves alone once it has met a class. */
public final class Constants {
  private static final ClassValue<List<Field>> FIELDS =
      new ClassValue<>() {
        @Override
        protected List<Field> computeValue(Class<?> type) {
          try {
            return find(type);
          } catch (LinkageError incomplete) {
            return List.of(); // Its instance fields cannot be listed either.
          }
        }
      };

  private Constants() {}

  /** Returns their values now: a class that is still being initialized gets more later. */
  public static List<Object> of(Class<?> type) {
    List<Field> fields = FIELDS.get(type);
    return fields.isEmpty()
        ? List.of()
        : Reflection.read(fields, null).stream().filter(Objects::nonNull).toList();
  }

  /** Returns the constants of a class that the user has named, if they can be read. */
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
    for (Class<?> each = type;
        each != null && !Immutables.isJdk(each);
        each = each.getSuperclass()) {
      collect(each, declared -> !(declared.isPrimitive() || declared == String.class), found);
      // Singletons also live in interfaces, and around an anonymous class or in a lazy holder.
      for (Class<?> contract : each.getInterfaces()) {
        collect(contract, declared -> declared.isAssignableFrom(type), found);
      }
    }
    if (type.isAnonymousClass()) {
      collect(type.getEnclosingClass(), declared -> declared.isAssignableFrom(type), found);
    } else if (!Immutables.isJdk(type)) {
      for (Class<?> nested : type.getDeclaredClasses()) {
        collect(nested, declared -> declared == type, found);
      }
    }
    return List.copyOf(found);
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
