package io.polyhold.internal.copy.rule;

import static java.lang.invoke.MethodType.methodType;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Generates the {@link FieldCopier} of one class, as a hidden class that unloads with it.
 *
 * <p>No class but a field's own may name it in an instruction if it is final. So the code calls
 * method handles, which are constants of the generated class: the JIT reduces each call to the load
 * or store that it stands for.
 */
final class FieldCopierWriter {
  private static final String BASE = Type.getInternalName(FieldCopier.class);
  private static final String NAME = BASE + "$Compiled";
  private static final MethodType CONSTRUCTOR = methodType(void.class, List.class, boolean.class);
  private static final MethodType ASSIGN = methodType(void.class, Object.class, Object.class);
  private static final MethodType BEGIN = methodType(Object.class, Object.class, CopyContext.class);

  private static final Handle CLASS_DATA_AT =
      new Handle(
          Opcodes.H_INVOKESTATIC,
          Type.getInternalName(MethodHandles.class),
          "classDataAt",
          methodType(Object.class, Lookup.class, String.class, Class.class, int.class)
              .descriptorString(),
          false);

  private final ClassWriter out = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
  private final List<MethodHandle> constants = new ArrayList<>();

  private FieldCopierWriter() {}

  static FieldCopier define(Class<?> type, List<Fields.Access> fields)
      throws ReflectiveOperationException {
    List<Fields.Access> parts = fields.stream().filter(Fields.Access::isPart).toList();
    FieldCopierWriter writer = new FieldCopierWriter();
    writer.out.visit(Opcodes.V17, Opcodes.ACC_FINAL | Opcodes.ACC_SUPER, NAME, null, BASE, null);
    writer.constructor();
    writer.begin(allocatorOf(type));
    writer.beginAll();
    writer.assign(fields);
    writer.partsOf(parts);
    writer.storeParts(parts);
    return (FieldCopier)
        MethodHandles.lookup()
            .defineHiddenClassWithClassData(writer.out.toByteArray(), writer.constants, true)
            .lookupClass()
            .getConstructor(CONSTRUCTOR.parameterArray())
            .newInstance(
                parts.stream().map(Fields.Access::name).toList(), ForeignLookups.mayBeLost(type));
  }

  private static MethodHandle allocatorOf(Class<?> type) throws ReflectiveOperationException {
    MethodHandle newInstance =
        MethodHandles.lookup()
            .findVirtual(
                Constructor.class, "newInstance", methodType(Object.class, Object[].class));
    return MethodHandles.insertArguments(
        newInstance, 0, Reflection.allocatorOf(type, Object.class.getConstructor()), new Object[0]);
  }

  private void constructor() {
    MethodVisitor code = method("<init>", CONSTRUCTOR);
    load(code, 0, 1);
    code.visitVarInsn(Opcodes.ILOAD, 2);
    code.visitMethodInsn(
        Opcodes.INVOKESPECIAL, BASE, "<init>", CONSTRUCTOR.descriptorString(), false);
    end(code, Opcodes.RETURN);
  }

