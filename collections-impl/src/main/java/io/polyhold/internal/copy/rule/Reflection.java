package io.polyhold.internal.copy.rule;

import static java.util.Objects.requireNonNullElse;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Helpers for the copiers that use reflection. Those copiers cache only method handles and fields,
 * per class. Such a cached value consists of JDK objects and the class's own members, so it keeps
 * no other class loader alive.
 */
public final class Reflection {
  public static final MethodType UNARY = MethodType.methodType(Object.class, Object.class);

  private static final ClassValue<List<Field>> FIELDS =
      perClass(type -> instanceFieldsOf(type).stream().filter(Field::trySetAccessible).toList());

  private static final ClassValue<Optional<MethodHandle>> IS_UNINITIALIZED =
      cache(type -> Optional.of(unsafe("shouldBeInitialized", Class.class).asType(UNARY)));

  private Reflection() {}

  /** Returns the instance fields that a class declares. */
  public static List<Field> instanceFieldsOf(Class<?> type) {
    return Arrays.stream(type.getDeclaredFields())
        .filter(field -> !Modifier.isStatic(field.getModifiers()))
        .toList();
  }

  /** Returns the instance fields of a class and its superclasses, down to the JDK's. */
  public static List<Field> ownFieldsOf(Class<?> type) {
    return Immutables.isJdk(type)
        ? List.of()
        : Stream.concat(instanceFieldsOf(type).stream(), ownFieldsOf(type.getSuperclass()).stream())
            .toList();
  }

  /** Returns the instance fields that a class declares and that we may read. */
  public static List<Field> fieldsOf(Class<?> type) {
    return FIELDS.get(type);
  }

  /**
   * Returns the values of the {@linkplain #fieldsOf readable fields} that an object's class
   * declares.
   */
  public static List<@Nullable Object> valuesOf(Object instance) {
    return read(fieldsOf(instance.getClass()), instance);
  }

  public static List<@Nullable Object> read(List<Field> accessible, @Nullable Object instance) {
    List<@Nullable Object> values = new ArrayList<>();
    for (Field field : accessible) {
      values.add(get(field, instance));
    }
    return values;
  }

  public static @Nullable Object get(Field accessible, @Nullable Object instance) {
    try {
      return accessible.get(instance);
    } catch (IllegalAccessException e) {
      throw new LinkageError("Cannot read " + accessible, e);
    }
  }

  public static void set(Field accessible, Object instance, @Nullable Object value) {
    try {
      accessible.set(instance, value);
    } catch (IllegalAccessException e) {
      throw new LinkageError("Cannot set " + accessible, e);
    }
  }

  /** Finds a class's member, or nothing if it has none that we may use. */
  public interface Finder {
    Optional<MethodHandle> find(Class<?> type) throws ReflectiveOperationException;
  }

  public static ClassValue<Optional<MethodHandle>> cache(Finder finder) {
    return perClass(
        type -> {
          try {
            return finder.find(type);
          } catch (ReflectiveOperationException | NoClassDefFoundError absent) {
            return Optional.empty();
          }
        });
  }

  public static <T> ClassValue<T> perClass(Function<Class<?>, T> compute) {
    return new ClassValue<>() {
      @Override
      protected T computeValue(Class<?> type) {
        return compute.apply(type);
      }
    };
  }

  /** Calls a {@link #UNARY} handle. */
  public static @Nullable Object call(MethodHandle copier, Object original) {
    try {
      return copier.invokeExact(original);
    } catch (Throwable failure) {
      throw unchecked(original, failure);
    }
  }

  /** Calls a type's public method that takes nothing. */
  public static @Nullable Object invoke(Object target, Class<?> type, String method) {
    try {
      return type.getMethod(method).invoke(target);
    } catch (ReflectiveOperationException failure) {
      throw unchecked(target, requireNonNullElse(failure.getCause(), failure));
    }
  }

  /** Passes on what a copier threw, wrapping only a checked exception. */
  public static RuntimeException unchecked(Object original, Throwable failure) {
    if (failure instanceof Error error) {
      throw error;
    }
    if (failure instanceof InterruptedException) {
      Thread.currentThread().interrupt();
    }
    return failure instanceof RuntimeException exception
        ? exception
        : new Refusal(original.getClass(), "its copier threw " + failure, failure);
  }

