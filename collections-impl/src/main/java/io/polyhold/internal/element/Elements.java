package io.polyhold.internal.element;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import org.jspecify.annotations.Nullable;

/** What every owner knows about null and {@link io.polyhold.api.Nullable}. */
public final class Elements {
  private Elements() {}

  @CanIgnoreReturnValue
  public static <E> E requireElement(@Nullable E element) {
    if (element == null) {
      throw new NullPointerException(
          """
          Null cannot be stored: declare the type as Nullable<T>, and use Nullable.of(x) or \
          Nullable.empty()""");
    }
    return element;
  }

  @CanIgnoreReturnValue
  public static <K> K requireKey(@Nullable K key) {
    if (key == null) {
      throw new NullPointerException(
          "Null cannot be a key: declare the key type as Nullable<K>, and use Nullable.empty()");
    }
    return key;
  }

  /** Returns what an element's identity is: the value in its wrappers, or the innermost of them. */
  public static Object instanceIn(Object element) {
    Object instance = element;
    while (instance instanceof io.polyhold.api.Nullable<?> slot && slot.isPresent()) {
      instance = slot.get();
    }
    return instance;
  }
}
