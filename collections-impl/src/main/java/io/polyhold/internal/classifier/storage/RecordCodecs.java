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
import static org.objectweb.asm.Opcodes.I2L;
import static org.objectweb.asm.Opcodes.IALOAD;
import static org.objectweb.asm.Opcodes.IASTORE;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IFNONNULL;
import static org.objectweb.asm.Opcodes.IF_ACMPEQ;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.L2I;
import static org.objectweb.asm.Opcodes.LLOAD;
import static org.objectweb.asm.Opcodes.NEW;
import static org.objectweb.asm.Opcodes.POP;
import static org.objectweb.asm.Opcodes.PUTFIELD;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.SIPUSH;
import static org.objectweb.asm.Opcodes.V17;

import io.polyhold.internal.classifier.storage.Flattening.Part;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * Generates a record's <i>codec</i>: the class that writes the record into columns and builds it
 * again from them. A constructor or an accessor may alter a value, so a write first checks that
 * rebuilding the record gives the same components, and a read checks the record that it has built.
 *
 * <p>For {@code record Rock(int id, String name, @Flat Vec at)} it amounts to this, where {@code
 * check} throws unless two values have the same bits:
 *
 * <pre>{@code
 * final class Codec {
 *   final int[] id;
 *   final String[] name;
 *   final VecCodec at;
 *
 *   public Object apply(int i) { // Reads, as an IntFunction.
 *     Vec freshAt = at.apply(i);
 *     Rock rock = new Rock(id[i], name[i], freshAt);
 *     check(rock.id, id[i]); check(rock.at, freshAt); ...
 *     return rock;
 *   }
 *
 *   public Object apply(Object element) { // Tries out a read, as a Function.
 *     Rock rock = (Rock) element;
 *     Vec freshAt = at.apply(rock.at);
 *     Rock rebuilt = new Rock(rock.id, rock.name, freshAt);
 *     check(rebuilt.id, rock.id); check(rock.id(), rock.id); check(rebuilt.at, freshAt); ...
 *     return rebuilt;
 *   }
 *
 *   public void accept(Object element, long i) { // Stores, as an ObjLongConsumer.
 *     Rock rock = (Rock) element;
 *     id[i] = rock.id;
 *     if (name[i] != rock.name) name[i] = rock.name; // Avoids the GC's write barrier.
 *     at.accept(rock.at, i);
 *   }
 *
 *   public void accept(Object element, int i) { // Stores all or nothing, as an ObjIntConsumer.
 *     apply(element);
 *     accept(element, (long) i);
 *   }
 *
 *   public int applyAsInt(int from, int to) { // Moves, as an IntBinaryOperator.
 *     id[to] = id[from]; ...
 *   }
 * }
 * }</pre>
 *
 * <p>Inlined into a loop, an ordinary record's allocations and checks all fold away. Method handles
 * could do the same work, but use up the JIT's inlining budget after a few components. The codec
 * names only JDK types because the record's loader or module may not see this library. For the same
 * reason, it refuses an element by throwing an {@link ArrayStoreException}, with the reason as its
 * message.
 */
public final class RecordCodecs {
  /** Keeps each generated method well below the largest size that the JIT inlines at a hot call. */
  private static final int COMPONENTS_PER_METHOD = 6;

  private static final String OBJECT = "java/lang/Object";

  // The local variables, after "this", of each method that takes a record and an index.
  private static final int RECORD = 1;
  private static final int INDEX = 2;

  /**
   * The local variable of the rebuilt record. It shares a slot with {@link #INDEX}, since no method
   * uses both constants.
   */
  private static final int REBUILT = 2;

  /** Writes the code for one component, which jumps to a label if a check fails. */
  private interface Step {
    void write(MethodVisitor code, CodecComponent component, Label failed);
  }

  private final ClassWriter out = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
  private final Type record;
  private final String self;
  private final boolean nestmate;
  private final boolean checksEquals;
  private final List<CodecComponent> components = new ArrayList<>();
  private final List<CodecComponent> flat;
  private final List<CodecComponent> inColumns;

  private RecordCodecs(Class<?> record, List<Part> parts, String self, boolean nestmate)
      throws NoSuchMethodException {
    this.record = Type.getType(record);
    this.self = self;
    this.nestmate = nestmate;
    this.checksEquals = !nestmate || !hasGeneratedEquals(record);
    for (Part part : parts) {
      Flattening.Component declared = part.component();
      components.add(
          new CodecComponent(
              components.size(),
              declared.name(),
              Type.getType(declared.type()),
              part.flat() != null));
    }
    flat = components.stream().filter(CodecComponent::flat).toList();
    inColumns = components.stream().filter(component -> !component.flat()).toList();
  }

