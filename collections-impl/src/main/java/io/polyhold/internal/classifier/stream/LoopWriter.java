package io.polyhold.internal.classifier.stream;

import static io.polyhold.internal.bytecode.Bytecode.abstractMethodOf;
import static java.util.Objects.requireNonNull;
import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.ICONST_1;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IF_ACMPNE;
import static org.objectweb.asm.Opcodes.IF_ICMPGE;
import static org.objectweb.asm.Opcodes.IF_ICMPNE;
import static org.objectweb.asm.Opcodes.NOP;
import static org.objectweb.asm.Opcodes.PUTFIELD;
import static org.objectweb.asm.Opcodes.RETURN;

import io.polyhold.internal.bytecode.Bytecode;
import io.polyhold.internal.bytecode.Bytecode.Local;
import io.polyhold.internal.bytecode.ClassFile;
import io.polyhold.internal.classifier.loop.ModificationCounter;
import io.polyhold.internal.classifier.loop.SegmentContents;
import io.polyhold.internal.classifier.segment.SegmentSpliterator;
import io.polyhold.internal.classifier.storage.ColumnStorage;
import io.polyhold.internal.classifier.storage.ReferenceStorage;
import io.polyhold.internal.classifier.storage.Storage;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;

/**
 * Writes the class of a {@link FusedLoop}, as the package's description shows it. The same code
 * generates an operation for objects and for primitives, since it takes the types from the stage's
 * functional interface.
 *
 * <p>Every branch is in the generated method itself, and not in a helper, so that it has a profile
 * of its own and the JIT drops the paths that this pipeline never takes.
 */
final class LoopWriter {
  /** How a loop reads its segment. */
  enum Reading {
    /** Through the segment, whatever its class and storage. */
    ANY,

    /** From the array. The class data are the element class and the array's class. */
    REFERENCES,

    /** From the record's codec. */
    COLUMNS
  }

  private record Stage(Operation operation, Local function, Method method) {}

  private final Bytecode code;
  private final Reading reading;
  private final List<Stage> stages = new ArrayList<>();

  // The parameters.
  private final Local traversal;
  private final Local segment;
  private final Local watched;
  private final Local index;
  private final Local to;

  private final Local storage;

  /** The array or the codec. */
  private final Local data;

  /** The element as it was last read, and the segment's version then. */
  private final Local element;

  private final Local version;

  /** What the stages so far have made of the element. */
  private Local value;

  // The traversal's fields of these names, where the last stage is a reduction or a collection.
  private final Local hasResult;
  private @Nullable Local result;

  private final Local expectedModCount;

  private final Label outerLoop = new Label();
  private final Label innerLoop = new Label();
  private final Label nextElement = new Label();
  private final Label exit = new Label();

  private LoopWriter(Bytecode code, Reading reading) {
    this.code = code;
    this.reading = reading;
    traversal = code.declare(Traversal.class);
    segment = code.declare(SegmentContents.class);
    watched = code.declare(ModificationCounter.class);
    index = code.declare(int.class);
    to = code.declare(int.class);
    storage = code.declare(Storage.class);
    data = code.declare(Object.class);
    element = code.declare(Object.class);
    version = code.declare(int.class);
    hasResult = code.declare(boolean.class);
    expectedModCount = code.declare(int.class);
    value = element;
  }

  static byte[] write(Signature signature, Reading reading) {
    ClassFile file = ClassFile.extending(FusedLoop.class, "Generated");
    file.inheritConstructor();
    Bytecode code = file.override(abstractMethodOf(FusedLoop.class));
    new LoopWriter(code, reading).writeRun(signature);
    code.end(RETURN);
    return file.toBytes();
  }

