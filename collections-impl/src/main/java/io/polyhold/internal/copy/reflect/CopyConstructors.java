package io.polyhold.internal.copy.reflect;

import io.polyhold.internal.copy.rule.Copier;
import io.polyhold.internal.copy.rule.Reflection;
import io.polyhold.internal.copy.rule.Refusal;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Copies an object with the constructor that takes exactly its class. */
public final class CopyConstructors {
  public static final Copier COPIER = (Copier.UserCopier) CopyConstructors::copy;

  private static final ClassValue<Optional<MethodHandle>> CONSTRUCTORS =
      Reflection.cache(
          type -> {
            Constructor<?> constructor = type.getDeclaredConstructor(type);
            return constructor.trySetAccessible()
                ? Optional.of(
                    MethodHandles.lookup()
                        .unreflectConstructor(constructor)
                        .asType(Reflection.UNARY))
                : Optional.empty();
          });

  private CopyConstructors() {}

  public static boolean isDeclaredBy(Class<?> type) {
    return Arrays.stream(type.getDeclaredConstructors())
        .anyMatch(constructor -> List.of(constructor.getParameterTypes()).equals(List.of(type)));
  }

  private static @Nullable Object copy(Object original) {
    Class<?> type = original.getClass();
    MethodHandle constructor =
        CONSTRUCTORS.get(type).orElseThrow(() -> new Refusal(type, Reflection.inaccessible(type)));
    return Reflection.call(constructor, original);
  }
}
