package io.polyhold.internal.copy.jdk;

import io.polyhold.internal.copy.rule.Copier;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One family of declarations. A family is loaded only when a copy meets one of its classes. */
abstract class Catalog {
  private final Map<Class<?>, JdkType> types = new HashMap<>();

  /** Returns a class's declaration, to add to. Only a family's constructor may call this. */
  final JdkType declare(Class<?> type) {
    JdkType declared = types.get(type);
    if (declared == null) {
      declared = new JdkType(type, this);
      types.put(type, declared);
    }
    return declared;
  }

  @Nullable JdkType find(Class<?> type) {
    return types.get(type);
  }

  /** Returns the copier of something that has no parts. */
  static <T> Copier.Leaf leaf(Class<T> type, UnaryOperator<T> copier) {
    return original -> copier.apply(type.cast(original));
  }

  /** Returns a value after a change to it. */
  static <T> T with(T value, Consumer<T> change) {
    change.accept(value);
    return value;
  }
}
