package io.polyhold.internal.copy.jdk;

import io.polyhold.internal.copy.rule.Copier;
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

/** One family of declarations. A family is loaded only when a copy meets one of its classes. */
abstract class Catalog {
  private final Map<Class<?>, JdkType> types = new HashMap<>();

  /** Returns a class's declaration, to add to. Only a family's constructor may call this. */
  final JdkType declare(Class<?> type) {
    JdkType declared = types.get(type);
    if (declared == null) {
      declared = new JdkType(this);
      types.put(type, declared);
    }
    return declared;
  }

  @Nullable JdkType find(Class<?> type) {
    return types.get(type);
  }

  /** Returns the declaration of the first of some types that a class extends, or else its own. */
  final @Nullable JdkType findAmong(List<Class<?>> supertypes, Class<?> type) {
    for (Class<?> supertype : supertypes) {
      if (supertype.isAssignableFrom(type)) {
        return types.get(supertype);
      }
    }
    return types.get(type);
  }

  /** Returns the copier of something that has no parts. */
  static <T> Copier.Leaf leaf(Class<T> type, UnaryOperator<T> copier) {
    return original -> copier.apply(type.cast(original));
  }

  /** Returns a structure that gives a constructor the values that it reads from the original. */
  static <T> Structure remade(
      Class<T> type, Function<T, Object[]> arguments, Class<?>... parameters) {
    Constructor<?> constructor = Inherited.constructor(type, parameters);
    return Structure.<T>whole(
        original -> Inherited.construct(original, constructor, arguments.apply(original)));
  }

  /** Returns a structure whose parts are the arguments of a constructor. */
  static <T> Structure holding(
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
   * Returns a new object of the same class as another, made by a constructor that takes nothing.
   */
  static <T> T blank(Class<T> type, T like) {
    return type.cast(Inherited.construct(like, Inherited.constructor(type)));
  }

  static Object[] values(Object... values) {
    return values;
  }

  /** Returns a value after a change to it. */
  static <T> T with(T value, Consumer<T> change) {
    change.accept(value);
    return value;
  }
}
