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
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The JDK's own code for the instances of one class, which may be a user's subclass. Its methods
 * are then called as {@code super} calls, since an override may count, index or hide what it is
 * given. Its constructors make an instance of the subclass, and run none of the subclass's code.
 */
public final class Inherited {
  /** Copies a JDK class's share of a subclass's instance with that JDK class's {@code clone}. */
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

  /** Returns a class itself if it is the JDK's, or else its nearest superclass that is. */
  public static Class<?> baseOf(Class<?> type) {
    Class<?> base = type;
    while (!Immutables.isJdk(base)) {
      base = base.getSuperclass();
    }
    return base;
  }

  /** Returns the superclass of a user's class, or that class itself, that extends the JDK's. */
  public static Class<?> firstBelowJdk(Class<?> type) {
    return Immutables.isJdk(type.getSuperclass()) ? type : firstBelowJdk(type.getSuperclass());
  }

  static Constructor<?> constructor(Class<?> base, Class<?>... parameters) {
    try {
      return base.getConstructor(parameters);
    } catch (NoSuchMethodException absent) {
      throw new LinkageError("The JDK has no " + absent.getMessage(), absent);
    }
  }

  /** Makes an object of the same class as another, with a constructor of the JDK's. */
  static Object construct(Object like, Constructor<?> inherited, @Nullable Object... arguments) {
    try {
      return (like.getClass() == inherited.getDeclaringClass()
              ? inherited
              : by(like).adapt(inherited))
          .newInstance(arguments);
    } catch (ReflectiveOperationException failure) {
      throw Reflection.unchecked(like, requireNonNullElse(failure.getCause(), failure));
    }
  }

  private Constructor<?> adapt(Constructor<?> inherited) throws ReflectiveOperationException {
    Constructor<?> adapted = constructors.get(inherited);
    if (adapted == null) {
      adapted = Reflection.allocatorOf(type, inherited);
      constructors.put(inherited, adapted);
    }
    return adapted;
  }

  /** Calls a method that takes nothing, and never returns null. */
  @SuppressWarnings("TypeParameterUnusedInFormals") // The caller knows the method.
  <R> R get(Object target, String method) {
    return Structure.cast(call(target, method));
  }

  /** Calls the public method that has this name and takes so many arguments. */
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
      // A bridge would call the override after all.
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
