package io.polyhold.internal.classifier.storage;

import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ARETURN;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.ATHROW;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.IALOAD;
import static org.objectweb.asm.Opcodes.IASTORE;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IF_ACMPEQ;
import static org.objectweb.asm.Opcodes.IF_ACMPNE;
import static org.objectweb.asm.Opcodes.IF_ICMPNE;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.LCMP;
import static org.objectweb.asm.Opcodes.NEW;
import static org.objectweb.asm.Opcodes.PUTFIELD;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.SIPUSH;
import static org.objectweb.asm.Opcodes.V17;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * Writes the class that moves a record into columns and out again. For {@code record Rock(int id,
 * String name)} it amounts to this, where {@code check} throws unless two values have the same
 * bits:
 *
 * <pre>{@code
 * final class Codec implements IntFunction<Object>, ObjIntConsumer<Object>, IntBinaryOperator {
 *   final int[] id;
 *   final String[] name;
 *
 *   public Object apply(int i) {
 *     Rock rock = new Rock(id[i], name[i]);
 *     check(rock.id, id[i]); ...
 *     return rock;
 *   }
 *
 *   public void accept(Object element, int i) {
 *     Rock rock = (Rock) element;
 *     Rock rebuilt = new Rock(rock.id, rock.name);
 *     check(rebuilt.id, rock.id); check(rock.id(), rock.id); ...
 *     id[i] = rock.id;
 *     if (name[i] != rock.name) name[i] = rock.name; // Spares the collector's barrier.
 *   }
 *
 *   public int applyAsInt(int from, int to) {
 *     id[to] = id[from]; ...
 *   }
 * }
 * }</pre>
 *
 * <p>Inlined into a loop, an ordinary record's allocations and checks all fold away. Method handles
 * could do the same work, but use up the JIT's inlining budget after a few components. The codec
 * names only JDK interfaces because the record's loader or module may not see this library.
 */
public final class RecordCodecs {
  /** Keeps each method well below the size up to which the JIT inlines a hot one. */
  private static final int COMPONENTS_PER_METHOD = 6;

  private static final String OBJECT = "java/lang/Object";

  // The local variables, after "this", of each method that takes a record and an index.
  private static final int RECORD = 1;
  private static final int INDEX = 2;

  /** Takes the place of the index in a method that compares two records. */
  private static final int REBUILT = 2;

  private record Component(String name, Type type) {
    String column() {
      return "[" + type.getDescriptor();
    }

    boolean isReference() {
      return type.getSort() >= Type.ARRAY;
    }
  }

  /** Writes the code for one component, which jumps to a label if a check fails. */
  private interface Step {
    void write(MethodVisitor code, Component component, Label failed);
  }

  private final ClassWriter out = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
  private final Type record;
  private final String self;
  private final boolean nestmate;
  private final List<Component> components;

  private RecordCodecs(Class<?> record, String self, boolean nestmate) {
    this.record = Type.getType(record);
    this.self = self;
    this.nestmate = nestmate;
    this.components =
        Arrays.stream(record.getRecordComponents())
            .map(each -> new Component(each.getName(), Type.getType(each.getType())))
            .toList();
  }

  /**
   * Returns a class file whose constructor takes an array of the columns. A nestmate reads the
   * record's fields. Any other codec reads its accessors, and asks {@code equals} whether they told
   * the truth.
   */
  static byte[] write(Class<?> record, String name, boolean nestmate) {
    return new RecordCodecs(record, name, nestmate).write();
  }

  private byte[] write() {
    String[] interfaces =
        Stream.of(IntFunction.class, ObjIntConsumer.class, IntBinaryOperator.class)
            .map(Type::getInternalName)
            .toArray(String[]::new);
    out.visit(V17, ACC_PUBLIC | ACC_FINAL | ACC_SYNTHETIC, self, null, OBJECT, interfaces);
    writeConstructor();
    writeRead();
    writeWrite();
    writeMove();
    return out.toByteArray();
  }