  private void writeRun(Signature signature) {
    loadFunctions(signature);
    Stage last = stages.get(stages.size() - 1);
    if (last.operation() == Operation.REDUCE || last.operation() == Operation.COLLECT) {
      loadResult(last.method().getParameterTypes()[0]);
    }
    loadStorage();
    get(watched, "modCount");
    code.store(expectedModCount);

    code.visitLabel(outerLoop);
    // Keeps the labels apart, so the JIT sees two nested loops. See skipLaterStages.
    code.visitInsn(NOP);
    code.visitLabel(innerLoop);
    code.load(index, to);
    code.visitJumpInsn(IF_ICMPGE, exit);
    if (reading == Reading.COLUMNS) {
      // Storing an element that columns cannot hold unpacks the segment, even in mid-loop.
      get(segment, "storage");
      code.load(storage);
      code.visitJumpInsn(IF_ACMPNE, exit);
      get(segment, "version");
      code.store(version);
    }
    if (last.operation() == Operation.FEED) {
      savePosition(1); // If a stage throws, an iterator must resume at the next element.
    }
    readElement();
    for (int position = 0; position < stages.size(); position++) {
      writeStage(position);
    }
    code.visitLabel(nextElement);
    endIteration(stages.size(), outerLoop);

    code.visitLabel(exit);
    savePosition(0);
    if (result != null) {
      saveResult(result, () -> code.load(hasResult));
    }
  }

  /**
   * Writes the end of an iteration, for a path that has run the first {@code stagesRun} stages, and
   * the jump back to a loop's start.
   */
  private void endIteration(int stagesRun, Label loop) {
    code.visitIincInsn(index.slot(), 1);
    code.load(watched, expectedModCount);
    code.call(ModificationCounter.class, "checkUnchanged");
    if (stages.stream().limit(stagesRun).anyMatch(stage -> stage.operation().canStop())) {
      jumpIfSet("finished", exit);
      jumpIfSet("paused", exit);
    }
    code.visitJumpInsn(GOTO, loop);
  }

  // The stages

  private void writeStage(int position) {
    Stage stage = stages.get(position);
    Label passed = new Label();
    switch (stage.operation()) {
      case FILTER, REJECT -> {
        apply(stage);
        code.visitJumpInsn(stage.operation() == Operation.FILTER ? IFNE : IFEQ, passed);
        skipLaterStages(position);
      }
      case MAP -> {
        apply(stage);
        value = code.keep(stage.method().getReturnType());
      }
      case PEEK -> apply(stage);
      case TAKE_WHILE -> {
        apply(stage);
        code.visitJumpInsn(IFNE, passed);
        set("finished");
        skipLaterStages(position);
      }
      case LIMIT -> {
        apply(stage);
        code.visitJumpInsn(IFNE, passed);
        set("finished");
      }
      case REDUCE -> reduce(stage, requireNonNull(result), passed);
      case COLLECT -> {
        code.load(stage.function(), requireNonNull(result), value);
        code.call(stage.method());
      }
      case FIND -> {
        saveResult(value, () -> code.visitInsn(ICONST_1));
        set("finished");
      }
      case FEED -> {
        apply(stage);
        code.load(traversal);
        get(traversal, "stepping");
        code.field(PUTFIELD, Traversal.class, "paused");
      }
    }
    code.visitLabel(passed);
    if (stage.operation().dropsValues() && reading == Reading.COLUMNS && mayBeKeptAfter(position)) {
      readElementAgain();
    }
  }

  /**
   * Writes the path for a value that a stage has dropped. If the later stages may keep the value,
   * they are likely to allocate and make calls. This path then jumps back to the inner loop by
   * itself, so that the JIT can compile a run of dropped values as a tight loop. Otherwise it joins
   * the main path, which lets the JIT compile the stage without a branch.
   */
  private void skipLaterStages(int position) {
    if (mayBeKeptAfter(position)) {
      endIteration(position + 1, innerLoop);
    } else {
      code.visitJumpInsn(GOTO, nextElement);
    }
  }

  /**
   * Returns whether a later stage may keep the current value. That is assumed of any object, unless
   * the next stage that is not a test or a limit maps it to a primitive.
   */
  private boolean mayBeKeptAfter(int position) {
    Stage nextConsumer =
        stages.stream()
            .skip(position + 1)
            .filter(
                stage -> !stage.operation().dropsValues() && stage.operation() != Operation.LIMIT)
            .findFirst()
            .orElseThrow();
    return !value.type().isPrimitive()
        && !(nextConsumer.operation() == Operation.MAP
            && nextConsumer.method().getReturnType().isPrimitive());
  }