  /**
   * Returns a handle that makes a blank instance of a class, and that the JIT reduces to a plain
   * allocation. It calls {@code Unsafe.allocateInstance}, which the JDK has not deprecated.
   *
   * <p>Objenesis makes the same calls as the two {@code allocatorOf} methods, but it is an
   * automatic module, which would rule out jlink. The {@code sun.*} classes are named in strings
   * because javac's warning about them cannot be suppressed.
   */
  public static MethodHandle allocatorOf(Class<?> type) throws ReflectiveOperationException {
    return MethodHandles.insertArguments(unsafe("allocateInstance", Class.class), 0, type);
  }

  /** Returns whether a class is known not to be initialized. From JDK 22 on, nothing tells. */
  public static boolean isUninitialized(Class<?> type) {
    return IS_UNINITIALIZED.get(type).map(test -> (Boolean) call(test, type)).orElse(false);
  }

  static MethodHandle unsafe(String method, Class<?>... parameters)
      throws ReflectiveOperationException {
    Class<?> unsafe = unsupported("sun.misc.Unsafe");
    Field instance = unsafe.getDeclaredField("theUnsafe");
    instance.setAccessible(true);
    return handleOf(unsafe.getMethod(method, parameters)).bindTo(instance.get(null));
  }

  /** Returns a handle for a method that is public or has been made accessible. */
  public static MethodHandle handleOf(Method accessible) {
    try {
      return MethodHandles.lookup().unreflect(accessible);
    } catch (IllegalAccessException e) {
      throw new LinkageError("Cannot call " + accessible, e);
    }
  }

  /**
   * Returns a constructor for a class that runs only a superclass's code, as serialization does.
   */
  public static Constructor<?> allocatorOf(Class<?> type, Constructor<?> inherited)
      throws ReflectiveOperationException {
    return Structure.cast(askFactory("newConstructorForSerialization", type, inherited));
  }

  static @Nullable Object askFactory(String method, Object... arguments)
      throws ReflectiveOperationException {
    Class<?> factory = unsupported("sun.reflect.ReflectionFactory");
    return factory
        .getMethod(method, Arrays.stream(arguments).map(Object::getClass).toArray(Class<?>[]::new))
        .invoke(factory.getMethod("getReflectionFactory").invoke(null), arguments);
  }

  private static Class<?> unsupported(String name) throws ClassNotFoundException {
    try {
      return Class.forName(name);
    } catch (ClassNotFoundException hidden) {
      throw new ClassNotFoundException(
          "Polyhold needs %s of the JDK's module jdk.unsupported; let its class loader see that package, implement Clonable, or register a copier"
              .formatted(name));
    }
  }

  /** Returns a lookup with a class's own access to its members, including inherited ones. */
  public static MethodHandles.Lookup lookupIn(Class<?> type) throws IllegalAccessException {
    Reflection.class.getModule().addReads(type.getModule());
    return MethodHandles.privateLookupIn(type, MethodHandles.lookup());
  }

  /** Returns whether a class is known not to override a public method of {@code Object}. */
  public static boolean inherits(Class<?> type, String method, Class<?>... parameters) {
    try {
      return type.getMethod(method, parameters).getDeclaringClass() == Object.class;
    } catch (NoSuchMethodException | LinkageError unknown) {
      return false;
    }
  }

  public static boolean isOpen(Class<?> type) {
    return type.getModule().isOpen(type.getPackageName(), Reflection.class.getModule());
  }

  /** Returns the name by which a JVM flag refers to this library. */
  public static String ownModuleInFlags() {
    return requireNonNullElse(Reflection.class.getModule().getName(), "ALL-UNNAMED");
  }

  /** Returns the JVM flag that opens a class's package to this library. */
  public static String openingFlag(Class<?> type) {
    return "--add-opens %s/%s=%s"
        .formatted(type.getModule().getName(), type.getPackageName(), ownModuleInFlags());
  }

  public static String closed(Class<?> type) {
    return "its fields are closed to Polyhold; declare 'opens %s to io.polyhold;' in %s, start the JVM with %s, register a copier, or declare it immutable with share(...)"
        .formatted(type.getPackageName(), type.getModule(), openingFlag(type));
  }

  public static String inaccessible(Class<?> type) {
    if (Immutables.isJdk(type)) {
      return "Polyhold may not access it; start the JVM with %s, register a copier, or share(...) it"
          .formatted(openingFlag(type));
    }
    return """
        Polyhold may not access it; make it public in an exported package, or declare 'opens \
        %s to io.polyhold;' in %s"""
        .formatted(type.getPackageName(), type.getModule());
  }
}