  private void writeConstructor() {
    MethodVisitor code = out.visitMethod(ACC_PUBLIC, "<init>", "([L" + OBJECT + ";)V", null, null);
    code.visitVarInsn(ALOAD, 0);
    code.visitMethodInsn(INVOKESPECIAL, OBJECT, "<init>", "()V", false);
    for (int i = 0; i < components.size(); i++) {
      Component component = components.get(i);
      out.visitField(ACC_PRIVATE | ACC_FINAL, component.name(), component.column(), null, null);
      code.visitVarInsn(ALOAD, 0);
      code.visitVarInsn(ALOAD, 1);
      code.visitIntInsn(SIPUSH, i);
      code.visitInsn(AALOAD);
      code.visitTypeInsn(CHECKCAST, component.column());
      code.visitFieldInsn(PUTFIELD, self, component.name(), component.column());
    }
    end(code, RETURN);
  }

  private void writeRead() {
    int index = 1;
    int built = 2;
    MethodVisitor code = out.visitMethod(ACC_PUBLIC, "apply", "(I)L" + OBJECT + ";", null, null);
    construct(code, component -> loadSlot(code, component, index));
    code.visitVarInsn(ASTORE, built);
    callSteps(code, "checkRead", built, Type.INT_TYPE, index, this::checkRead);
    code.visitVarInsn(ALOAD, built);
    end(code, ARETURN);
  }

  private void writeWrite() {
    int element = 3;
    int rebuilt = 4;
    MethodVisitor code = out.visitMethod(ACC_PUBLIC, "accept", "(L" + OBJECT + ";I)V", null, null);
    code.visitVarInsn(ALOAD, RECORD);
    code.visitTypeInsn(CHECKCAST, record.getInternalName());
    code.visitVarInsn(ASTORE, element);
    construct(code, component -> loadComponent(code, component, element, nestmate));
    code.visitVarInsn(ASTORE, rebuilt);
    callSteps(code, "checkRebuilt", element, record, rebuilt, this::checkRebuilt);
    Label unequal = new Label();
    if (!nestmate) {
      code.visitVarInsn(ALOAD, element);
      code.visitVarInsn(ALOAD, rebuilt);
      code.visitMethodInsn(INVOKEVIRTUAL, OBJECT, "equals", "(L" + OBJECT + ";)Z", false);
      code.visitJumpInsn(IFEQ, unequal);
    }
    callSteps(code, "store", element, Type.INT_TYPE, INDEX, this::store);
    endOrFail(code, unequal);
  }

  private void writeMove() {
    int from = 1;
    int to = 2;
    MethodVisitor code = out.visitMethod(ACC_PUBLIC, "applyAsInt", "(II)I", null, null);
    for (Component component : components) {
      loadColumnAndIndex(code, component, to);
      loadSlot(code, component, from);
      code.visitInsn(component.type().getOpcode(IASTORE));
    }
    code.visitInsn(ICONST_0);
    end(code, IRETURN);
  }

  // The steps

  private void checkRead(MethodVisitor code, Component component, Label failed) {
    jumpUnlessSame(
        code,
        component,
        failed,
        () -> loadComponent(code, component, RECORD, nestmate),
        () -> loadSlot(code, component, INDEX));
  }

  private void checkRebuilt(MethodVisitor code, Component component, Label failed) {
    Runnable original = () -> loadComponent(code, component, RECORD, nestmate);
    jumpUnlessSame(
        code, component, failed, original, () -> loadComponent(code, component, REBUILT, nestmate));
    if (nestmate) {
      jumpUnlessSame(
          code, component, failed, original, () -> loadComponent(code, component, RECORD, false));
    }
  }

  private void store(MethodVisitor code, Component component, Label unused) {
    Label done = new Label();
    if (component.isReference()) {
      loadSlot(code, component, INDEX);
      loadComponent(code, component, RECORD, nestmate);
      code.visitJumpInsn(IF_ACMPEQ, done);
    }
    loadColumnAndIndex(code, component, INDEX);
    loadComponent(code, component, RECORD, nestmate);
    code.visitInsn(component.type().getOpcode(IASTORE));
    code.visitLabel(done);
  }

