package io.polyhold.internal.copy.reflect;

import static java.lang.invoke.MethodType.methodType;

import com.google.errorprone.annotations.Keep;
import io.polyhold.internal.bytecode.Bytecode;
import io.polyhold.internal.bytecode.ClassFile;
import io.polyhold.internal.copy.rule.CopyContext;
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
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodTooLargeException;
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

  private static final MethodType ASSIGN = methodType(void.class, Object.class, Object.class);
  private static final MethodType BEGIN = methodType(Object.class, Object.class, CopyContext.class);

  private static final MethodType FILL =
      methodType(int.class, Object.class, Object.class, PartSource.class);

  /**
   * The generated {@code fill} stops after this many parts, since the JIT compiles no method over
   * 8,000 bytes.
   */
  private static final int MAX_FILLED_PARTS = 150;

  private static final Handle LINK = Bytecode.bootstrap(FieldCopierWriter.class, "link");

  private final ClassFile file = ClassFile.extending(FieldCopier.class, "Compiled");
  private final List<MethodHandle> handles = new ArrayList<>();

  private FieldCopierWriter() {}

  static FieldCopier define(Class<?> type, FieldCopier.Traits traits)
      throws ReflectiveOperationException {
    List<Fields.Access> fields = traits.fields();
    List<Fields.Access> parts = fields.stream().filter(Fields.Access::isPart).toList();
    FieldCopierWriter writer = new FieldCopierWriter();
    writer.file.inheritConstructor(FieldCopier.Traits.class);
    writer.begin(Reflection.allocatorOf(type));
    writer.assign(fields);
    writer.partsOf(parts);
    writer.storeParts(parts);
    writer.fill(parts);
    return (FieldCopier)
        MethodHandles.lookup()
            .defineHiddenClassWithClassData(writer.classFile(), writer.handles, true)
            .lookupClass()
            .getConstructor(FieldCopier.Traits.class)
            .newInstance(traits);
  }

  private byte[] classFile() throws Fields.TooManyFields {
    try {
      return file.toBytes();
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

  /** {@code Object copy = allocate(); assign(original, copy); return copy;} */
  private void begin(MethodHandle allocator) {
    Bytecode code = file.method("begin", BEGIN);
    call(code, allocator);
    code.visitVarInsn(Opcodes.ASTORE, 3);
    code.loadReferences(0, 1, 3);
    code.visitMethodInsn(
        Opcodes.INVOKEVIRTUAL, file.name, "assign", ASSIGN.descriptorString(), false);
    code.loadReferences(3);
    code.end(Opcodes.ARETURN);
  }

  /** {@code target.x = source.x; ...} */
  private void assign(List<Fields.Access> fields) {
    Bytecode code = file.method("assign", ASSIGN);
    for (Fields.Access field : fields) {
      code.loadReferences(2, 1);
      call(code, field.assigner());
    }
    code.end(Opcodes.RETURN);
  }

  /** {@code return new Object[] {original.a, ...};} */
  private void partsOf(List<Fields.Access> parts) {
    Bytecode code = file.method("partsOf", methodType(Object[].class, Object.class));
    code.visitLdcInsn(parts.size());
    code.visitTypeInsn(Opcodes.ANEWARRAY, Type.getInternalName(Object.class));
    for (int i = 0; i < parts.size(); i++) {
      code.visitInsn(Opcodes.DUP);
      code.visitLdcInsn(i);
      code.loadReferences(1);
      call(code, parts.get(i).getter());
      code.visitInsn(Opcodes.AASTORE);
    }
    code.end(Opcodes.ARETURN);
  }

  /** {@code copy.a = parts[0]; ...} */
  private void storeParts(List<Fields.Access> parts) {
    Bytecode code = file.method("storeParts", methodType(void.class, Object.class, Object[].class));
    for (int i = 0; i < parts.size(); i++) {
      code.loadReferences(1, 2);
      code.visitLdcInsn(i);
      code.visitInsn(Opcodes.AALOAD);
      call(code, parts.get(i).setter());
    }
    code.end(Opcodes.RETURN);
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
    Bytecode code = file.method("fill", FILL);
    int filled = Math.min(parts.size(), MAX_FILLED_PARTS);
    for (int i = 0; i < filled; i++) {
      Label next = new Label();
      Label store = new Label();
      code.loadReferences(2);
      call(code, parts.get(i).getter());
      dupAndStore(code, 4);
      code.visitJumpInsn(Opcodes.IFNULL, next);
      code.loadReferences(3, 4);
      code.call(PartSource.class, "copyOf");
      dupAndStore(code, 5);
      code.loadReferences(4);
      code.visitJumpInsn(Opcodes.IF_ACMPEQ, next);
      code.loadReferences(5);
      code.visitJumpInsn(Opcodes.IFNONNULL, store);
      code.visitLdcInsn(i);
      code.visitInsn(Opcodes.IRETURN);
      code.visitLabel(store);
      code.loadReferences(2, 5);
      call(code, parts.get(i).setter());
      code.visitLabel(next);
    }
    code.visitLdcInsn(filled < parts.size() ? filled : FieldCopier.COMPLETE);
    code.end(Opcodes.IRETURN);
  }

  /** Calls a handle with what is on the stack. */
  private void call(Bytecode code, MethodHandle handle) {
    code.visitInvokeDynamicInsn(
        Integer.toString(handles.size()), handle.type().descriptorString(), LINK);
    handles.add(handle);
  }

  /** Stores the top of the stack in a local variable, and also leaves it on the stack. */
  private static void dupAndStore(Bytecode code, int local) {
    code.visitInsn(Opcodes.DUP);
    code.visitVarInsn(Opcodes.ASTORE, local);
  }
}
