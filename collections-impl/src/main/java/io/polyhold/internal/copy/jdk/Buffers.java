package io.polyhold.internal.copy.jdk;

import static java.util.Objects.requireNonNullElse;

import io.polyhold.internal.copy.rule.Reflection;
import io.polyhold.internal.copy.rule.Structure;
import io.polyhold.internal.copy.rule.Wrapping;
import java.lang.reflect.Array;
import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.nio.InvalidMarkException;
import java.nio.LongBuffer;
import java.nio.ShortBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The buffers of {@code java.nio}. The standard rules copy only a {@code ByteBuffer}. */
final class Buffers extends Catalog {
  private static final List<Class<?>> KINDS =
      List.of(
          ByteBuffer.class,
          CharBuffer.class,
          ShortBuffer.class,
          IntBuffer.class,
          LongBuffer.class,
          FloatBuffer.class,
          DoubleBuffer.class);

  static final Catalog ALL = new Buffers();

  private Buffers() {
    declare(ByteBuffer.class).copiedBy(contents(ByteBuffer.class, Byte.BYTES));
    declare(CharBuffer.class).underDeepRules(contents(CharBuffer.class, Character.BYTES));
    declare(ShortBuffer.class).underDeepRules(contents(ShortBuffer.class, Short.BYTES));
    declare(IntBuffer.class).underDeepRules(contents(IntBuffer.class, Integer.BYTES));
    declare(LongBuffer.class).underDeepRules(contents(LongBuffer.class, Long.BYTES));
    declare(FloatBuffer.class).underDeepRules(contents(FloatBuffer.class, Float.BYTES));
    declare(DoubleBuffer.class).underDeepRules(contents(DoubleBuffer.class, Double.BYTES));
  }

  @Override
  @Nullable JdkType find(Class<?> type) {
    return findAmong(KINDS, type);
  }

  /**
   * If an original wraps a whole array, its copy wraps that array's copy. Any other buffer gets new
   * memory. The kinds have the same methods but no interface for them, so they are called by name.
   */
  private static Structure contents(Class<?> kind, int bytesPerElement) {
    return new Wrapping<Buffer>(
        buffer ->
            buffer.hasArray() && Array.getLength(buffer.array()) == buffer.capacity()
                ? buffer.array()
                : null,
        (buffer, array) -> {
          Buffer copy =
              array != null
                  ? call(kind, null, "wrap", array.getClass(), array)
                  : call(
                      kind,
                      allocateLike(buffer, kind, bytesPerElement),
                      "put",
                      kind,
                      buffer.duplicate().clear());
          try {
            copy.position(buffer.duplicate().reset().position()).mark();
          } catch (InvalidMarkException none) {
            // No other method tells whether there is a mark.
          }
          copy.limit(buffer.limit()).position(buffer.position());
          Object result =
              buffer.isReadOnly() ? Reflection.invoke(copy, kind, "asReadOnlyBuffer") : copy;
          return buffer instanceof ByteBuffer bytes
              ? Structure.<ByteBuffer>cast(result).order(bytes.order())
              : Structure.cast(result);
        });
  }

  private static Buffer allocateLike(Buffer original, Class<?> kind, int bytesPerElement) {
    if (original.hasArray()) {
      return call(kind, null, "allocate", int.class, original.capacity());
    }
    int bytes = Math.multiplyExact(original.capacity(), bytesPerElement);
    ByteBuffer memory =
        original.isDirect() ? ByteBuffer.allocateDirect(bytes) : ByteBuffer.allocate(bytes);
    memory.order(Structure.cast(Reflection.invoke(original, kind, "order")));
    return kind == ByteBuffer.class
        ? memory
        : Structure.cast(Reflection.invoke(memory, ByteBuffer.class, "as" + kind.getSimpleName()));
  }

  private static Buffer call(
      Class<?> kind, @Nullable Buffer target, String name, Class<?> parameter, Object argument) {
    try {
      return (Buffer) kind.getMethod(name, parameter).invoke(target, argument);
    } catch (ReflectiveOperationException failure) {
      throw Reflection.unchecked(argument, requireNonNullElse(failure.getCause(), failure));
    }
  }
}