  /**
   * Returns whether a record's {@code equals} is the compiler's, which is recognized by being
   * final.
   */
  static boolean hasGeneratedEquals(Class<?> record) throws NoSuchMethodException {
    return Modifier.isFinal(record.getMethod("equals", Object.class).getModifiers());
  }

  /**
   * Returns the class file of a codec. Its constructor takes an array with one item per component:
   * the column, or the codec of a flat component.
   *
   * @param nestmate whether the codec will be in the record's nest. If so, it reads the record's
   *     fields, and its class data must list each component's codec class, or null for a component
   *     that is not flat. If not, it calls the accessors, and uses {@code equals} to check that
   *     they returned the fields' values.
   */
  static byte[] write(Class<?> record, List<Part> parts, String name, boolean nestmate)
      throws NoSuchMethodException {
    return new RecordCodecs(record, parts, name, nestmate).write();
  }

  private byte[] write() {
    String[] interfaces =
        Arrays.stream(CodecRole.values()).map(role -> role.owner).toArray(String[]::new);
    out.visit(V17, ACC_PUBLIC | ACC_FINAL | ACC_SYNTHETIC, self, null, OBJECT, interfaces);
    writeConstructor();
    writeRead();
    writeRebuild();
    writeStore();
    writeWrite();
    writeMove();
    return out.toByteArray();
  }

  private void writeConstructor() {
    MethodVisitor code = out.visitMethod(ACC_PUBLIC, "<init>", "([L" + OBJECT + ";)V", null, null);
    code.visitVarInsn(ALOAD, 0);
    code.visitMethodInsn(INVOKESPECIAL, OBJECT, "<init>", "()V", false);
    for (CodecComponent component : components) {
      String descriptor = component.field().getDescriptor();
      out.visitField(ACC_PRIVATE | ACC_FINAL, component.name(), descriptor, null, null);
      code.visitVarInsn(ALOAD, 0);
      code.visitVarInsn(ALOAD, 1);
      code.visitIntInsn(SIPUSH, component.position());
      code.visitInsn(AALOAD);
      code.visitTypeInsn(CHECKCAST, component.field().getInternalName());
      code.visitFieldInsn(PUTFIELD, self, component.name(), descriptor);
    }
    end(code, RETURN);
  }

  private void writeRead() {
    int index = 1;
    MethodVisitor code = CodecRole.READ.define(out);
    for (CodecComponent component : flat) {
      loadFieldAndIndex(code, component, index);
      buildFlatComponent(code, component, CodecRole.READ);
    }
    construct(code, component -> loadSlot(code, component, index), CodecFailure.UNREADABLE);
    callSteps(
        code,
        "checkRead",
        inColumns,
        REBUILT,
        Type.INT_TYPE,
        index,
        this::checkRead,
        CodecFailure.UNREADABLE);
    code.visitVarInsn(ALOAD, REBUILT);
    end(code, ARETURN);
  }

  private void writeRebuild() {
    MethodVisitor code = CodecRole.REBUILD.define(out);
    castRecord(code);
    for (CodecComponent component : flat) {
      loadComponent(code, component, RECORD, nestmate);
      failUnless(code, IFNONNULL, CodecFailure.isNull(component.name()));
      loadField(code, component);
      loadComponent(code, component, RECORD, nestmate);
      buildFlatComponent(code, component, CodecRole.REBUILD);
    }
    construct(
        code, component -> loadComponent(code, component, RECORD, nestmate), CodecFailure.ALTERED);
    callSteps(
        code,
        "checkRebuilt",
        components,
        RECORD,
        record,
        REBUILT,
        this::checkRebuilt,
        CodecFailure.ALTERED);
    if (checksEquals) {
      code.visitVarInsn(ALOAD, RECORD);
      code.visitVarInsn(ALOAD, REBUILT);
      code.visitMethodInsn(INVOKEVIRTUAL, OBJECT, "equals", "(L" + OBJECT + ";)Z", false);
      failUnless(code, IFNE, CodecFailure.UNEQUAL);
    }
    code.visitVarInsn(ALOAD, REBUILT);
    end(code, ARETURN);
  }

  private void writeStore() {
    MethodVisitor code = CodecRole.STORE.define(out);
    castRecord(code);
    code.visitVarInsn(LLOAD, INDEX);
    code.visitInsn(L2I);
    code.visitVarInsn(ISTORE, INDEX);
    callSteps(
        code, "store", components, RECORD, Type.INT_TYPE, INDEX, this::store, CodecFailure.ALTERED);
    end(code, RETURN);
  }

