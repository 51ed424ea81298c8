package io.polyhold.internal.copy.jdk;

import static java.util.Objects.requireNonNullElse;

import io.polyhold.internal.copy.rule.CopyContext;
import io.polyhold.internal.copy.rule.Reflection;
import io.polyhold.internal.copy.rule.Structure;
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
    declare(ByteBuffer.class).copiedBy(new Bytes());
    declareTyped(CharBuffer.class, Character.BYTES);
    declareTyped(ShortBuffer.class, Short.BYTES);
    declareTyped(IntBuffer.class, Integer.BYTES);
    declareTyped(LongBuffer.class, Long.BYTES);
    declareTyped(FloatBuffer.class, Float.BYTES);
    declareTyped(DoubleBuffer.class, Double.BYTES);
  }

  @Override
  @Nullable JdkType find(Class<?> type) {
    return findAmong(KINDS, type);
  }

  private void declareTyped(Class<? extends Buffer> kind, int bytesPerElement) {
    declare(kind).underDeepRules(new Typed(kind, bytesPerElement));
  }

  /**
   * Copies a buffer. If the original wraps a whole array, the copy wraps that array's copy. Any
   * other buffer gets new memory.
   */
  private abstract static class Contents extends Structure {
    abstract Buffer wrap(Object array);

    /**
     * Returns a new buffer with all of the original's contents, whatever its position and limit.
     */
    abstract Buffer duplicateMemory(Buffer original);

    /**
     * Returns the copy with the original's byte order, as a read-only view if the original is
     * read-only.
     */
    abstract Buffer matchOrderAndAccess(Buffer copy, Buffer original);

    static ByteBuffer allocateLike(Buffer original, int bytes) {
      return original.isDirect() ? ByteBuffer.allocateDirect(bytes) : ByteBuffer.allocate(bytes);
    }

    @Override
    public final Object[] partsOf(Object original) {
      Buffer buffer = (Buffer) original;
      return buffer.hasArray() && Array.getLength(buffer.array()) == buffer.capacity()
          ? new Object[] {buffer.array()}
          : NO_PARTS;
    }

    @Override
    public final Object finish(
        Object original, @Nullable Object begun, @Nullable Object[] copies, CopyContext context) {
      Buffer buffer = (Buffer) original;
      Buffer copy = copies.length > 0 ? wrap(cast(copies[0])) : duplicateMemory(buffer);
      try {
        copy.position(buffer.duplicate().reset().position()).mark();
      } catch (InvalidMarkException none) {
        // No other method tells whether there is a mark.
      }
      return matchOrderAndAccess(copy.limit(buffer.limit()).position(buffer.position()), buffer);
    }
  }

  private static final class Bytes extends Contents {
    @Override
    Buffer wrap(Object array) {
      return ByteBuffer.wrap((byte[]) array);
    }

    @Override
    Buffer duplicateMemory(Buffer original) {
      return allocateLike(original, original.capacity())
          .put(((ByteBuffer) original).duplicate().clear());
    }

    @Override
    Buffer matchOrderAndAccess(Buffer copy, Buffer original) {
      ByteBuffer bytes = (ByteBuffer) copy;
      return (original.isReadOnly() ? bytes.asReadOnlyBuffer() : bytes)
          .order(((ByteBuffer) original).order());
    }
  }

  /**
   * Copies a buffer of any element type but {@code byte}. These six classes have the same methods
   * but no interface that declares them, so the methods are called by reflection.
   */
  private static final class Typed extends Contents {
    private final Class<?> kind;
    private final int bytesPerElement;

    Typed(Class<?> kind, int bytesPerElement) {
      this.kind = kind;
      this.bytesPerElement = bytesPerElement;
    }

    @Override
    Buffer wrap(Object array) {
      return invoke(null, "wrap", array.getClass(), array);
    }

    @Override
    Buffer duplicateMemory(Buffer original) {
      Buffer copy;
      if (original.hasArray()) {
        copy = invoke(null, "allocate", int.class, original.capacity());
      } else {
        ByteBuffer memory =
            allocateLike(original, Math.multiplyExact(original.capacity(), bytesPerElement));
        memory.order(cast(Reflection.invoke(original, kind, "order")));
        copy = cast(Reflection.invoke(memory, ByteBuffer.class, "as" + kind.getSimpleName()));
      }
      return invoke(copy, "put", kind, original.duplicate().clear());
    }

    @Override
    Buffer matchOrderAndAccess(Buffer copy, Buffer original) {
      return original.isReadOnly() ? cast(Reflection.invoke(copy, kind, "asReadOnlyBuffer")) : copy;
    }

    private Buffer invoke(
        @Nullable Buffer target, String name, Class<?> parameter, Object argument) {
      try {
        return (Buffer) kind.getMethod(name, parameter).invoke(target, argument);
      } catch (ReflectiveOperationException failure) {
        throw Reflection.unchecked(argument, requireNonNullElse(failure.getCause(), failure));
      }
    }
  }
}
