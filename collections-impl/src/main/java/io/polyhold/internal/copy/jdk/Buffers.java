package io.polyhold.internal.copy.jdk;

import io.polyhold.internal.copy.rule.CopyContext;
import io.polyhold.internal.copy.rule.Structure;
import java.nio.ByteBuffer;
import java.nio.InvalidMarkException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The buffers of {@code java.nio}. */
final class Buffers extends Catalog {
  static final Catalog ALL = new Buffers();

  private Buffers() {
    Structure bytes = new Bytes();
    for (ByteBuffer sample : List.of(ByteBuffer.allocate(0), ByteBuffer.allocateDirect(0))) {
      declare(sample.getClass()).copiedBy(bytes);
      declare(sample.asReadOnlyBuffer().getClass()).copiedBy(bytes);
    }
  }

  /** A buffer over a whole array is a buffer over that array's copy. */
  @SuppressWarnings("ByteBufferBackingArray") // The offset is checked.
  private static final class Bytes extends Structure {
    @Override
    public Object[] partsOf(Object original) {
      ByteBuffer buffer = (ByteBuffer) original;
      return buffer.hasArray() && buffer.array().length == buffer.capacity()
          ? new Object[] {buffer.array()}
          : NO_PARTS;
    }

    @Override
    public Object finish(
        Object original, @Nullable Object begun, @Nullable Object[] copies, CopyContext context) {
      ByteBuffer buffer = (ByteBuffer) original;
      ByteBuffer copy;
      if (copies.length > 0) {
        copy = ByteBuffer.wrap(cast(copies[0]));
      } else {
        copy =
            buffer.isDirect()
                ? ByteBuffer.allocateDirect(buffer.capacity())
                : ByteBuffer.allocate(buffer.capacity());
        copy.put(buffer.duplicate().clear());
      }
      try {
        copy.position(buffer.duplicate().reset().position()).mark();
      } catch (InvalidMarkException none) {
        // No other method tells whether there is a mark.
      }
      copy.limit(buffer.limit()).position(buffer.position());
      return (buffer.isReadOnly() ? copy.asReadOnlyBuffer() : copy).order(buffer.order());
    }
  }
}
