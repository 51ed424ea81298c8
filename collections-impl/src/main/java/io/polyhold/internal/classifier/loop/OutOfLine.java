package io.polyhold.internal.classifier.loop;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Makes a call that the JIT cannot inline.
 *
 * <p>A loop over a few elements is as fast as the caller's own only if it is inlined there. But the
 * JIT inlines no method that it has already compiled to much code, and would do just that to a
 * method whose other branch, for many elements, it had inlined. So that branch goes through here.
 */
public final class OutOfLine {
  /**
   * A loop with a result that fits in a long. It must capture nothing, or it would be allocated.
   */
  public interface ToLong<C, F> {
    long run(C container, F function);
  }

  /** A loop with a third argument. It must capture nothing either. */
  public interface Ternary<C, F, A extends @Nullable Object> {
    @Nullable Object run(C container, F function, A argument);
  }

  // Not final, so that they are no constants to the JIT.
  private static MethodHandle toLong = handleOf(ToLong.class);
  private static MethodHandle toObject = handleOf(BiFunction.class);
  private static MethodHandle ternary = handleOf(Ternary.class);

  private OutOfLine() {}

  @CanIgnoreReturnValue
  public static <C, F> long run(ToLong<C, F> loop, C container, F function) {
    try {
      return (long) toLong.invokeExact(loop, container, function);
    } catch (Throwable failure) {
      throw OutOfLine.<RuntimeException>rethrow(failure);
    }
  }

  @SuppressWarnings("unchecked") // It is the loop's result.
  public static <C, F, R extends @Nullable Object> R find(
      BiFunction<C, F, R> loop, C container, F function) {
    try {
      return (R) toObject.invokeExact(loop, container, function);
    } catch (Throwable failure) {
      throw OutOfLine.<RuntimeException>rethrow(failure);
    }
  }

  @CanIgnoreReturnValue
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // It is the loop's result.
  public static <C, F, A extends @Nullable Object, R extends @Nullable Object> R call(
      Ternary<C, F, A> loop, C container, F function, A argument) {
    try {
      return (R) ternary.invokeExact(loop, container, function, argument);
    } catch (Throwable failure) {
      throw OutOfLine.<RuntimeException>rethrow(failure);
    }
  }

  /** Throws what a user's function threw, even a checked exception, as a direct call would. */
  @SuppressWarnings("unchecked")
  public static <T extends Throwable> RuntimeException rethrow(Throwable failure) throws T {
    throw (T) failure;
  }

  private static MethodHandle handleOf(Class<?> type) {
    Method method =
        Arrays.stream(type.getMethods()).filter(each -> !each.isDefault()).findAny().orElseThrow();
    try {
      return MethodHandles.lookup().unreflect(method);
    } catch (IllegalAccessException e) {
      throw new LinkageError("Cannot call " + method, e);
    }
  }
}
