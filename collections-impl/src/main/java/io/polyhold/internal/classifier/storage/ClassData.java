package io.polyhold.internal.classifier.storage;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Lets a generated hidden class load the classes that were passed as its class data. The code can
 * thus use a class that it cannot name, and the JIT still treats that class as a constant.
 */
public final class ClassData {
  private static final Handle CLASS_DATA_AT =
      new Handle(
          Opcodes.H_INVOKESTATIC,
          Type.getInternalName(MethodHandles.class),
          "classDataAt",
          MethodType.methodType(
                  Object.class, MethodHandles.Lookup.class, String.class, Class.class, int.class)
              .descriptorString(),
          false);

  private ClassData() {}

  /** Returns the operand with which generated code loads one of its classes. */
  public static ConstantDynamic constant(int index) {
    return new ConstantDynamic("_", Type.getDescriptor(Class.class), CLASS_DATA_AT, index);
  }
}
