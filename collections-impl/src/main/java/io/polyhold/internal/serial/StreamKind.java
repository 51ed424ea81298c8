package io.polyhold.internal.serial;

import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.Arrays;

/**
 * What a container may expect of a stream. Other serializers, such as Fory and JBoss Marshalling,
 * call its {@code writeObject} and {@code readObject} with a stream of their own. That passes on
 * primitives and objects, but need not mark where a container's data ends, or skip what nobody
 * reads.
 */
public final class StreamKind {
  /** A stream that can write objects which are not {@code Serializable}. */
  public interface Unrestricted {}

  private static final ClassValue<Boolean> IS_EMULATED =
      new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> stream) {
          return stream != ObjectInputStream.class
              && stream != ObjectOutputStream.class
              && (Arrays.stream(stream.getDeclaredMethods())
                      .anyMatch(method -> method.getName().matches("(read|write)ObjectOverride"))
                  || get(stream.getSuperclass()));
        }
      };

  private StreamKind() {}

  /** Returns whether an object stream speaks another protocol than Java's own. */
  static boolean isEmulated(Object stream) {
    return IS_EMULATED.get(stream.getClass());
  }

  /** Returns whether a stream can write instances of a class. */
  static boolean accepts(Object stream, Class<?> type) {
    return stream instanceof Unrestricted || Serializable.class.isAssignableFrom(type);
  }
}
