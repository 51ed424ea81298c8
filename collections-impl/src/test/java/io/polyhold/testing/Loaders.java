package io.polyhold.testing;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.lang.ref.WeakReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Throwaway class loaders, to show what keeps one alive. */
public final class Loaders {
  private Loaders() {}

  /** Returns a loader that defines its own copies of the classes whose names match. */
  public static ClassLoader redefining(Predicate<String> names, boolean withResources) {
    return redefining(Loaders.class.getClassLoader(), names, withResources);
  }

  /** Returns such a loader, to which a class is missing if the parent has no file for it. */
  public static ClassLoader redefining(
      ClassLoader parent, Predicate<String> names, boolean withResources) {
    return new ClassLoader(parent) {
      @Override
      protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        if (!names.test(name)) {
          return super.loadClass(name, resolve);
        }
        Class<?> loaded = findLoadedClass(name);
        if (loaded != null) {
          return loaded;
        }
        try (InputStream in = getParent().getResourceAsStream(name.replace('.', '/') + ".class")) {
          if (in == null) {
            throw new ClassNotFoundException(name);
          }
          byte[] bytes = in.readAllBytes();
          // Coverage is not recorded for a class that has no code source.
          return defineClass(name, bytes, 0, bytes.length, Loaders.class.getProtectionDomain());
        } catch (IOException e) {
          throw new ClassNotFoundException(name, e);
        }
      }

      @Override
      public InputStream getResourceAsStream(String name) {
        return withResources ? super.getResourceAsStream(name) : null;
      }
    };
  }

  /** Creates an instance of a loader's own copy of a class. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  public static <T> T instantiate(ClassLoader loader, Class<?> type) {
    try {
      var constructor = loader.loadClass(type.getName()).getDeclaredConstructor();
      constructor.setAccessible(true);
      return (T) constructor.newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(e.toString(), e);
    }
  }

  /** Runs code that loads a new copy of the library, with a value for a system property. */
  public static <T> T withProperty(String name, String value, Supplier<T> code) {
    String before = System.setProperty(name, value);
    try {
      return code.get();
    } finally {
      System.setProperty(name, requireNonNullElse(before, ""));
    }
  }

  /** Lets an action use a new loader, and asserts that it can be collected afterwards. */
  public static void assertCollectedAfter(Predicate<String> names, Consumer<ClassLoader> action) {
    WeakReference<ClassLoader> reference = use(redefining(names, true), action);
    // A method that waits to be compiled keeps its class loaded, so this gives the JIT time.
    for (int attempt = 0; attempt < 100 && !reference.refersTo(null); attempt++) {
      LockSupport.parkNanos(attempt * 1_000_000L);
      System.gc();
    }
    assertThat(reference.get()).isNull();
  }

  private static WeakReference<ClassLoader> use(ClassLoader loader, Consumer<ClassLoader> action) {
    action.accept(loader);
    return new WeakReference<>(loader);
  }
}
