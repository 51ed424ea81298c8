package io.polyhold.internal.classifier.storage;

import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IF_ACMPNE;
import static org.objectweb.asm.Opcodes.IF_ICMPNE;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.LCMP;

import java.util.List;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/** A record's component, in the terms of the code that {@link RecordCodecs} writes. */
record CodecComponent(int position, String name, Type type, boolean flat) {
  /** Returns the type of the codec's field: a column, or the codec of a flat component. */
  Type field() {
    return flat ? Type.getType(Object.class) : Type.getType("[" + type.getDescriptor());
  }

  boolean isReference() {
    return type.getSort() >= Type.ARRAY;
  }

  /**
   * Writes a jump that is taken unless two operands are identical. Floating-point values are
   * compared by their bits, so that even NaN equals itself and the JIT can remove the comparison of
   * a value with itself.
   */
  void jumpUnlessSame(MethodVisitor code, Label target, Runnable left, Runnable right) {
    int sort = type.getSort();
    for (Runnable operand : List.of(left, right)) {
      operand.run();
      if (sort == Type.FLOAT) {
        code.visitMethodInsn(INVOKESTATIC, "java/lang/Float", "floatToRawIntBits", "(F)I", false);
      } else if (sort == Type.DOUBLE) {
        code.visitMethodInsn(
            INVOKESTATIC, "java/lang/Double", "doubleToRawLongBits", "(D)J", false);
      }
    }
    if (type.getSize() == 2) {
      code.visitInsn(LCMP);
      code.visitJumpInsn(IFNE, target);
    } else {
      code.visitJumpInsn(isReference() ? IF_ACMPNE : IF_ICMPNE, target);
    }
  }
}
