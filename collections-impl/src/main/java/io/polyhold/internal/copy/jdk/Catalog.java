package io.polyhold.internal.copy.jdk;

import io.polyhold.internal.copy.rule.Structure;
import java.lang.reflect.Constructor;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The declarations of a group of related JDK classes. A catalog is loaded only when a copy meets a
 * class that may belong to it.
 */
abstract class Catalog {
  private final Map<Class<?>, JdkType> types = new HashMap<>();

  /**
   * Returns a class's declaration, creating it if necessary. Only a catalog's constructor may call
   * this method.
   */
  final JdkType declare(Class<?> type) {
    return types.computeIfAbsent(type, key -> new JdkType(this));
  }

  @Nullable JdkType find(Class<?> type) {
    return types.get(type);
  }

  /**
   * Returns the declaration of the first of {@code supertypes} that {@code type} extends or
   * implements. If there is no such supertype, returns the declaration of {@code type} itself, or
   * null.
   */
  final @Nullable JdkType findAmong(List<Class<?>> supertypes, Class<?> type) {
    for (Class<?> supertype : supertypes) {
      if (supertype.isAssignableFrom(type)) {
        return types.get(supertype);
      }
    }
    return types.get(type);
  }

  /** Returns the copier of something that has no parts. */
  static <T> Structure leaf(Class<T> type, UnaryOperator<T> copier) {
    return Structure.whole(copier);
  }

  /**
   * Returns a structure with no parts, which reads some values from the original and passes them to
   * the constructor that has these parameter types.
   */
  static <T> Structure constructedFromValues(
      Class<T> type, Function<T, Object[]> arguments, Class<?>... parameters) {
    Constructor<?> constructor = Inherited.constructor(type, parameters);
    return Structure.<T>whole(
        original -> Inherited.construct(original, constructor, arguments.apply(original)));
  }

  /** Returns a structure whose parts are the arguments of a constructor. */
  static <T> Structure constructedFromParts(
      Class<T> type, Function<T, @Nullable Object[]> partsOf, Class<?>... parameters) {
    Constructor<?> constructor = Inherited.constructor(type, parameters);
    return Structure.<T>constructed(
        parameters.length,
        partsOf,
        (original, copies) ->
            Inherited.construct(original, constructor, Arrays.copyOf(copies, parameters.length)),
        (copy, copies) -> {});
  }

  /**
   * Returns a new object of the original's class, which may be a subclass of {@code type}. Only the
   * no-argument constructor of {@code type} runs.
   */
  static <T> T newInstanceLike(Class<T> type, T original) {
    return type.cast(Inherited.construct(original, Inherited.constructor(type)));
  }

  static Object[] values(Object... values) {
    return values;
  }

  /** Applies a change to a value, and returns the value. */
  static <T> T with(T value, Consumer<T> change) {
    change.accept(value);
    return value;
  }
}
