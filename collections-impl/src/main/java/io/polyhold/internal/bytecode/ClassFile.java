package io.polyhold.internal.bytecode;

import static java.lang.invoke.MethodType.methodType;
import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.POP;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.V17;

import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.List;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Type;

/** A final, synthetic class that is being written. */
public final class ClassFile {
  /** The class's name, with slashes between its parts. */
  public final String name;

  private final String superclass;
  private final ClassWriter out = new ClassWriter(ClassWriter.COMPUTE_FRAMES);

  /** Begins a class. Its name has slashes between its parts. */
  public ClassFile(String name, Class<?> superclass, List<? extends Class<?>> interfaces) {
    this.name = name;
    this.superclass = Type.getInternalName(superclass);
    out.visit(
        V17,
        ACC_PUBLIC | ACC_FINAL | ACC_SYNTHETIC,
        name,
        null,
        this.superclass,
        interfaces.stream().map(Type::getInternalName).toArray(String[]::new));
  }

  /** Begins a subclass in its superclass's package, with a name such as {@code Base$Suffix}. */
  public static ClassFile extending(Class<?> superclass, String suffix, Class<?>... interfaces) {
    return new ClassFile(
        Type.getInternalName(superclass) + "$" + suffix, superclass, List.of(interfaces));
  }

  /** Writes a public constructor that only passes its arguments to the superclass's. */
  public void inheritConstructor(Class<?>... parameters) {
    MethodType type = methodType(void.class, parameters);
    Bytecode code = method("<init>", type);
    code.loadReferences(0);
    for (Class<?> parameter : parameters) {
      code.load(code.declare(parameter));
    }
    code.visitMethodInsn(INVOKESPECIAL, superclass, "<init>", type.descriptorString(), false);
    code.end(RETURN);
  }

  /**
   * Makes the class load its class data when it is initialized. The JIT may give up on a method
   * that has such a constant in a branch that has never run.
   */
  public void preloadClassData(int count) {
    Bytecode code = method(ACC_STATIC, "<clinit>", "()V");
    for (int index = 0; index < count; index++) {
      code.loadClassData(index);
      code.visitInsn(POP);
    }
    code.end(RETURN);
  }

  public void finalField(String field, Type type) {
    out.visitField(ACC_PRIVATE | ACC_FINAL, field, type.getDescriptor(), null, null);
  }

  /** Begins a public method that overrides or implements another. */
  public Bytecode override(Method inherited) {
    return method(ACC_PUBLIC, inherited.getName(), Type.getMethodDescriptor(inherited));
  }

  /** Begins a public method. */
  public Bytecode method(String method, MethodType type) {
    return method(ACC_PUBLIC, method, type.descriptorString());
  }

  public Bytecode method(int access, String method, String descriptor) {
    return new Bytecode(out.visitMethod(access, method, descriptor, null, null));
  }

  public byte[] toBytes() {
    return out.toByteArray();
  }
}
