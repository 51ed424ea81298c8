package io.polyhold.internal.bytecode;

import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.reflect.Constructor;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Defines classes that can be unloaded. Each method returns null if the platform forbids it. */
public final class HiddenClasses {
  private HiddenClasses() {}

  /** Returns a class's class file, or null if its loader offers none. */
  public static byte @Nullable [] read(Class<?> type) {
    // The name comes from the class, so that it survives relocation in a shaded jar.
    String resource = "/" + type.getName().replace('.', '/') + ".class";
    try (InputStream in = type.getResourceAsStream(resource)) {
      return in == null ? null : in.readAllBytes();
    } catch (IOException | SecurityException unavailable) {
      return null;
    }
  }

  /**
   * Defines a class in the lookup's package, and returns its only constructor. The class unloads as
   * soon as it is unreachable.
   *
   * @param constants the class data, which the JIT treats as constants
   */
  public static @Nullable Constructor<?> define(
      Lookup lookup, byte[] code, @Nullable Object... constants) {
    try {
      Class<?> defined =
          lookup.defineHiddenClassWithClassData(code, Arrays.asList(constants), true).lookupClass();
      Constructor<?> constructor = defined.getDeclaredConstructors()[0];
      constructor.setAccessible(true);
      return constructor;
    } catch (ReflectiveOperationException | RuntimeException | LinkageError unsupported) {
      return null;
    }
  }

  /** Defines a class as {@link #define} does, and returns an instance made without arguments. */
  public static @Nullable Object create(Lookup lookup, byte[] code, @Nullable Object... constants) {
    return instantiate(define(lookup, code, constants));
  }

  /** Calls what {@link #define} has returned. */
  public static @Nullable Object instantiate(
      @Nullable Constructor<?> constructor, Object... arguments) {
    try {
      return constructor == null ? null : constructor.newInstance(arguments);
    } catch (ReflectiveOperationException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw new LinkageError("Cannot call " + constructor, e);
    }
  }

  /**
   * Returns a constant that {@link #define} gave to the lookup's class, or null if that class is
   * the template itself and not a copy.
   */
  public static @Nullable Class<?> constant(Lookup own, int index) {
    return constant(own, index, Object.class) instanceof Class<?> type ? type : null;
  }

  /** Does the same for a constant of any type. */
  public static <T> @Nullable T constant(Lookup own, int index, Class<T> type) {
    try {
      return MethodHandles.classDataAt(own, "_", type, index);
    } catch (IllegalAccessException | LinkageError unsupported) {
      return null;
    }
  }
}
