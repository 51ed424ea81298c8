package io.polyhold.internal.classifier.storage;

import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.INVOKEINTERFACE;

import java.util.function.Function;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.function.ObjLongConsumer;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * The methods of a {@linkplain RecordCodecs codec}. Each implements a different functional
 * interface of the JDK, through which it is called.
 */
enum CodecRole {
  READ(IntFunction.class, "apply", "(I)Ljava/lang/Object;"),
  WRITE(ObjIntConsumer.class, "accept", "(Ljava/lang/Object;I)V"),
  MOVE(IntBinaryOperator.class, "applyAsInt", "(II)I"),
  REBUILD(Function.class, "apply", "(Ljava/lang/Object;)Ljava/lang/Object;"),
  STORE(ObjLongConsumer.class, "accept", "(Ljava/lang/Object;J)V");

  final String owner;
  final String method;
  final String descriptor;

  CodecRole(Class<?> owner, String method, String descriptor) {
    this.owner = Type.getInternalName(owner);
    this.method = method;
    this.descriptor = descriptor;
  }

  MethodVisitor define(ClassWriter out) {
    return out.visitMethod(ACC_PUBLIC, method, descriptor, null, null);
  }

  void call(MethodVisitor code) {
    code.visitMethodInsn(INVOKEINTERFACE, owner, method, descriptor, true);
  }
}
