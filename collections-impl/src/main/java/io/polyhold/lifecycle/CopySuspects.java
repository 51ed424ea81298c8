package io.polyhold.lifecycle;

import io.polyhold.internal.bytecode.ClassCode;
import io.polyhold.internal.copy.reflect.Canonical;
import io.polyhold.internal.copy.reflect.Tables;
import io.polyhold.internal.copy.rule.Immutables;
import io.polyhold.internal.copy.rule.Reflection;
import io.polyhold.internal.element.Library;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Looks for what may make a copy wrong, where the signs are too weak to refuse it. It reads no
 * static field, so it initializes no class.
 */
final class CopySuspects {
  private CopySuspects() {}

  /** Names the static fields near some copied classes that may hold instances of those classes. */
  static List<String> staticFields(List<Class<?>> copied) {
    List<Class<?>> own =
        copied.stream().filter(type -> !type.isArray() && !Immutables.isJdk(type)).toList();
    return own.stream()
        .flatMap(type -> listed(() -> neighboursOf(type)))
        .distinct()
        .flatMap(holder -> listed(() -> Stream.of(holder.getDeclaredFields())))
        .filter(field -> own.stream().anyMatch(type -> mayHold(field, type)))
        .filter(field -> !isSharedAlready(field, own))
        .map(field -> field.getDeclaringClass().getTypeName() + "." + field.getName())
        .toList();
  }

  /** Returns a class's supertypes, and the classes that share a source file's outer class. */
  private static Stream<Class<?>> neighboursOf(Class<?> type) {
    return Immutables.isJdk(type)
        ? Stream.empty()
        : Stream.concat(
            Stream.of(type.getNestMembers()),
            Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
                .flatMap(CopySuspects::neighboursOf));
  }

  private static boolean mayHold(Field field, Class<?> type) {
    boolean isOfType = field.getType().isAssignableFrom(type) && !Immutables.isJdk(field.getType());
    return !field.isSynthetic()
        && ((isOfType && Modifier.isStatic(field.getModifiers()))
            || Canonical.mayPool(field, type));
  }

  /** A copy keeps the constants of a class that it has met, though not their members. */
  private static boolean isSharedAlready(Field field, List<Class<?>> copied) {
    return Modifier.isFinal(field.getModifiers())
        && copied.stream().anyMatch(field.getDeclaringClass()::isAssignableFrom)
        && copied.stream().anyMatch(field.getType()::isAssignableFrom);
  }

  /** Names the classes that take other objects' hash codes and have an array to put those in. */
  static List<String> hashTables(List<Class<?>> copied) {
    if (!Library.ASM.isAvailable()) {
      return List.of();
    }
    return copied.stream()
        .filter(type -> !type.isArray() && !Immutables.isJdk(type) && Tables.lookupOf(type) == null)
        .filter(
            type -> !Collection.class.isAssignableFrom(type) && !Map.class.isAssignableFrom(type))
        .flatMap(type -> listed(() -> Stream.of(type).filter(CopySuspects::hashesIntoArray)))
        .map(Class::getTypeName)
        .toList();
  }

  private static boolean hashesIntoArray(Class<?> type) {
    List<Field> fields = Reflection.instanceFieldsOf(type);
    if (fields.stream().noneMatch(field -> Object[].class.isAssignableFrom(field.getType()))) {
      return false;
    }
    ClassCode code = new ClassCode(type, fields, Immutables::isJdk);
    var methods =
        Arrays.stream(type.getDeclaredMethods())
            .filter(method -> method.getParameterCount() > 0 && !method.getName().equals("equals"))
            .map(method -> code.call(method.getName(), descriptorOf(method)))
            .toList();
    return code.effectsOf(methods).calls().stream()
        .anyMatch(call -> call.name().equals("hashCode") || call.name().equals("identityHashCode"));
  }

  private static String descriptorOf(Method method) {
    return MethodType.methodType(method.getReturnType(), method.getParameterTypes())
        .descriptorString();
  }

  /** Reflection fails on a class that names an absent one, which is no reason to have no report. */
  private static <T> Stream<T> listed(Supplier<Stream<T>> members) {
    try {
      return members.get().toList().stream();
    } catch (LinkageError | TypeNotPresentException incomplete) {
      return Stream.empty();
    }
  }
}
