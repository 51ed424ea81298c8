package io.polyhold.internal.rich;

import static org.objectweb.asm.Opcodes.AASTORE;
import static org.objectweb.asm.Opcodes.ANEWARRAY;
import static org.objectweb.asm.Opcodes.DUP;

import io.polyhold.internal.bytecode.Bytecode;
import io.polyhold.internal.bytecode.ClassFile;
import java.lang.reflect.Method;
import java.util.List;
import org.objectweb.asm.Type;

/** Writes a subclass of {@link Forwarder}. It is apart so that a class path without ASM works. */
final class ForwarderWriter {

  private ForwarderWriter() {}

  static byte[] write(List<Class<?>> interfaces, List<Method> methods) {
    ClassFile file =
        ClassFile.extending(
            Forwarder.class,
            interfaces.get(0).getSimpleName(),
            interfaces.toArray(Class<?>[]::new));
    file.inheritConstructor();
    Method forward = Bytecode.methodOf(Forwarder.class, "forward");
    for (int index = 0; index < methods.size(); index++) {
      Method method = methods.get(index);
      Bytecode code = file.override(method);
      code.loadReferences(0);
      code.visitLdcInsn(index);
      loadArguments(code, method.getParameterTypes());
      code.call(forward);
      returnResult(code, method.getReturnType());
    }
    return file.toBytes();
  }

  /** Pushes an array of the method's arguments. */
  private static void loadArguments(Bytecode code, Class<?>[] parameters) {
    code.visitLdcInsn(parameters.length);
    code.visitTypeInsn(ANEWARRAY, Type.getInternalName(Object.class));
    for (int i = 0; i < parameters.length; i++) {
      code.visitInsn(DUP);
      code.visitLdcInsn(i);
      code.load(code.declare(parameters[i]));
      code.box(parameters[i]);
      code.visitInsn(AASTORE);
    }
  }

  private static void returnResult(Bytecode code, Class<?> type) {
    if (!type.isPrimitive()) {
      code.cast(type);
    } else if (type != void.class) {
      code.unbox(type);
    }
    code.returnAs(type);
    code.end();
  }
}
