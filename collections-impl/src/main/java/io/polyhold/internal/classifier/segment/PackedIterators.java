package io.polyhold.internal.classifier.segment;

import io.polyhold.internal.bytecode.HiddenClasses;
import io.polyhold.internal.classifier.loop.LoopFactory;
import io.polyhold.internal.classifier.loop.LoopSlot;
import io.polyhold.internal.classifier.loop.SegmentAccess;
import io.polyhold.internal.ownership.Ownership;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import org.jspecify.annotations.Nullable;

/**
 * Gives each packed record class an iterator class of its own. A user's {@code for} loop over a
 * segment then sees one iterator class, whose {@code next} knows its codec. So the JIT inlines
 * both, and does not allocate the record.
 */
final class PackedIterators implements LoopFactory<MethodHandle> {
  private static final PackedIterators INSTANCE = new PackedIterators();

  private PackedIterators() {}

  /** Returns an iterator over a packed segment. */
  @SuppressWarnings("unchecked") // The iterator is a new one.
  static <E> SegmentIterator<E> over(SegmentArray segment, Ownership ownership) {
    // Ask for the specialized iterator from the first use. If the user's loop saw the shared
    // iterator class first, it would have seen two classes, and would allocate each record from
    // then on.
    MethodHandle constructor = segment.loopFrom(INSTANCE, LoopSlot.AT_ONCE);
    if (constructor == null) {
      return new SegmentIterator<>(segment, ownership);
    }
    try {
      return (SegmentIterator<E>) constructor.invokeExact(segment, ownership);
    } catch (Error fatal) {
      throw fatal;
    } catch (Throwable impossible) {
      throw new AssertionError(impossible);
    }
  }

  /** Returns a method handle, since reflection is slow on a hidden class in JDK 17. */
  @Override
  public @Nullable MethodHandle define(SegmentAccess access) {
    MethodHandles.Lookup lookup = MethodHandles.lookup();
    byte[] template = HiddenClasses.read(IteratorTemplate.class);
    Constructor<?> copy =
        template == null ? null : HiddenClasses.define(lookup, template, access.codec);
    try {
      return copy == null
          ? null
          : lookup
              .unreflectConstructor(copy)
              .asType(MethodType.methodType(SegmentIterator.class, copy.getParameterTypes()));
    } catch (IllegalAccessException unsupported) {
      return null;
    }
  }
}
