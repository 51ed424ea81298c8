package io.polyhold.internal.rich;

import static java.lang.invoke.MethodType.methodType;

import io.polyhold.internal.element.Library;
import java.io.Serial;
import java.io.Serializable;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An object that passes every call on some interfaces to a handler. A {@link Proxy} does the same,
 * but wraps checked exceptions, which a callback written in Kotlin or Groovy may well throw.
 */
@SuppressWarnings("serial") // It refuses to be written.
abstract class Forwarder implements Serializable {

  private static final Map<List<Class<?>>, Optional<Subclass>> SUBCLASSES =
      new ConcurrentHashMap<>();

  private record Subclass(Constructor<?> constructor, List<Method> methods) {}

  @SuppressWarnings("NullAway.Init") // Set on creation, which spares the subclass its parameters.
  private InvocationHandler handler;

  private List<Method> methods = List.of();

  /** Returns a forwarder, or a proxy where classes cannot be defined. */
  static Object create(List<Class<?>> interfaces, InvocationHandler handler) {
    Subclass subclass = SUBCLASSES.computeIfAbsent(interfaces, Forwarder::define).orElse(null);
    if (subclass == null) {
      return Proxy.newProxyInstance(
          Forwarder.class.getClassLoader(), interfaces.toArray(Class<?>[]::new), handler);
    }
    try {
      Forwarder forwarder = (Forwarder) subclass.constructor().newInstance();
      forwarder.handler = handler;
      forwarder.methods = subclass.methods();
      return forwarder;
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Cannot call " + subclass.constructor(), e);
    }
  }

  /** Returns the handler of what {@link #create} made, or null for another object. */
  static @Nullable InvocationHandler handlerOf(Object object) {
    if (object instanceof Forwarder forwarder) {
      return forwarder.handler;
    }
    return Proxy.isProxyClass(object.getClass()) ? Proxy.getInvocationHandler(object) : null;
  }

  /** Each generated method boxes its arguments, calls this, and unboxes the result. */
  final @Nullable Object forward(int method, Object[] arguments) throws Throwable {
    return handler.invoke(this, methods.get(method), arguments.length == 0 ? null : arguments);
  }

  /** Lets the handler say why not. */
  @Serial
  final Object writeReplace() {
    return handler;
  }

  private static Optional<Subclass> define(List<Class<?>> interfaces) {
    if (!Library.ASM.isAvailable()) {
      return Optional.empty();
    }
    try {
      Map<String, Method> bySignature = new LinkedHashMap<>();
      Stream.concat(interfaces.stream(), Stream.of(Object.class))
          .flatMap(type -> Arrays.stream(type.getMethods()))
          .filter(
              method ->
                  !method.isBridge()
                      && (method.getModifiers() & (Modifier.STATIC | Modifier.FINAL)) == 0)
          .forEach(
              method ->
                  bySignature.putIfAbsent(
                      method.getName()
                          + methodType(method.getReturnType(), method.getParameterTypes())
                              .descriptorString(),
                      method));
      List<Method> methods = List.copyOf(bySignature.values());
      Class<?> subclass =
          MethodHandles.lookup()
              .defineHiddenClass(ForwarderWriter.write(interfaces, methods), true)
              .lookupClass();
      return Optional.of(new Subclass(subclass.getConstructor(), methods));
    } catch (ReflectiveOperationException
        | UnsupportedOperationException
        | LinkageError unsupported) {
      return Optional.empty();
    }
  }
}
