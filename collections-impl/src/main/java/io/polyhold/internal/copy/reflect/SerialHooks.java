package io.polyhold.internal.copy.reflect;

import io.polyhold.internal.copy.rule.Immutables;
import java.io.EOFException;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import org.jspecify.annotations.Nullable;

/** The methods that serialization calls on an object. */
final class SerialHooks {
  private SerialHooks() {}

  static @Nullable Method readResolveOf(Class<?> type) {
    for (Class<?> owner = type; !Immutables.isJdk(owner); owner = owner.getSuperclass()) {
      Method hook = declared(owner, "readResolve");
      if (hook != null) {
        return owner == type || !Modifier.isPrivate(hook.getModifiers()) ? hook : null;
      }
    }
    return null;
  }

  static boolean writesItself(Class<?> type) {
    return !Immutables.isJdk(type)
        && (declared(type, "writeObject", ObjectOutputStream.class) != null
            || declared(type, "writeReplace") != null
            || writesItself(type.getSuperclass()));
  }

  private static @Nullable Method declared(Class<?> owner, String name, Class<?>... parameters) {
    try {
      Method hook = owner.getDeclaredMethod(name, parameters);
      return !Modifier.isStatic(hook.getModifiers()) && hook.trySetAccessible() ? hook : null;
    } catch (NoSuchMethodException | LinkageError absent) {
      return null;
    }
  }

  /** Returns what a {@code readResolve} method makes of a copy, or null if it throws. */
  static @Nullable Object resolve(Method readResolve, Object copy) {
    try {
      return readResolve.invoke(copy);
    } catch (ReflectiveOperationException failure) {
      rethrowIfFatal(failure);
      return null;
    }
  }

  /**
   * Runs {@code readObject} and {@code readResolve} on a scratch copy, as if the copy had just been
   * deserialized, and returns the result. Returns null if the class has neither method, if one of
   * them throws, or if {@code readObject} reads more from the stream than the default fields.
   */
  static @Nullable Object runReadHooks(Object copy) {
    Method readObject = declared(copy.getClass(), "readObject", ObjectInputStream.class);
    Method readResolve = readResolveOf(copy.getClass());
    if (readObject != null) {
      try {
        readObject.invoke(copy, new AlreadyRead());
      } catch (ReflectiveOperationException | IOException failure) {
        rethrowIfFatal(failure);
        return null;
      }
    }
    return readResolve != null ? resolve(readResolve, copy) : readObject != null ? copy : null;
  }

  private static void rethrowIfFatal(Exception failure) {
    if (failure.getCause() instanceof VirtualMachineError fatal) {
      throw fatal;
    }
  }

  /**
   * A stream for an object whose fields are already set, so {@code defaultReadObject} does nothing.
   * Any other read fails.
   */
  private static final class AlreadyRead extends ObjectInputStream {
    AlreadyRead() throws IOException {}

    @Override
    public void defaultReadObject() {}

    @Override
    protected Object readObjectOverride() throws EOFException {
      throw new EOFException();
    }
  }
}
