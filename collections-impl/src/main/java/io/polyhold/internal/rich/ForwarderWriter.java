package io.polyhold.internal.rich;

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

import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.List;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/** Writes a subclass of {@link Forwarder}. It is apart so that a class path without ASM works. */
final class ForwarderWriter {
  private static final String BASE = Type.getInternalName(Forwarder.class);

  private ForwarderWriter() {}

  static byte[] write(List<Class<?>> interfaces, List<Method> methods) {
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