  /** Writes a step for each component, in methods of their own, and the calls to those. */
  private void callSteps(
      MethodVisitor caller, String name, int first, Type secondType, int second, Step step) {
    String descriptor = Type.getMethodDescriptor(Type.VOID_TYPE, record, secondType);
    for (int from = 0; from < components.size(); from += COMPONENTS_PER_METHOD) {
      caller.visitVarInsn(ALOAD, 0);
      caller.visitVarInsn(ALOAD, first);
      caller.visitVarInsn(secondType.getOpcode(ILOAD), second);
      caller.visitMethodInsn(INVOKEVIRTUAL, self, name + from, descriptor, false);

      MethodVisitor code = out.visitMethod(ACC_PRIVATE, name + from, descriptor, null, null);
      Label failed = new Label();
      components.stream()
          .skip(from)
          .limit(COMPONENTS_PER_METHOD)
          .forEach(component -> step.write(code, component, failed));
      endOrFail(code, failed);
    }
  }

  // Fragments

  private void construct(MethodVisitor code, Consumer<Component> loadArgument) {
    Type[] parameters = components.stream().map(Component::type).toArray(Type[]::new);
    code.visitTypeInsn(NEW, record.getInternalName());
    code.visitInsn(DUP);
    components.forEach(loadArgument);
    code.visitMethodInsn(
        INVOKESPECIAL,
        record.getInternalName(),
        "<init>",
        Type.getMethodDescriptor(Type.VOID_TYPE, parameters),
        false);
  }

  private void loadComponent(MethodVisitor code, Component component, int from, boolean asField) {
    String owner = record.getInternalName();
    String descriptor = component.type().getDescriptor();
    code.visitVarInsn(ALOAD, from);
    if (asField) {
      code.visitFieldInsn(GETFIELD, owner, component.name(), descriptor);
    } else {
      code.visitMethodInsn(INVOKEVIRTUAL, owner, component.name(), "()" + descriptor, false);
    }
  }

  private void loadColumnAndIndex(MethodVisitor code, Component component, int index) {
    code.visitVarInsn(ALOAD, 0);
    code.visitFieldInsn(GETFIELD, self, component.name(), component.column());
    code.visitVarInsn(ILOAD, index);
  }

  private void loadSlot(MethodVisitor code, Component component, int index) {
    loadColumnAndIndex(code, component, index);
    code.visitInsn(component.type().getOpcode(IALOAD));
  }

  /** Compares floating-point values by their bits, which also lets the JIT see that x is x. */
  private static void jumpUnlessSame(
      MethodVisitor code, Component component, Label target, Runnable left, Runnable right) {
    int sort = component.type().getSort();
    for (Runnable operand : List.of(left, right)) {
      operand.run();
      if (sort == Type.FLOAT) {
        code.visitMethodInsn(INVOKESTATIC, "java/lang/Float", "floatToRawIntBits", "(F)I", false);
      } else if (sort == Type.DOUBLE) {
        code.visitMethodInsn(
            INVOKESTATIC, "java/lang/Double", "doubleToRawLongBits", "(D)J", false);
      }
    }
    if (component.type().getSize() == 2) {
      code.visitInsn(LCMP);
      code.visitJumpInsn(IFNE, target);
    } else {
      code.visitJumpInsn(component.isReference() ? IF_ACMPNE : IF_ICMPNE, target);
    }
  }

  /** Only a failed read shows this message: a failed write ends in storage by reference. */
  private void endOrFail(MethodVisitor code, Label failed) {
    String exception = Type.getInternalName(IllegalStateException.class);
    code.visitInsn(RETURN);
    code.visitLabel(failed);
    code.visitTypeInsn(NEW, exception);
    code.visitInsn(DUP);
    code.visitLdcInsn(
        """
        Cannot read a packed %s: its constructor now changes values that it accepted before; \
        make it depend on its arguments alone, or use ArrayClassifier or HashClassifier"""
            .formatted(record.getClassName()));
    code.visitMethodInsn(INVOKESPECIAL, exception, "<init>", "(Ljava/lang/String;)V", false);
    end(code, ATHROW);
  }

  private static void end(MethodVisitor code, int lastInstruction) {
    code.visitInsn(lastInstruction);
    code.visitMaxs(0, 0);
  }
}
