package io.polyhold.internal.classifier.stream;

import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.DCONST_0;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.LCONST_0;

import io.polyhold.internal.classifier.storage.ClassData;
import io.polyhold.internal.element.Library;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * Writes a method's instructions in terms of Java's classes, so that no caller spells a descriptor.
 */
final class Bytecode extends MethodVisitor {
  /** A local variable. */
  record Local(Class<?> type, int slot) {}

  private int nextSlot = 1; // After "this".

  Bytecode(MethodVisitor method) {
    super(Library.ASM_API, method);
  }

  /** Returns the next local variable. The first ones are the parameters. */
  Local declare(Class<?> type) {
    Local local = new Local(type, nextSlot);
    nextSlot += Type.getType(type).getSize();
    return local;
  }

  /** Moves the top of the stack to a new local variable. */
  Local keep(Class<?> type) {
    Local local = declare(type);
    store(local);
    return local;
  }

  void load(Local... locals) {
    for (Local local : locals) {
      visitVarInsn(Type.getType(local.type()).getOpcode(ILOAD), local.slot());
    }
  }

  void store(Local local) {
    visitVarInsn(Type.getType(local.type()).getOpcode(ISTORE), local.slot());
  }

  /** Pushes the value that a field of some type has by default. */
  void loadDefault(Class<?> type) {
    visitInsn(
        switch (Type.getType(type).getSort()) {
          case Type.INT -> ICONST_0;
          case Type.LONG -> LCONST_0;
          case Type.DOUBLE -> DCONST_0;
          default -> ACONST_NULL;
        });
  }

  /** Pushes one of the classes that the hidden class was defined with. */
  void loadClassData(int index) {
    visitLdcInsn(ClassData.constant(index));
  }

  void cast(Class<?> type) {
    visitTypeInsn(CHECKCAST, Type.getInternalName(type));
  }

  void box(Class<?> type) {
    if (type.isPrimitive()) {
      Class<?> box = boxOf(type);
      visitMethodInsn(
          INVOKESTATIC,
          Type.getInternalName(box),
          "valueOf",
          MethodType.methodType(box, type).descriptorString(),
          false);
    }
  }

  void unbox(Class<?> type) {
    if (type.isPrimitive()) {
      cast(boxOf(type));
      call(boxOf(type), type.getName() + "Value");
    }
  }

  private static Class<?> boxOf(Class<?> primitive) {
    return MethodType.methodType(primitive).wrap().returnType();
  }

  /** Reads or writes a field, as the opcode says. */
  void field(int opcode, Class<?> owner, String name) {
    try {
      Class<?> type = owner.getDeclaredField(name).getType();
      visitFieldInsn(opcode, Type.getInternalName(owner), name, Type.getDescriptor(type));
    } catch (NoSuchFieldException e) {
      throw new IllegalArgumentException(name, e);
    }
  }

  /** Calls the only method of this name that a class declares. */
  void call(Class<?> owner, String name) {
    call(
        Arrays.stream(owner.getDeclaredMethods())
            .filter(method -> method.getName().equals(name))
            .findAny()
            .orElseThrow());
  }

  void call(Method method) {
    Class<?> owner = method.getDeclaringClass();
    int virtual = owner.isInterface() ? INVOKEINTERFACE : INVOKEVIRTUAL;
    visitMethodInsn(
        Modifier.isStatic(method.getModifiers()) ? INVOKESTATIC : virtual,
        Type.getInternalName(owner),
        method.getName(),
        Type.getMethodDescriptor(method),
        owner.isInterface());
  }
}