  private void writeWrite() {
    MethodVisitor code = CodecRole.WRITE.define(out);
    code.visitVarInsn(ALOAD, 0);
    code.visitVarInsn(ALOAD, RECORD);
    CodecRole.REBUILD.call(code);
    code.visitInsn(POP);
    code.visitVarInsn(ALOAD, 0);
    code.visitVarInsn(ALOAD, RECORD);
    code.visitVarInsn(ILOAD, INDEX);
    code.visitInsn(I2L);
    CodecRole.STORE.call(code);
    end(code, RETURN);
  }

  private void writeMove() {
    int from = 1;
    int to = 2;
    MethodVisitor code = CodecRole.MOVE.define(out);
    for (CodecComponent component : inColumns) {
      loadFieldAndIndex(code, component, to);
      loadSlot(code, component, from);
      code.visitInsn(component.type().getOpcode(IASTORE));
    }
    for (CodecComponent component : flat) {
      loadFieldAndIndex(code, component, from);
      code.visitVarInsn(ILOAD, to);
      CodecRole.MOVE.call(code);
      code.visitInsn(POP);
    }
    code.visitInsn(ICONST_0);
    end(code, IRETURN);
  }

  // The steps

  private void checkRead(MethodVisitor code, CodecComponent component, Label failed) {
    component.jumpUnlessSame(
        code,
        failed,
        () -> loadComponent(code, component, RECORD, nestmate),
        () -> loadSlot(code, component, INDEX));
  }

  private void checkRebuilt(MethodVisitor code, CodecComponent component, Label failed) {
    Runnable original = () -> loadComponent(code, component, RECORD, nestmate);
    if (!component.flat()) {
      component.jumpUnlessSame(
          code, failed, original, () -> loadComponent(code, component, REBUILT, nestmate));
    }
    if (nestmate) {
      component.jumpUnlessSame(
          code, failed, original, () -> loadComponent(code, component, RECORD, false));
    }
  }

  private void store(MethodVisitor code, CodecComponent component, Label unused) {
    if (component.flat()) {
      loadField(code, component);
      loadComponent(code, component, RECORD, nestmate);
      code.visitVarInsn(ILOAD, INDEX);
      code.visitInsn(I2L);
      CodecRole.STORE.call(code);
      return;
    }
    Label done = new Label();
    if (component.isReference()) {
      loadSlot(code, component, INDEX);
      loadComponent(code, component, RECORD, nestmate);
      code.visitJumpInsn(IF_ACMPEQ, done);
    }
    loadFieldAndIndex(code, component, INDEX);
    loadComponent(code, component, RECORD, nestmate);
    code.visitInsn(component.type().getOpcode(IASTORE));
    code.visitLabel(done);
  }

  /**
   * Writes a step for each of some components, and makes the caller run those steps. The steps go
   * into helper methods, {@link #COMPONENTS_PER_METHOD} to each.
   *
   * @param first the caller's local variable with the record, which is each helper's first argument
   * @param second the caller's local variable with each helper's second argument
   */
  private void callSteps(
      MethodVisitor caller,
      String name,
      List<CodecComponent> selected,
      int first,
      Type secondType,
      int second,
      Step step,
      CodecFailure failure) {
    String descriptor = Type.getMethodDescriptor(Type.VOID_TYPE, record, secondType);
    for (int from = 0; from < selected.size(); from += COMPONENTS_PER_METHOD) {
      caller.visitVarInsn(ALOAD, 0);
      caller.visitVarInsn(ALOAD, first);
      caller.visitVarInsn(secondType.getOpcode(ILOAD), second);
      caller.visitMethodInsn(INVOKEVIRTUAL, self, name + from, descriptor, false);

      MethodVisitor code = out.visitMethod(ACC_PRIVATE, name + from, descriptor, null, null);
      Label failed = new Label();
      selected.stream()
          .skip(from)
          .limit(COMPONENTS_PER_METHOD)
          .forEach(component -> step.write(code, component, failed));
      code.visitInsn(RETURN);
      code.visitLabel(failed);
      fail(code, failure);
      code.visitMaxs(0, 0);
    }
  }

  // Fragments

  /**
   * Returns the local variable for an argument of the record's constructor. These variables come
   * after all the others, and get two slots each in case of a long or a double.
   */
  private static int argumentOf(CodecComponent component) {
    return REBUILT + 1 + 2 * component.position();
  }

  private void castRecord(MethodVisitor code) {
    code.visitVarInsn(ALOAD, RECORD);
    code.visitTypeInsn(CHECKCAST, record.getInternalName());
    code.visitVarInsn(ASTORE, RECORD);
  }

