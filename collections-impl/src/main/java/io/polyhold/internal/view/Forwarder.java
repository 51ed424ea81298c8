package io.polyhold.internal.view;

import static org.objectweb.asm.Opcodes.AASTORE;
import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ANEWARRAY;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.SIPUSH;
import static org.objectweb.asm.Opcodes.V17;

import java.io.Serial;
import java.io.Serializable;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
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
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * An object that passes every call on some interfaces to a handler. A {@link Proxy} does the same,
 * but wraps checked exceptions, which a callback written in Kotlin or Groovy may well throw.
 */
@SuppressWarnings("serial") // It refuses to be written.
abstract class Forwarder implements Serializable {
  private static final String BASE = Type.getInternalName(Forwarder.class);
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
                      method.getName() + Type.getMethodDescriptor(method), method));
      List<Method> methods = List.copyOf(bySignature.values());
      Class<?> subclass =
          MethodHandles.lookup().defineHiddenClass(write(interfaces, methods), true).lookupClass();
      return Optional.of(new Subclass(subclass.getConstructor(), methods));
    } catch (ReflectiveOperationException
        | UnsupportedOperationException
        | LinkageError unsupported) {
      return Optional.empty();
    }
  }

  private static byte[] write(List<Class<?>> interfaces, List<Method> methods) {
    ClassWriter out = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    out.visit(
        V17,
        ACC_PUBLIC | ACC_FINAL | ACC_SYNTHETIC,
        BASE + "$" + interfaces.get(0).getSimpleName(),
        null,
        BASE,
        interfaces.stream().map(Type::getInternalName).toArray(String[]::new));
    MethodVisitor constructor = out.visitMethod(ACC_PUBLIC, "<init>", "()V", null, null);
    constructor.visitVarInsn(ALOAD, 0);
    constructor.visitMethodInsn(INVOKESPECIAL, BASE, "<init>", "()V", false);
    constructor.visitInsn(RETURN);
    constructor.visitMaxs(0, 0);
    for (int index = 0; index < methods.size(); index++) {
      Method method = methods.get(index);
      writeBody(
          out.visitMethod(
              ACC_PUBLIC, method.getName(), Type.getMethodDescriptor(method), null, null),
          method,
          index);
    }
    return out.toByteArray();
  }

  private static void writeBody(MethodVisitor code, Method method, int index) {
    Class<?>[] parameters = method.getParameterTypes();
    code.visitVarInsn(ALOAD, 0);
    code.visitIntInsn(SIPUSH, index);
    code.visitIntInsn(SIPUSH, parameters.length);
    code.visitTypeInsn(ANEWARRAY, Type.getInternalName(Object.class));
    for (int i = 0, slot = 1; i < parameters.length; i++) {
      Type type = Type.getType(parameters[i]);
      code.visitInsn(DUP);
      code.visitIntInsn(SIPUSH, i);
      code.visitVarInsn(type.getOpcode(ILOAD), slot);
      if (parameters[i].isPrimitive()) {
        Type box = boxed(parameters[i]);
        code.visitMethodInsn(
            INVOKESTATIC,
            box.getInternalName(),
            "valueOf",
            Type.getMethodDescriptor(box, type),
            false);
      }
      code.visitInsn(AASTORE);
      slot += type.getSize();
    }
    code.visitMethodInsn(
        INVOKEVIRTUAL, BASE, "forward", "(I[Ljava/lang/Object;)Ljava/lang/Object;", false);
    Class<?> result = method.getReturnType();
    Type type = Type.getType(result);
    if (result != void.class) {
      code.visitTypeInsn(CHECKCAST, boxed(result).getInternalName());
      if (result.isPrimitive()) {
        code.visitMethodInsn(
            INVOKEVIRTUAL,
            boxed(result).getInternalName(),
            result + "Value",
            Type.getMethodDescriptor(type),
            false);
      }
    }
    code.visitInsn(type.getOpcode(IRETURN));
    code.visitMaxs(0, 0);
  }

  private static Type boxed(Class<?> type) {
    return Type.getType(MethodType.methodType(type).wrap().returnType());
  }
}
