package io.polyhold.internal.classifier.stream;

import static org.objectweb.asm.Opcodes.IFNE;

import io.polyhold.internal.bytecode.Bytecode;
import io.polyhold.internal.bytecode.Bytecode.Local;
import io.polyhold.internal.classifier.segment.RunSpliterator;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;

/** Writes the part of a fused loop that reads the elements. This class reads any source. */
class Reading {
  /** What a loop offers to its reading. */
  record Frame(
      Bytecode code,
      Local traversal,
      Local source,
      Local index,
      Local to,
      Local element,
      Label exit) {}

  /** Writes the stages for the element that has just been read, and a jump to the next element. */
  interface Stages {
    /**
     * Writes them once more.
     *
     * @param reread how to build the element again, or null if it is not a packed record
     */
    void write(@Nullable Reread reread);
  }

  /** The code that builds a packed record a second time. */
  interface Reread {
    /** Writes it, after a jump that is taken if the record's slot may have been written since. */
    void write(Label changed);
  }

  final Bytecode code;
  final Frame frame;

  /** Writes what comes before the loop. */
  Reading(Frame frame) {
    this.code = frame.code();
    this.frame = frame;
  }

  /** Writes what comes before the position is saved for an iteration. */
  void beforeElement() {}

  void readElement(Stages stages) {
    code.load(frame.source(), frame.index());
    code.call(RunSpliterator.class, "elementAt");
    code.store(frame.element());
    stages.write(null);
  }

  /** Writes the test for a change of the container, which follows each element. */
  void afterElement() {
    code.load(frame.source());
    code.call(RunSpliterator.class, "isStale");
    code.visitJumpInsn(IFNE, frame.exit());
  }

  /** Writes what comes after the loop. */
  void afterLoop() {}
}