  /** {@code Object copy = allocate(); assign(original, copy); return copy;} */
  private void begin(MethodHandle allocator) {
    MethodVisitor code = method("begin", BEGIN);
    call(code, allocator, () -> {});
    code.visitVarInsn(Opcodes.ASTORE, 3);
    load(code, 0, 1, 3);
    code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, NAME, "assign", ASSIGN.descriptorString(), false);
    load(code, 3);
    end(code, Opcodes.ARETURN);
  }

  /**
   * {@code for (int i = 0; i < originals.length; i++) copies[from++] = begin(originals[i], null);}
   */
  private void beginAll() {
    MethodVisitor code =
        method("beginAll", methodType(void.class, Object[].class, Object[].class, int.class));
    Label test = new Label();
    Label done = new Label();
    code.visitInsn(Opcodes.ICONST_0);
    code.visitVarInsn(Opcodes.ISTORE, 4);
    code.visitLabel(test);
    code.visitVarInsn(Opcodes.ILOAD, 4);
    load(code, 1);
    code.visitInsn(Opcodes.ARRAYLENGTH);
    code.visitJumpInsn(Opcodes.IF_ICMPGE, done);
    load(code, 2);
    code.visitVarInsn(Opcodes.ILOAD, 3);
    load(code, 0, 1);
    code.visitVarInsn(Opcodes.ILOAD, 4);
    code.visitInsn(Opcodes.AALOAD);
    code.visitInsn(Opcodes.ACONST_NULL);
    code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, NAME, "begin", BEGIN.descriptorString(), false);
    code.visitInsn(Opcodes.AASTORE);
    code.visitIincInsn(3, 1);
    code.visitIincInsn(4, 1);
    code.visitJumpInsn(Opcodes.GOTO, test);
    code.visitLabel(done);
    end(code, Opcodes.RETURN);
  }

  /** {@code target.x = source.x; ...} */
  private void assign(List<Fields.Access> fields) {
    MethodVisitor code = method("assign", ASSIGN);
    for (Fields.Access field : fields) {
      call(
          code,
          field.setter(),
          () -> {
            load(code, 2);
            call(code, field.getter(), () -> load(code, 1));
          });
    }
    end(code, Opcodes.RETURN);
  }

  /** {@code return new Object[] {original.a, ...};} */
  private void partsOf(List<Fields.Access> parts) {
    MethodVisitor code = method("partsOf", methodType(Object[].class, Object.class));
    code.visitLdcInsn(parts.size());
    code.visitTypeInsn(Opcodes.ANEWARRAY, Type.getInternalName(Object.class));
    for (int i = 0; i < parts.size(); i++) {
      code.visitInsn(Opcodes.DUP);
      code.visitLdcInsn(i);
      call(code, parts.get(i).getter(), () -> load(code, 1));
      code.visitInsn(Opcodes.AASTORE);
    }
    end(code, Opcodes.ARETURN);
  }

  /**
   * {@code if (copy.a != parts[0]) copy.a = parts[0]; ...}, since a store needs a cast and a
   * barrier.
   */
  private void storeParts(List<Fields.Access> parts) {
    MethodVisitor code = method("storeParts", methodType(void.class, Object.class, Object[].class));
    for (int i = 0; i < parts.size(); i++) {
      // JDK 17 compiles no method that has a constant which it has never loaded.
      MethodHandle setter = parts.get(i).setter();
      constant(code, setter);
      code.visitVarInsn(Opcodes.ASTORE, 4);
      Label same = new Label();
      load(code, 2);
      code.visitLdcInsn(i);
      code.visitInsn(Opcodes.AALOAD);
      code.visitInsn(Opcodes.DUP);
      code.visitVarInsn(Opcodes.ASTORE, 3);
      call(code, parts.get(i).getter(), () -> load(code, 1));
      code.visitJumpInsn(Opcodes.IF_ACMPEQ, same);
      load(code, 4, 1, 3);
      invoke(code, setter);
      code.visitLabel(same);
    }
    end(code, Opcodes.RETURN);
  }

  private MethodVisitor method(String name, MethodType type) {
    return out.visitMethod(Opcodes.ACC_PUBLIC, name, type.descriptorString(), null, null);
  }

  private void call(MethodVisitor code, MethodHandle handle, Runnable loadArguments) {
    constant(code, handle);
    loadArguments.run();
    invoke(code, handle);
  }

  private void constant(MethodVisitor code, MethodHandle handle) {
    code.visitLdcInsn(
        new ConstantDynamic(
            "_", Type.getDescriptor(MethodHandle.class), CLASS_DATA_AT, constants.size()));
    constants.add(handle);
  }

  private static void invoke(MethodVisitor code, MethodHandle handle) {
    code.visitMethodInsn(
        Opcodes.INVOKEVIRTUAL,
        Type.getInternalName(MethodHandle.class),
        "invokeExact",
        handle.type().descriptorString(),
        false);
  }

  private static void load(MethodVisitor code, int... locals) {
    for (int local : locals) {
      code.visitVarInsn(Opcodes.ALOAD, local);
    }
  }

  private static void end(MethodVisitor code, int returning) {
    code.visitInsn(returning);
    code.visitMaxs(0, 0);
  }
}
