package io.polyhold.internal.copy.reflect;

import static java.lang.invoke.MethodType.methodType;

import com.google.errorprone.annotations.Keep;
import io.polyhold.internal.copy.rule.CopyContext;
import io.polyhold.internal.copy.rule.InPlace;
import io.polyhold.internal.copy.rule.PartSource;
import io.polyhold.internal.copy.rule.Reflection;
import java.lang.invoke.CallSite;
import java.lang.invoke.ConstantCallSite;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.ClassTooLargeException;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Generates the {@link FieldCopier} of one class, as a hidden class that can be unloaded along with
 * that class.
 *
 * <p>Bytecode may assign a final field only within the class that declares the field. So the
 * generated code calls method handles, and the JIT reduces each call to a plain load or store. The
 * calls are {@code invokedynamic} sites, because the JDK generates an extra class for each handle
 * that is often invoked in any other way.
 */
final class FieldCopierWriter {
  private static final String BASE = Type.getInternalName(FieldCopier.class);
  private static final String NAME = BASE + "$Compiled";
  private static final MethodType CONSTRUCTOR = methodType(void.class, FieldCopier.Traits.class);
  private static final MethodType ASSIGN = methodType(void.class, Object.class, Object.class);
  private static final MethodType BEGIN = methodType(Object.class, Object.class, CopyContext.class);

  private static final MethodType FILL =
      methodType(int.class, Object.class, Object.class, PartSource.class);

  /**
   * The generated {@code fill} stops after this many parts, since the JIT compiles no method over
   * 8,000 bytes.
   */
  private static final int MAX_FILLED_PARTS = 150;

  private static final Handle LINK =
      new Handle(
          Opcodes.H_INVOKESTATIC,
          Type.getInternalName(FieldCopierWriter.class),
          "link",
          methodType(CallSite.class, Lookup.class, String.class, MethodType.class)
              .descriptorString(),
          false);

  private final ClassWriter out = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
  private final List<MethodHandle> handles = new ArrayList<>();

  private FieldCopierWriter() {}

  static FieldCopier define(Class<?> type, FieldCopier.Traits traits)
      throws ReflectiveOperationException {
    List<Fields.Access> fields = traits.fields();
    List<Fields.Access> parts = fields.stream().filter(Fields.Access::isPart).toList();
    FieldCopierWriter writer = new FieldCopierWriter();
    writer.out.visit(Opcodes.V17, Opcodes.ACC_FINAL | Opcodes.ACC_SUPER, NAME, null, BASE, null);
    writer.constructor();
    writer.begin(Reflection.allocatorOf(type));
    writer.beginAll();
    writer.assign(fields);
    writer.partsOf(parts);
    writer.storeParts(parts);
    writer.fill(parts);
    return (FieldCopier)
        MethodHandles.lookup()
            .defineHiddenClassWithClassData(writer.classFile(), writer.handles, true)
            .lookupClass()
            .getConstructor(CONSTRUCTOR.parameterArray())
            .newInstance(traits);
  }

  private byte[] classFile() throws Fields.TooManyFields {
    try {
      return out.toByteArray();
    } catch (MethodTooLargeException | ClassTooLargeException tooLarge) {
      throw new Fields.TooManyFields(tooLarge);
    }
  }

  /** Links a call site, whose name is the index of its handle in the class's data. */
  @Keep
  static CallSite link(Lookup caller, String name, MethodType type) throws IllegalAccessException {
    return new ConstantCallSite(
        MethodHandles.classDataAt(caller, "_", MethodHandle.class, Integer.parseInt(name)));
  }

  private void constructor() {
    MethodVisitor code = method("<init>", CONSTRUCTOR);
    load(code, 0, 1);
    code.visitMethodInsn(
        Opcodes.INVOKESPECIAL, BASE, "<init>", CONSTRUCTOR.descriptorString(), false);
    end(code, Opcodes.RETURN);
  }

  /** {@code Object copy = allocate(); assign(original, copy); return copy;} */
  private void begin(MethodHandle allocator) {
    MethodVisitor code = method("begin", BEGIN);
    call(code, allocator);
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
      load(code, 2, 1);
      call(code, field.assigner());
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
      load(code, 1);
      call(code, parts.get(i).getter());
      code.visitInsn(Opcodes.AASTORE);
    }
    end(code, Opcodes.ARETURN);
  }

  /** {@code copy.a = parts[0]; ...} */
  private void storeParts(List<Fields.Access> parts) {
    MethodVisitor code = method("storeParts", methodType(void.class, Object.class, Object[].class));
    for (int i = 0; i < parts.size(); i++) {
      load(code, 1, 2);
      code.visitLdcInsn(i);
      code.visitInsn(Opcodes.AALOAD);
      call(code, parts.get(i).setter());
    }
    end(code, Opcodes.RETURN);
  }

  /**
   * For each part in turn:
   *
   * <pre>{@code
   * Object part = begun.a;
   * if (part != null) {
   *   Object copy = source.copyOf(part);
   *   if (copy != part) {
   *     if (copy == null) return 0;
   *     begun.a = copy;
   *   }
   * }
   * }</pre>
   */
  private void fill(List<Fields.Access> parts) {
    MethodVisitor code = method("fill", FILL);
    int filled = Math.min(parts.size(), MAX_FILLED_PARTS);
    for (int i = 0; i < filled; i++) {
      Label next = new Label();
      Label store = new Label();
      load(code, 2);
      call(code, parts.get(i).getter());
      dupAndStore(code, 4);
      code.visitJumpInsn(Opcodes.IFNULL, next);
      load(code, 3, 4);
      code.visitMethodInsn(
          Opcodes.INVOKEINTERFACE,
          Type.getInternalName(PartSource.class),
          "copyOf",
          Reflection.UNARY.descriptorString(),
          true);
      dupAndStore(code, 5);
      load(code, 4);
      code.visitJumpInsn(Opcodes.IF_ACMPEQ, next);
      load(code, 5);
      code.visitJumpInsn(Opcodes.IFNONNULL, store);
      code.visitLdcInsn(i);
      code.visitInsn(Opcodes.IRETURN);
      code.visitLabel(store);
      load(code, 2, 5);
      call(code, parts.get(i).setter());
      code.visitLabel(next);
    }
    code.visitLdcInsn(filled < parts.size() ? filled : InPlace.COMPLETE);
    end(code, Opcodes.IRETURN);
  }

  private MethodVisitor method(String name, MethodType type) {
    return out.visitMethod(Opcodes.ACC_PUBLIC, name, type.descriptorString(), null, null);
  }

  /** Calls a handle with what is on the stack. */
  private void call(MethodVisitor code, MethodHandle handle) {
    code.visitInvokeDynamicInsn(
        Integer.toString(handles.size()), handle.type().descriptorString(), LINK);
    handles.add(handle);
  }

  /** Stores the top of the stack in a local variable, and also leaves it on the stack. */
  private static void dupAndStore(MethodVisitor code, int local) {
    code.visitInsn(Opcodes.DUP);
    code.visitVarInsn(Opcodes.ASTORE, local);
  }

  private static void load(MethodVisitor code, int... locals) {
    for (int local : locals) {
      code.visitVarInsn(Opcodes.ALOAD, local);
    }
  }

  private static void end(MethodVisitor code, int returnOpcode) {
    code.visitInsn(returnOpcode);
    code.visitMaxs(0, 0);
  }
}
