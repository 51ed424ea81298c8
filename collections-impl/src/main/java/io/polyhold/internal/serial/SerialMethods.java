package io.polyhold.internal.serial;

import static java.util.Objects.requireNonNull;

import io.polyhold.api.Owner;
import io.polyhold.internal.classifier.loop.OutOfLine;
import io.polyhold.internal.copy.rule.Reflection;
import io.polyhold.internal.element.View;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/** Lets another serializer make a container, and call its serialization methods as Java would. */
public final class SerialMethods {
  private static final String ROOT_PACKAGE = View.class.getName().replaceFirst("internal.*", "");

  private final Constructor<?> allocator;
  private final Method writer;
  private final Method reader;

  private SerialMethods(Class<?> type) throws ReflectiveOperationException {
    Class<?> ancestor = type;
    while (Serializable.class.isAssignableFrom(ancestor)) {
      ancestor = ancestor.getSuperclass();
    }
    allocator = Reflection.allocatorOf(type, ancestor.getDeclaredConstructor());
    writer = type.getDeclaredMethod("writeObject", ObjectOutputStream.class);
    reader = type.getDeclaredMethod("readObject", ObjectInputStream.class);
    AccessibleObject.setAccessible(new AccessibleObject[] {writer, reader}, true);
  }

  /** Returns the methods of a container's class, or null for any other class. */
  public static @Nullable SerialMethods of(Class<?> type) {
    try {
      return type.getName().startsWith(ROOT_PACKAGE)
              && Owner.class.isAssignableFrom(type)
              && Serializable.class.isAssignableFrom(type)
          ? new SerialMethods(type)
          : null;
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Cannot find the serialization methods of " + type.getName(), e);
    }
  }

  /** Returns the supertype of every view that a container hands out. */
  public static Class<?> viewType() {
    return View.class;
  }

  public void write(Object container, ObjectOutputStream out)
      throws IOException, ClassNotFoundException {
    call(writer, container, out);
  }

  /** Returns a container that cannot be used until it is {@linkplain #read read}. */
  public Object allocate() {
    try {
      return allocator.newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Cannot call " + allocator, e);
    }
  }

  public void read(Object allocated, ObjectInputStream in)
      throws IOException, ClassNotFoundException {
    call(reader, allocated, in);
  }

  private static void call(Method method, Object container, Object stream) {
    try {
      method.invoke(container, stream);
    } catch (InvocationTargetException failure) {
      throw OutOfLine.<RuntimeException>rethrow(requireNonNull(failure.getCause()));
    } catch (IllegalAccessException e) {
      throw new LinkageError("Cannot call " + method, e);
    }
  }
}