  /** Calls a stage's function, on the value if it takes one. */
  private void apply(Stage stage) {
    code.load(stage.function());
    if (stage.method().getParameterCount() > 0) {
      code.load(value);
    }
    code.call(stage.method());
  }

  private void reduce(Stage stage, Local soFar, Label done) {
    Label first = new Label();
    code.load(hasResult);
    code.visitJumpInsn(IFEQ, first);
    code.load(stage.function(), soFar, value);
    code.call(stage.method());
    code.store(soFar);
    code.visitJumpInsn(GOTO, done);

    code.visitLabel(first);
    code.load(value);
    code.store(soFar);
    code.visitInsn(ICONST_1);
    code.store(hasResult);
  }

  // Reading the segment

  private void loadStorage() {
    get(segment, "storage");
    code.store(storage);
    if (reading != Reading.ANY) {
      Class<?> kind = reading == Reading.COLUMNS ? ColumnStorage.class : ReferenceStorage.class;
      code.load(storage);
      code.cast(kind);
      code.field(GETFIELD, kind, reading == Reading.COLUMNS ? "reader" : "items");
      code.store(data);
    }
  }

  private void readElement() {
    switch (reading) {
      case ANY -> {
        code.load(segment, index);
        code.call(SegmentContents.class, "get");
      }
      case REFERENCES -> {
        code.load(data, index);
        code.loadClassData(0);
        code.loadClassData(1);
        code.call(FusedLoop.class, "item");
      }
      case COLUMNS -> {
        code.load(data, index);
        code.call(IntFunction.class, "apply");
      }
    }
    code.store(element);
  }

  /**
   * Reads the record a second time, so that the first instance does not escape and need not be
   * allocated. The read is skipped if a stage has mapped the element to another object, or if the
   * segment has been written since the first read.
   */
  private void readElementAgain() {
    Label done = new Label();
    code.load(value, element);
    code.visitJumpInsn(IF_ACMPNE, done);
    get(segment, "version");
    code.load(version);
    code.visitJumpInsn(IF_ICMPNE, done);
    readElement();
    code.load(element);
    code.store(value);
    code.visitLabel(done);
  }

  // The traversal's state

  private void loadFunctions(Signature signature) {
    if (signature.previous != null) {
      loadFunctions(signature.previous);
    }
    get(traversal, "functions");
    code.visitLdcInsn(stages.size());
    code.visitInsn(AALOAD);
    // No cast is needed. The JVM checks an interface type at the call, where the JIT checks the
    // function's class anyway.
    Class<?> type = signature.functionType;
    stages.add(new Stage(signature.operation, code.keep(type), abstractMethodOf(type)));
  }

  private void loadResult(Class<?> type) {
    Label none = new Label();
    code.loadDefault(type);
    result = code.keep(type);
    get(traversal, "hasResult");
    code.store(hasResult);
    code.load(hasResult);
    code.visitJumpInsn(IFEQ, none);
    get(traversal, "result");
    code.unbox(type);
    code.store(result);
    code.visitLabel(none);
  }

  private void saveResult(Local made, Runnable loadHasResult) {
    code.load(traversal, made);
    code.box(made.type());
    code.field(PUTFIELD, Traversal.class, "result");
    code.load(traversal);
    loadHasResult.run();
    code.field(PUTFIELD, Traversal.class, "hasResult");
  }

  private void savePosition(int pastIndex) {
    get(traversal, "source");
    code.load(index);
    code.visitLdcInsn(pastIndex);
    code.visitInsn(IADD);
    code.call(SegmentSpliterator.class, "skipTo");
  }

  private void set(String flag) {
    code.load(traversal);
    code.visitInsn(ICONST_1);
    code.field(PUTFIELD, Traversal.class, flag);
  }

  private void jumpIfSet(String flag, Label target) {
    get(traversal, flag);
    code.visitJumpInsn(IFNE, target);
  }

  private void get(Local owner, String field) {
    code.load(owner);
    code.field(GETFIELD, owner.type(), field);
  }
}
