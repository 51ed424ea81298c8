package io.polyhold.internal.copy.jdk;

import static java.lang.invoke.MethodType.methodType;
import static java.util.Objects.requireNonNullElse;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import io.polyhold.internal.copy.rule.Immutables;
import io.polyhold.internal.copy.rule.Reflection;
import io.polyhold.internal.copy.rule.Structure;
import io.polyhold.internal.element.ClassCache;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Runs the JDK's own constructors and methods on instances of one class, which is either a JDK
 * class or a user's subclass of a JDK class.
 *
 * <p>For a subclass, a method is called as {@code super.method(...)} would be, since an override
 * may count, index or hide what it is given. For example, a list that counts the calls of {@code
 * add} must not count its members again when it is copied. A constructor makes an instance of the
 * subclass, but runs only the JDK superclass's code.
 */
public final class Inherited {
  /** Copies the state that a subclass inherits from a JDK class, with the JDK's {@code clone}. */
  public static final Structure CLONED =
      Structure.whole(original -> by(original).get(original, "clone"));

  private static final ClassCache<Inherited> BY_CLASS = new ClassCache<>(Inherited::new);

  private final Class<?> type;
  private final Class<?> base;
  private final Map<String, MethodHandle> methods = new ConcurrentHashMap<>();
  private final Map<Constructor<?>, Constructor<?>> constructors = new ConcurrentHashMap<>();

  private Inherited(Class<?> type) {
    this.type = type;
    this.base = baseOf(type);
  }

  static Inherited by(Object instance) {
    return BY_CLASS.get(instance.getClass());
  }

  /** Returns the nearest JDK class among a class and its superclasses. */
  public static Class<?> baseOf(Class<?> type) {
    return Immutables.isJdk(type) ? type : baseOf(type.getSuperclass());
  }

  /**
   * Returns the class, among a user's class and its superclasses, that directly extends a JDK
   * class.
   */
  public static Class<?> firstBelowJdk(Class<?> type) {
    return Immutables.isJdk(type.getSuperclass()) ? type : firstBelowJdk(type.getSuperclass());
  }

  /** Returns whether a class may override a public method that its JDK class adds to Object's. */
  static boolean isOverriddenBy(Class<?> type) {
    Set<String> names = new HashSet<>();
    Arrays.stream(baseOf(type).getMethods()).forEach(method -> names.add(method.getName()));
    Arrays.stream(Object.class.getMethods()).forEach(method -> names.remove(method.getName()));
    try {
      return Arrays.stream(type.getMethods())
          .anyMatch(
              each ->
                  names.contains(each.getName()) && !Immutables.isJdk(each.getDeclaringClass()));
    } catch (LinkageError incomplete) {
      return true;
    }
  }

  static Constructor<?> constructor(Class<?> base, Class<?>... parameters) {
    try {
      return base.getConstructor(parameters);
    } catch (NoSuchMethodException absent) {
      throw new LinkageError("The JDK has no " + absent.getMessage(), absent);
    }
  }

  /** Makes an object of the original's class by running only a constructor of its JDK class. */
  static Object construct(
      Object original, Constructor<?> jdkConstructor, @Nullable Object... arguments) {
    try {
      return (original.getClass() == jdkConstructor.getDeclaringClass()
              ? jdkConstructor
              : by(original).constructorForSubclass(jdkConstructor))
          .newInstance(arguments);
    } catch (ReflectiveOperationException failure) {
      throw Reflection.unchecked(original, requireNonNullElse(failure.getCause(), failure));
    }
  }

  private Constructor<?> constructorForSubclass(Constructor<?> jdkConstructor)
      throws ReflectiveOperationException {
    Constructor<?> adapted = constructors.get(jdkConstructor);
    if (adapted == null) {
      adapted = Reflection.allocatorOf(type, jdkConstructor);
      constructors.put(jdkConstructor, adapted);
    }
    return adapted;
  }

  /** Calls a method that takes no arguments and is known never to return null. */
  @SuppressWarnings("TypeParameterUnusedInFormals") // The caller knows the method.
  <R> R get(Object target, String method) {
    return Structure.cast(call(target, method));
  }

  /** Calls the public method that has this name and this number of parameters. */
  @CanIgnoreReturnValue
  @Nullable Object call(Object target, String method, @Nullable Object... arguments) {
    try {
      MethodHandle handle = methods.get(method);
      if (handle == null) {
        handle = find(method, arguments.length);
        methods.put(method, handle);
      }
      return handle.invokeExact(target, arguments);
    } catch (Throwable failure) {
      throw Reflection.unchecked(target, failure);
    }
  }

  private MethodHandle find(String name, int arity) throws ReflectiveOperationException {
    for (Method method : base.getMethods()) {
      // A bridge method makes a virtual call, which would reach the subclass's override.
      if (method.getName().equals(name)
          && method.getParameterCount() == arity
          && (!method.isBridge() || type == base)) {
        return unreflect(method)
            .asFixedArity()
            .asType(MethodType.genericMethodType(1 + arity))
            .asSpreader(Object[].class, arity);
      }
    }
    throw new NoSuchMethodException(base.getName() + "." + name);
  }

  private MethodHandle unreflect(Method method) throws ReflectiveOperationException {
    MethodType shape = methodType(method.getReturnType(), method.getParameterTypes());
    if (type == base) {
      return MethodHandles.publicLookup().findVirtual(base, method.getName(), shape);
    }
    Class<?> first = firstBelowJdk(type);
    return Reflection.lookupIn(first).findSpecial(base, method.getName(), shape, first);
  }
}
