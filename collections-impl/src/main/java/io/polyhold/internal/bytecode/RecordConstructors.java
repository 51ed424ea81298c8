package io.polyhold.internal.bytecode;

import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.PUTFIELD;

import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/** Recognizes the constructor that the compiler writes for a record that declares none. */
public final class RecordConstructors {
  /** The bytes of {@code super(); return;} */
  private static final int EMPTY_LENGTH = 5;

  private RecordConstructors() {}

  /**
   * Returns true only if a canonical constructor stores each argument in its field, and does
   * nothing else. The answer is false if that cannot be proved.
   */
  public static boolean onlyStores(Constructor<?> canonical) {
    List<Object> expected = new ArrayList<>(List.of(ALOAD, 0));
    int length = EMPTY_LENGTH;
    int slot = 1;
    for (RecordComponent component : canonical.getDeclaringClass().getRecordComponents()) {
      Type type = Type.getType(component.getType());
      expected.addAll(List.of(ALOAD, 0, type.getOpcode(ILOAD), slot));
      expected.addAll(List.of(PUTFIELD, component.getName()));
      length += slot < 4 ? 5 : 6; // The first four variables have instructions of one byte.
      slot += type.getSize();
    }
    // At this length, there is no room for any instruction beside the expected ones.
    return CodeLengths.of(canonical.getDeclaringClass()).getOrDefault("<init>", 0) == length
        && accessesOf(canonical).equals(expected);
  }

  /** Returns the opcode and the operand of each access to a variable or a field, in order. */
  private static List<Object> accessesOf(Constructor<?> constructor) {
    List<Object> accesses = new ArrayList<>();
    MethodVisitor recorder =
        new MethodVisitor(ClassCode.API) {
          @Override
          public void visitVarInsn(int opcode, int variable) {
            accesses.addAll(List.of(opcode, variable));
          }

          @Override
          public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
            accesses.addAll(List.of(opcode, name));
          }
        };
    String wanted = "<init>" + Type.getConstructorDescriptor(constructor);
    boolean isRead =
        ClassCode.visitMethods(
            constructor.getDeclaringClass(),
            (method, access) -> method.equals(wanted) ? recorder : null);
    return isRead ? accesses : List.of();
  }
}
