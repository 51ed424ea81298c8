package io.polyhold.internal.classifier.storage;

import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IF_ACMPNE;
import static org.objectweb.asm.Opcodes.IF_ICMPNE;
import static org.objectweb.asm.Opcodes.LCMP;

import io.polyhold.internal.bytecode.Bytecode;
import java.util.List;
import org.objectweb.asm.Label;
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
  void jumpUnlessSame(Bytecode code, Label target, Runnable left, Runnable right) {
    int sort = type.getSort();
    for (Runnable operand : List.of(left, right)) {
      operand.run();
      if (sort == Type.FLOAT) {
        code.call(Float.class, "floatToRawIntBits");
      } else if (sort == Type.DOUBLE) {
        code.call(Double.class, "doubleToRawLongBits");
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
