package io.polyhold.internal.classifier.storage;

import static java.lang.invoke.MethodType.methodType;
import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ARETURN;
import static org.objectweb.asm.Opcodes.ASTORE;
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

import io.polyhold.internal.bytecode.Bytecode;
import io.polyhold.internal.bytecode.ClassFile;
import io.polyhold.internal.classifier.storage.Flattening.Part;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.objectweb.asm.Label;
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
    void write(Bytecode code, CodecComponent component, Label failed);
  }

  private final ClassFile file;
  private final Type record;

  private final boolean nestmate;
  private final boolean checksEquals;
  private final List<CodecComponent> components = new ArrayList<>();
  private final List<CodecComponent> flat;
  private final List<CodecComponent> inColumns;

  private RecordCodecs(Class<?> record, List<Part> parts, String name, boolean nestmate)
      throws NoSuchMethodException {
    this.record = Type.getType(record);
    this.file =
        new ClassFile(
            name, Object.class, Arrays.stream(CodecRole.values()).map(role -> role.type).toList());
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
    writeConstructor();
    writeRead();
    writeRebuild();
    writeStore();
    writeWrite();
    writeMove();
    return file.toBytes();
  }

  private void writeConstructor() {
    Bytecode code = file.method("<init>", methodType(void.class, Object[].class));
    code.loadReferences(0);
    code.visitMethodInsn(INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
    for (CodecComponent component : components) {
      String descriptor = component.field().getDescriptor();
      file.finalField(component.name(), component.field());
      code.loadReferences(0, 1);
      code.visitIntInsn(SIPUSH, component.position());
      code.visitInsn(AALOAD);
      code.visitTypeInsn(CHECKCAST, component.field().getInternalName());
      code.visitFieldInsn(PUTFIELD, file.name, component.name(), descriptor);
    }
    code.end(RETURN);
  }

  private void writeRead() {
    int index = 1;
    Bytecode code = CodecRole.READ.define(file);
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
    code.loadReferences(REBUILT);
    code.end(ARETURN);
  }

  private void writeRebuild() {
    Bytecode code = CodecRole.REBUILD.define(file);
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
      code.loadReferences(RECORD, REBUILT);
      code.call(Object.class, "equals");
      failUnless(code, IFNE, CodecFailure.UNEQUAL);
    }
    code.loadReferences(REBUILT);
    code.end(ARETURN);
  }

  private void writeStore() {
    Bytecode code = CodecRole.STORE.define(file);
    castRecord(code);
    code.visitVarInsn(LLOAD, INDEX);
    code.visitInsn(L2I);
    code.visitVarInsn(ISTORE, INDEX);
    callSteps(
        code, "store", components, RECORD, Type.INT_TYPE, INDEX, this::store, CodecFailure.ALTERED);
    code.end(RETURN);
  }

  private void writeWrite() {
    Bytecode code = CodecRole.WRITE.define(file);
    code.loadReferences(0, RECORD);
    CodecRole.REBUILD.call(code);
    code.visitInsn(POP);
    code.loadReferences(0, RECORD);
    code.visitVarInsn(ILOAD, INDEX);
    code.visitInsn(I2L);
    CodecRole.STORE.call(code);
    code.end(RETURN);
  }

  private void writeMove() {
    int from = 1;
    int to = 2;
    Bytecode code = CodecRole.MOVE.define(file);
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
    code.end(IRETURN);
  }

  // The steps

  private void checkRead(Bytecode code, CodecComponent component, Label failed) {
    component.jumpUnlessSame(
        code,
        failed,
        () -> loadComponent(code, component, RECORD, nestmate),
        () -> loadSlot(code, component, INDEX));
  }

  private void checkRebuilt(Bytecode code, CodecComponent component, Label failed) {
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

  private void store(Bytecode code, CodecComponent component, Label unused) {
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
      Bytecode caller,
      String name,
      List<CodecComponent> selected,
      int first,
      Type secondType,
      int second,
      Step step,
      CodecFailure failure) {
    String descriptor = Type.getMethodDescriptor(Type.VOID_TYPE, record, secondType);
    for (int from = 0; from < selected.size(); from += COMPONENTS_PER_METHOD) {
      caller.loadReferences(0, first);
      caller.visitVarInsn(secondType.getOpcode(ILOAD), second);
      caller.visitMethodInsn(INVOKEVIRTUAL, file.name, name + from, descriptor, false);

      Bytecode code = file.method(ACC_PRIVATE, name + from, descriptor);
      Label failed = new Label();
      selected.stream()
          .skip(from)
          .limit(COMPONENTS_PER_METHOD)
          .forEach(component -> step.write(code, component, failed));
      code.visitInsn(RETURN);
      code.visitLabel(failed);
      fail(code, failure);
      code.end();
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

  private void castRecord(Bytecode code) {
    code.loadReferences(RECORD);
    code.visitTypeInsn(CHECKCAST, record.getInternalName());
    code.visitVarInsn(ASTORE, RECORD);
  }

  /**
   * Calls a flat component's codec, which is on the stack with its argument, and keeps the result
   * as an argument for the record's constructor.
   */
  private static void buildFlatComponent(Bytecode code, CodecComponent component, CodecRole role) {
    role.call(code);
    code.visitTypeInsn(CHECKCAST, component.type().getInternalName());
    code.visitVarInsn(ASTORE, argumentOf(component));
  }

  /** Builds the record, and fails unless it has kept the new instances of its flat components. */
  private void construct(
      Bytecode code, Consumer<CodecComponent> loadArgument, CodecFailure failure) {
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
      code.loadReferences(argumentOf(component));
      failUnless(code, IF_ACMPEQ, failure);
    }
  }

  private void loadComponent(Bytecode code, CodecComponent component, int from, boolean asField) {
    String owner = record.getInternalName();
    String descriptor = component.type().getDescriptor();
    code.loadReferences(from);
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
  private void loadField(Bytecode code, CodecComponent component) {
    Runnable load =
        () -> {
          code.loadReferences(0);
          code.visitFieldInsn(
              GETFIELD, file.name, component.name(), component.field().getDescriptor());
        };
    if (component.flat() && nestmate) {
      code.castToClassData(component.position(), load);
    } else {
      load.run();
    }
  }

  private void loadFieldAndIndex(Bytecode code, CodecComponent component, int index) {
    loadField(code, component);
    code.visitVarInsn(ILOAD, index);
  }

  private void loadSlot(Bytecode code, CodecComponent component, int index) {
    loadFieldAndIndex(code, component, index);
    code.visitInsn(component.type().getOpcode(IALOAD));
  }

  private void failUnless(Bytecode code, int jump, CodecFailure failure) {
    Label passed = new Label();
    code.visitJumpInsn(jump, passed);
    fail(code, failure);
    code.visitLabel(passed);
  }

  private void fail(Bytecode code, CodecFailure failure) {
    code.throwNew(failure.exception(), failure.message().replace("%s", record.getClassName()));
  }
}
