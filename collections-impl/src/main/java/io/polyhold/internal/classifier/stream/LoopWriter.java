package io.polyhold.internal.classifier.stream;

import static io.polyhold.internal.bytecode.Bytecode.abstractMethodOf;
import static java.util.Objects.requireNonNull;
import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.ICONST_1;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IF_ACMPNE;
import static org.objectweb.asm.Opcodes.IF_ICMPGE;
import static org.objectweb.asm.Opcodes.NOP;
import static org.objectweb.asm.Opcodes.PUTFIELD;
import static org.objectweb.asm.Opcodes.RETURN;

import io.polyhold.internal.bytecode.Bytecode;
import io.polyhold.internal.bytecode.Bytecode.Local;
import io.polyhold.internal.bytecode.ClassFile;
import io.polyhold.internal.bytecode.HiddenClasses;
import io.polyhold.internal.classifier.segment.RunSpliterator;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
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

  private record Stage(Operation operation, Local function, Method method) {}

  private final Bytecode code;
  private final List<Stage> stages = new ArrayList<>();

  // The parameters.
  private final Local traversal;
  private final Local index;
  private final Local to;

  private final Local source;

  /** The element as it was last read. */
  private final Local element;

  /** What the stages so far have made of the element. */
  private Local value;

  // The traversal's fields of these names, where the last stage is a reduction or a collection.
  private final Local hasResult;
  private @Nullable Local result;

  private final Label outerLoop = new Label();
  private final Label innerLoop = new Label();
  private final Label nextElement = new Label();
  private final Label exit = new Label();

  private final Reading reading;

  /** Writes what comes before the loop. */
  private LoopWriter(Bytecode code, Function<Reading.Frame, Reading> readings) {
    this.code = code;
    traversal = code.declare(Traversal.class);
    index = code.declare(int.class);
    to = code.declare(int.class);
    element = code.declare(Object.class);
    hasResult = code.declare(boolean.class);
    value = element;
    code.get(traversal, "source");
    source = code.keep(RunSpliterator.class);
    reading = readings.apply(new Reading.Frame(code, traversal, source, index, to, element, exit));
  }

  /** Defines a loop, or returns null where classes cannot be defined. */
  static @Nullable FusedLoop define(
      Signature signature, Function<Reading.Frame, Reading> reading, @Nullable Object[] classData) {
    ClassFile file = ClassFile.extending(FusedLoop.class, "Generated");
    file.inheritConstructor();
    file.preloadClassData(classData.length);
    Bytecode code = file.override(abstractMethodOf(FusedLoop.class));
    new LoopWriter(code, reading).writeRun(signature);
    code.end(RETURN);
    return (FusedLoop) HiddenClasses.create(MethodHandles.lookup(), file.toBytes(), classData);
  }

  private void writeRun(Signature signature) {
    loadFunctions(signature);
    Stage last = stages.get(stages.size() - 1);
    if (last.operation() == Operation.REDUCE || last.operation() == Operation.COLLECT) {
      loadResult(last.method().getParameterTypes()[0]);
    }

    code.visitLabel(outerLoop);
    // Keeps the labels apart, so the JIT sees two nested loops. See skipLaterStages.
    code.visitInsn(NOP);
    code.visitLabel(innerLoop);
    code.load(index, to);
    code.visitJumpInsn(IF_ICMPGE, exit);
    reading.beforeElement();
    if (last.operation() == Operation.FEED) {
      savePosition(1); // If a stage throws, an iterator must resume at the next element.
    }
    reading.readElement(this::writeStages);
    code.visitLabel(nextElement);
    endIteration(stages.size(), outerLoop);

    code.visitLabel(exit);
    savePosition(0);
    reading.afterLoop();
    if (result != null) {
      saveResult(result, () -> code.load(hasResult));
    }
  }

  private void writeStages(Reading.@Nullable Reread reread) {
    value = element;
    for (int position = 0; position < stages.size(); position++) {
      writeStage(position);
      if (reread != null
          && stages.get(position).operation().dropsValues()
          && mayBeKeptAfter(position)) {
        readElementAgain(reread);
      }
    }
    code.visitJumpInsn(GOTO, nextElement);
  }

  /**
   * Writes the end of an iteration, for a path that has run the first {@code stagesRun} stages, and
   * the jump back to a loop's start.
   */
  private void endIteration(int stagesRun, Label loop) {
    code.visitIincInsn(index.slot(), 1);
    reading.afterElement();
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
        code.get(traversal, "stepping");
        code.field(PUTFIELD, Traversal.class, "paused");
      }
    }
    code.visitLabel(passed);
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

  /**
   * Reads the record a second time, so that the first instance does not escape and need not be
   * allocated. The read is skipped if a stage has mapped the element to another object, or if the
   * container has been written since the first read.
   */
  private void readElementAgain(Reading.Reread reread) {
    Label done = new Label();
    code.load(value, element);
    code.visitJumpInsn(IF_ACMPNE, done);
    reread.write(done);
    code.load(element);
    code.store(value);
    code.visitLabel(done);
  }

  // The traversal's state

  private void loadFunctions(Signature signature) {
    if (signature.previous != null) {
      loadFunctions(signature.previous);
    }
    code.get(traversal, "functions");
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
    code.get(traversal, "hasResult");
    code.store(hasResult);
    code.load(hasResult);
    code.visitJumpInsn(IFEQ, none);
    code.get(traversal, "result");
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
    code.load(source, index);
    code.visitLdcInsn(pastIndex);
    code.visitInsn(IADD);
    code.call(RunSpliterator.class, "skipTo");
  }

  private void set(String flag) {
    code.load(traversal);
    code.visitInsn(ICONST_1);
    code.field(PUTFIELD, Traversal.class, flag);
  }

  private void jumpIfSet(String flag, Label target) {
    code.get(traversal, flag);
    code.visitJumpInsn(IFNE, target);
  }
}