  /**
   * Calls a flat component's codec, which is on the stack with its argument, and keeps the result
   * as an argument for the record's constructor.
   */
  private static void buildFlatComponent(
      MethodVisitor code, CodecComponent component, CodecRole role) {
    role.call(code);
    code.visitTypeInsn(CHECKCAST, component.type().getInternalName());
    code.visitVarInsn(ASTORE, argumentOf(component));
  }

  /** Builds the record, and fails unless it has kept the new instances of its flat components. */
  private void construct(
      MethodVisitor code, Consumer<CodecComponent> loadArgument, CodecFailure failure) {
    Type[] parameters = components.stream().map(CodecComponent::type).toArray(Type[]::new);
    // If the arguments are loaded first, no code runs between the allocation and the constructor.
    // The JIT then omits the GC's write barriers, and can avoid allocating an inner record too. But
    // that code is longer, so a wide record without flat components does without it, to stay small
    // enough to be inlined.
    boolean loadsFirst = !flat.isEmpty() || components.size() <= 4 * COMPONENTS_PER_METHOD;
    for (CodecComponent component : loadsFirst ? inColumns : List.<CodecComponent>of()) {
      loadArgument.accept(component);
      code.visitVarInsn(component.type().getOpcode(ISTORE), argumentOf(component));
    }
    code.visitTypeInsn(NEW, record.getInternalName());
    code.visitInsn(DUP);
    for (CodecComponent component : components) {
      if (loadsFirst) {
        code.visitVarInsn(component.type().getOpcode(ILOAD), argumentOf(component));
      } else {
        loadArgument.accept(component);
      }
    }
    code.visitMethodInsn(
        INVOKESPECIAL,
        record.getInternalName(),
        "<init>",
        Type.getMethodDescriptor(Type.VOID_TYPE, parameters),
        false);
    code.visitVarInsn(ASTORE, REBUILT);
    for (CodecComponent component : flat) {
      loadComponent(code, component, REBUILT, nestmate);
      code.visitVarInsn(ALOAD, argumentOf(component));
      failUnless(code, IF_ACMPEQ, failure);
    }
  }

  private void loadComponent(
      MethodVisitor code, CodecComponent component, int from, boolean asField) {
    String owner = record.getInternalName();
    String descriptor = component.type().getDescriptor();
    code.visitVarInsn(ALOAD, from);
    if (asField) {
      code.visitFieldInsn(GETFIELD, owner, component.name(), descriptor);
    } else {
      code.visitMethodInsn(INVOKEVIRTUAL, owner, component.name(), "()" + descriptor, false);
    }
  }

  /**
   * Loads the codec's field for a component. A nestmate casts a flat component's codec to its exact
   * class, because a small method may never get a type profile from which the JIT could learn that
   * class.
   */
  private void loadField(MethodVisitor code, CodecComponent component) {
    boolean casts = component.flat() && nestmate;
    if (casts) {
      code.visitLdcInsn(ClassData.constant(component.position()));
    }
    code.visitVarInsn(ALOAD, 0);
    code.visitFieldInsn(GETFIELD, self, component.name(), component.field().getDescriptor());
    if (casts) {
      code.visitMethodInsn(
          INVOKEVIRTUAL, "java/lang/Class", "cast", "(L" + OBJECT + ";)L" + OBJECT + ";", false);
    }
  }

  private void loadFieldAndIndex(MethodVisitor code, CodecComponent component, int index) {
    loadField(code, component);
    code.visitVarInsn(ILOAD, index);
  }

  private void loadSlot(MethodVisitor code, CodecComponent component, int index) {
    loadFieldAndIndex(code, component, index);
    code.visitInsn(component.type().getOpcode(IALOAD));
  }

  private void failUnless(MethodVisitor code, int jump, CodecFailure failure) {
    Label passed = new Label();
    code.visitJumpInsn(jump, passed);
    fail(code, failure);
    code.visitLabel(passed);
  }

  private void fail(MethodVisitor code, CodecFailure failure) {
    String exception = Type.getInternalName(failure.exception());
    code.visitTypeInsn(NEW, exception);
    code.visitInsn(DUP);
    code.visitLdcInsn(failure.message().replace("%s", record.getClassName()));
    code.visitMethodInsn(INVOKESPECIAL, exception, "<init>", "(Ljava/lang/String;)V", false);
    code.visitInsn(ATHROW);
  }

  private static void end(MethodVisitor code, int lastInstruction) {
    code.visitInsn(lastInstruction);
    code.visitMaxs(0, 0);
  }
}
