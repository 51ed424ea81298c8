package io.polyhold.internal.copy.reflect;

import io.polyhold.internal.copy.jdk.JdkComparators;
import io.polyhold.internal.copy.rule.CopyContext;
import io.polyhold.internal.copy.rule.Immutables;
import io.polyhold.internal.copy.rule.Reflection;
import io.polyhold.internal.copy.rule.Structure;
import java.lang.reflect.Constructor;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Reads the values that a lambda has captured, and copies the lambda by making a new instance that
 * captures their copies.
 */
public final class Lambdas extends Structure {
  /** Which of the captured values are parts. The others stay as they are. */
  private final Predicate<Object> isPart;

  public Lambdas(Predicate<Object> isPart) {
    this.isPart = isPart;
  }

  public static boolean isLambda(Class<?> type) {
    return type.isHidden() && type.isSynthetic();
  }

  /** Returns whether {@link #capturesOf} applies to a class. */
  public static boolean captures(Class<?> type) {
    return isLambda(type) || JdkComparators.includes(type);
  }

  /** Returns whether a lambda's class has a visible field that may refer to something mutable. */
  public static boolean mayCapture(Class<?> lambda) {
    return Reflection.fieldsOf(lambda).stream()
        .anyMatch(field -> !Immutables.includes(field.getType()));
  }

  public static List<@Nullable Object> capturesOf(Object lambda) {
    return JdkComparators.includes(lambda.getClass())
        ? JdkComparators.capturesOf(lambda)
        : Reflection.valuesOf(lambda);
  }

  @Override
  public @Nullable Object[] partsOf(Object original) {
    return capturesOf(original).stream()
        .map(value -> value != null && isPart.test(value) ? value : null)
        .toArray();
  }

  @Override
  public String nameOf(Object original, int part) {
    return "";
  }

  @Override
  public Object finish(
      Object original, @Nullable Object begun, @Nullable Object[] copies, CopyContext context) {
    @Nullable Object[] captures = capturesOf(original).toArray();
    Arrays.setAll(captures, i -> copies[i] != null ? copies[i] : captures[i]);
    if (JdkComparators.includes(original.getClass())) {
      return JdkComparators.capturing(original, captures);
    }
    try {
      // A lambda's only constructor takes the captured values, in the order of their fields.
      Constructor<?> constructor = original.getClass().getDeclaredConstructors()[0];
      constructor.setAccessible(true);
      return constructor.newInstance(captures);
    } catch (ReflectiveOperationException failure) {
      throw Reflection.unchecked(original, failure);
    }
  }
}
