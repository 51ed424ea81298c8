package io.polyhold.internal.bytecode;

import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ATHROW;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.DCONST_0;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.H_INVOKESTATIC;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.IF_ACMPNE;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.LCONST_0;
import static org.objectweb.asm.Opcodes.NEW;

import io.polyhold.internal.element.Library;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * Writes a method's instructions in terms of Java's classes, so that no caller spells a descriptor.
 */
public final class Bytecode extends MethodVisitor {
  /** A local variable. */
  public record Local(Class<?> type, int slot) {}

  private static final Handle CLASS_DATA_AT = bootstrap(MethodHandles.class, "classDataAt");

  private int nextSlot = 1; // After "this".

  Bytecode(MethodVisitor method) {
    super(Library.ASM_API, method);
  }

  /** Returns the next local variable. The first ones are the parameters. */
  public Local declare(Class<?> type) {
    Local local = new Local(type, nextSlot);
    nextSlot += Type.getType(type).getSize();
    return local;
  }

  /** Moves the top of the stack to a new local variable. */
  public Local keep(Class<?> type) {
    Local local = declare(type);
    store(local);
    return local;
  }

  public void load(Local... locals) {
    for (Local local : locals) {
      visitVarInsn(Type.getType(local.type()).getOpcode(ILOAD), local.slot());
    }
  }

  public void loadReferences(int... slots) {
    for (int slot : slots) {
      visitVarInsn(ALOAD, slot);
    }
  }

  public void store(Local local) {
    visitVarInsn(Type.getType(local.type()).getOpcode(ISTORE), local.slot());
  }

  /** Pushes the value that a field of some type has by default. */
  public void loadDefault(Class<?> type) {
    visitInsn(
        switch (Type.getType(type).getSort()) {
          case Type.INT -> ICONST_0;
          case Type.LONG -> LCONST_0;
          case Type.DOUBLE -> DCONST_0;
          default -> ACONST_NULL;
        });
  }

  /**
   * Pushes one of the classes that a hidden class was defined with. The code can thus use a class
   * that it cannot name, and the JIT still treats that class as a constant.
   */
  public void loadClassData(int index) {
    visitLdcInsn(new ConstantDynamic("_", Type.getDescriptor(Class.class), CLASS_DATA_AT, index));
  }

  /** Casts a reference to one of {@linkplain #loadClassData those classes}. */
  public void castToClassData(int index, Runnable loadReference) {
    loadClassData(index);
    loadReference.run();
    call(Class.class, "cast");
  }

  /**
   * Writes a chain of tests of an object's exact class, against {@code count} classes of the
   * {@linkplain #loadClassData class data}, from index {@code first} on. Within a branch, the JIT
   * knows that class. Each branch must end in a jump or a return, and what is written next runs if
   * no test has passed.
   */
  public void testClasses(Local object, int first, int count, IntConsumer writeBranch) {
    for (int index = 0; index < count; index++) {
      Label next = new Label();
      load(object);
      call(Object.class, "getClass");
      loadClassData(first + index);
      visitJumpInsn(IF_ACMPNE, next);
      writeBranch.accept(index);
      visitLabel(next);
    }
  }

  public void cast(Class<?> type) {
    visitTypeInsn(CHECKCAST, Type.getInternalName(type));
  }

  public void box(Class<?> type) {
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

  public void unbox(Class<?> type) {
    if (type.isPrimitive()) {
      cast(boxOf(type));
      call(boxOf(type), type.getName() + "Value");
    }
  }

  private static Class<?> boxOf(Class<?> primitive) {
    return MethodType.methodType(primitive).wrap().returnType();
  }

  /** Reads or writes a field, as the opcode says. */
  public void field(int opcode, Class<?> owner, String name) {
    try {
      Class<?> type = owner.getDeclaredField(name).getType();
      visitFieldInsn(opcode, Type.getInternalName(owner), name, Type.getDescriptor(type));
    } catch (NoSuchFieldException e) {
      throw new IllegalArgumentException(name, e);
    }
  }

  /** Pushes a field of the object in a local variable. */
  public void get(Local owner, String name) {
    load(owner);
    field(GETFIELD, owner.type(), name);
  }

  /** Calls the only method of this name that a class declares. */
  public void call(Class<?> owner, String name) {
    call(methodOf(owner, name));
  }

  public void call(Method method) {
    Class<?> owner = method.getDeclaringClass();
    int virtual = owner.isInterface() ? INVOKEINTERFACE : INVOKEVIRTUAL;
    visitMethodInsn(
        Modifier.isStatic(method.getModifiers()) ? INVOKESTATIC : virtual,
        Type.getInternalName(owner),
        method.getName(),
        Type.getMethodDescriptor(method),
        owner.isInterface());
  }

  public void throwNew(Class<? extends Throwable> type, String message) {
    String exception = Type.getInternalName(type);
    visitTypeInsn(NEW, exception);
    visitInsn(DUP);
    visitLdcInsn(message);
    visitMethodInsn(INVOKESPECIAL, exception, "<init>", "(Ljava/lang/String;)V", false);
    visitInsn(ATHROW);
  }

  /** Returns what is on the stack, which has this type, or nothing for {@code void}. */
  public void returnAs(Class<?> type) {
    visitInsn(Type.getType(type).getOpcode(IRETURN));
  }

  /** Ends the method with an instruction. */
  public void end(int lastInstruction) {
    visitInsn(lastInstruction);
    end();
  }

  /** Ends a method that has its last instruction. */
  public void end() {
    visitMaxs(0, 0);
  }

  /** Returns the handle of a static method that links a call site or a constant. */
  public static Handle bootstrap(Class<?> owner, String name) {
    String descriptor = Type.getMethodDescriptor(methodOf(owner, name));
    return new Handle(H_INVOKESTATIC, Type.getInternalName(owner), name, descriptor, false);
  }

  /**
   * Returns the only method of this name that a class declares for others to call. A later JDK may
   * add a private overload, as it has for {@code MethodHandles.lookup}.
   */
  public static Method methodOf(Class<?> owner, String name) {
    return find(
        owner,
        method ->
            method.getName().equals(name)
                && !method.isBridge()
                && !Modifier.isPrivate(method.getModifiers()));
  }

  /** Returns the only abstract method that a class or a functional interface declares. */
  public static Method abstractMethodOf(Class<?> owner) {
    return find(owner, method -> Modifier.isAbstract(method.getModifiers()));
  }

  private static Method find(Class<?> owner, Predicate<Method> which) {
    return Arrays.stream(owner.getDeclaredMethods()).filter(which).findAny().orElseThrow();
  }
}
